package org.inbed.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

class IndependentCipherTest {
  @Test
  void openSslAgreesWithThePublishedVectors() throws Exception {
    Needs.program("openssl");
    Path script = Path.of(getClass().getResource("check-vectors.mjs").toURI());
    Path vectors = Needs.root().resolve("docs/wire-vectors.txt");
    Process node =
        new ProcessBuilder(Needs.program("node").toString(), script.toString(), vectors.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(node.waitFor()).as(said).isZero();
    assertThat(said).containsPattern("[1-9][0-9]+ frames agree");
  }
}
