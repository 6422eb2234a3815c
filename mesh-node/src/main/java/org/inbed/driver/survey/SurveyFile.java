package org.inbed.driver.survey;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.input.TextFile;

/** A survey's CSV, which grows by one spot at a time. */
record SurveyFile(Path path, String header) {
  private static final int MAX_BYTES = 16 << 20;

  /** Fails now rather than after the measurement. */
  void check() {
    AtomicFile.checkWritable(path);
    linesSoFar();
  }

  void append(List<String> rows) {
    AtomicFile.write(path, linesSoFar() + "\n" + String.join("\n", rows) + "\n");
  }

  private String linesSoFar() {
    String text = Files.exists(path) ? TextFile.read(path, MAX_BYTES).strip() : "";
    String first = text.lines().findFirst().orElse(header);
    if (!first.replaceAll("[\"\\s]", "").toLowerCase(Locale.ROOT).equals(header)) {
      throw BadInput.at(
          path,
          1,
          "the columns are not " + header + ", so these rows would not fit",
          "Record into another file");
    }
    return text.isEmpty() ? header : String.join("\n", text.lines().toList());
  }
}
