package org.inbed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Ns3BenchmarkTest {
  @TempDir Path folder;

  @Test
  void countsThatDisagreeFailTheCheck() throws IOException {
    Path peer =
        Files.writeString(
            folder.resolve("peer"),
            """
            #!/bin/sh
            echo unicast_sent,broadcast_sent,unicast_delivered,broadcast_received,frames_on_air
            echo 2400,800,2400,5929,9999
            """);
    assertThat(peer.toFile().setExecutable(true)).isTrue();
    Cli cli = Cli.run("benchmark", "ns3", "--ns3", peer, "--nodes=400", "--seconds=60", "--json");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.json().get("counts").findValuesAsText("matches"))
        .containsExactly("true", "true", "true", "true", "false");
    assertThat(cli.json().get("ratio").asDouble()).isPositive();
  }

  @Test
  void aMissingPeerIsBadInput() {
    Cli cli = Cli.run("benchmark", "ns3", "--ns3", folder.resolve("none"));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("--ns3");
  }
}
