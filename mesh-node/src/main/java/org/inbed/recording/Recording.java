package org.inbed.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.input.BadInput;
import org.inbed.input.RowLimit;
import org.inbed.input.TextFile;

/** A whole recording in memory: at least one sample, with the file's own times. */
public record Recording(List<Sample> samples, List<String> notes) {
  /** Over five hours at 100 Hz, in about 200 MB. {@link RecordingReader} has no such limit. */
  public static final int MAX_SAMPLES = 2_000_000;

  public static Recording read(Path file) {
    try (RecordingReader reader = RecordingReader.open(file, Units.UNSTATED)) {
      return readAll(file, reader);
    }
  }

  /** Also checks that the recording has what this placement needs. */
  public static Recording read(Path file, Placement placement) {
    try (RecordingReader reader = RecordingReader.open(file, Units.UNSTATED)) {
      reader.require(placement);
      return readAll(file, reader);
    }
  }

  private static Recording readAll(Path file, RecordingReader reader) {
    RowLimit.check(file, TextFile.DEFAULT_MAX_BYTES, MAX_SAMPLES, "Cut the recording shorter");
    var samples = new ArrayList<Sample>();
    for (Sample sample = reader.next(); sample != null; sample = reader.next()) {
      if (samples.size() == MAX_SAMPLES) {
        throw BadInput.in(
            file, "there are more than " + MAX_SAMPLES + " samples", "Cut the recording shorter");
      }
      samples.add(sample);
    }
    return new Recording(Collections.unmodifiableList(samples), reader.notes());
  }
}
