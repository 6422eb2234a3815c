package org.inbed.detect;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The pitch and roll paper's R peaks: local maxima over a fixed level. The paper leaves the level
 * to the user; here it is 60 % of the way from the median to the top of the first five seconds.
 */
final class ThresholdBeats {
  private static final long REFRACTORY_MICROS = 200 * Times.MILLISECOND;

  private final LongConsumer beats;
  private final float[] opening = new float[(int) (5 * Times.SECOND / QrsFinder.STEP_MICROS)];
  private int filled;
  private double level;
  private double previous;
  private boolean climbing;
  private long lastBeat = Times.LONG_AGO;

  ThresholdBeats(LongConsumer beats) {
    this.beats = beats;
  }

  void add(long micros, double millivolts) {
    if (filled < opening.length) {
      opening[filled++] = (float) millivolts;
      if (filled == opening.length) {
        Arrays.sort(opening);
        double median = opening[filled / 2];
        level = median + 0.6 * (opening[filled - 1] - median);
      }
    } else if (climbing
        && millivolts < previous
        && previous > level
        && micros - lastBeat >= REFRACTORY_MICROS) {
      lastBeat = micros;
      beats.accept(micros - QrsFinder.STEP_MICROS);
    }
    climbing = millivolts >= previous;
    previous = millivolts;
  }
}
