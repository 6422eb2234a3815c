package org.inbed.packaging;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./inbed} builds. Maven and the JVM's launcher are stand-ins. */
class CheckoutLauncherTest {
  private static final String SOURCE = "mesh-node/src/main/A.java";

  @TempDir Path checkout;

  @BeforeEach
  void layOutAndBuild() throws Exception {
    Needs.program("sh");
    Files.copy(Needs.root().resolve("inbed"), checkout.resolve("inbed"), COPY_ATTRIBUTES);
    for (String name :
        List.of("pom.xml", "config/wards/demo.yaml", "wire-format/a", "base-station/a", SOURCE)) {
      write(name, "");
    }
    write("simulator/pom.xml", "");
    write("packaging/bin/inbed", "echo \"$@\"");
    write(
        "tools/mvn",
        """
        #!/bin/sh
        if grep -qs broken mesh-node/src/main/A.java; then echo cannot compile; exit 1; fi
        for m in mesh-node simulator; do
          mkdir -p $m/target/lib && touch $m/target/$m-1.jar $m/target/lib/library.jar
        done
        """);
    assertThat(builds()).isTrue();
  }

  private Path write(String name, String text) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(0));
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private void edit(String name, String text) throws IOException {
    Files.setLastModifiedTime(write(name, text), FileTime.from(Instant.now().plusSeconds(60)));
  }

  private Run launch() throws Exception {
    String path = checkout.resolve("tools") + File.pathSeparator + System.getenv("PATH");
    return Run.in(checkout.getParent(), Map.of("PATH", path), checkout.resolve("inbed"), "hello");
  }

  private boolean builds() throws Exception {
    Run run = launch().succeeded();
    assertThat(run.out()).isEqualTo("hello\n");
    return run.err().contains("building");
  }

  @Test
  void aNewerSourceIsBuiltButANewerTestIsNot() throws Exception {
    edit("mesh-node/src/test/ATest.java", "");
    assertThat(builds()).isFalse();
    edit(SOURCE, "");
    assertThat(builds()).isTrue();
  }

  @Test
  void aDeletedSourceLeavesNoClassBehind() throws Exception {
    Path compiled = write("mesh-node/target/classes/A.class", "");
    Files.delete(checkout.resolve(SOURCE));
    assertThat(builds()).isTrue();
    assertThat(compiled).doesNotExist();
    assertThat(builds()).isFalse();
  }

  @Test
  void aFailedBuildRunsNothingAndSaysWhy() throws Exception {
    edit(SOURCE, "broken");
    Run run = launch();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot compile");
  }
}
