package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void replacingKeepsTheModeAndTheLinkAndLeavesNoDraft() throws IOException {
    Path file = folder.resolve("keys");
    AtomicFile.writePrivate(file, new byte[] {1});
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.write(link, "new");
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("keys", "link");
  }

  @Test
  void aBadPathIsNamed() {
    assertThatThrownBy(() -> AtomicFile.write(folder.resolve("no/file"), ""))
        .hasMessageContaining("folder does not exist");
    assertThatThrownBy(() -> AtomicFile.write(folder, "")).hasMessageContaining("is a folder");
  }
}
