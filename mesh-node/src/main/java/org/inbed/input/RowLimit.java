package org.inbed.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses a table that has too many rows before it is parsed, which would take far longer. */
public final class RowLimit {
  /** For a title and a header. The reader still counts its rows exactly, also those of a pipe. */
  private static final int SPARE_LINES = 100;

  private RowLimit() {}

  public static void check(Path file, long maxBytes, int maxRows, String mend) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = BoundedBytes.open(file, maxBytes)) {
      byte[] buffer = new byte[1 << 16];
      long lines = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          lines += buffer[i] == '\n' ? 1 : 0;
        }
        if (lines > maxRows + SPARE_LINES) {
          throw BadInput.in(file, "the file has more than " + maxRows + " rows", mend);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
