package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowLimitTest {
  @Test
  void aHeaderDoesNotCountButSurplusRowsDo(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "Title\r\nx\r\n" + "1\r\n".repeat(500));

    assertThatCode(() -> RowLimit.check(file, 1 << 20, 500, "Split it")).doesNotThrowAnyException();
    assertThatThrownBy(() -> RowLimit.check(file, 1 << 20, 300, "Split it"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("a.csv", "more than 300 rows", "Split it");
  }
}
