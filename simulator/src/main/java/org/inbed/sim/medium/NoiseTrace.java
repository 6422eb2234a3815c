package org.inbed.sim.medium;

import com.google.common.primitives.ImmutableDoubleArray;
import java.nio.file.Path;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.input.RowLimit;
import org.inbed.input.TextFile;
import org.inbed.sim.air.Decibels;

/** A noise recording: one dBm value a line, taken as a millisecond each and played in a loop. */
final class NoiseTrace {
  private static final int MAX_SAMPLES = 5_000_000;

  private final ImmutableDoubleArray milliwatts;

  private NoiseTrace(ImmutableDoubleArray milliwatts) {
    this.milliwatts = milliwatts;
  }

  static NoiseTrace read(Path path) {
    RowLimit.check(path, TextFile.DEFAULT_MAX_BYTES, MAX_SAMPLES, "Shorten it");
    var samples = ImmutableDoubleArray.builder();
    int count = 0;
    try (TextFile file = TextFile.open(path)) {
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        String text = line.strip();
        if (text.isEmpty() || text.startsWith("#")) {
          continue;
        }
        double dbm = Numbers.parse(text);
        if (!(dbm >= -150 && dbm <= 20)) {
          throw file.fault(
              Names.quote(text) + " is not a noise level",
              "Write one value a line, in dBm from -150 to 20");
        }
        if (++count > MAX_SAMPLES) {
          throw file.fault("a noise trace has at most " + MAX_SAMPLES + " values", "Shorten it");
        }
        samples.add(Decibels.toRatio(dbm));
      }
    }
    if (count == 0) {
      throw BadInput.in(path, "holds no noise level", "Write one value a line, in dBm");
    }
    return new NoiseTrace(samples.build().trimmed());
  }

  /** Each key starts the loop at a place of its own. */
  double milliwatts(long key, long millis) {
    return milliwatts.get(Math.floorMod((key >>> 2) + millis, milliwatts.length()));
  }
}
