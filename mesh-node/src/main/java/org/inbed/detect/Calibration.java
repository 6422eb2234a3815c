package org.inbed.detect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** BASIC's calibration: 100 samples at rest with each of the three axes up, in any order. */
final class Calibration {
  private static final int SAMPLES = 100;
  private static final int GIVE_UP_SAMPLES = 30 * SAMPLES;
  private static final double STILL_G = 0.08;
  private static final double ASKEW_G = 0.3;
  private static final List<Vector> AXES =
      List.of(new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));
  private static final List<Setting> OFFSETS =
      List.of(Setting.OFFSET_X, Setting.OFFSET_Y, Setting.OFFSET_Z);
  private static final List<Setting> GAINS =
      List.of(Setting.GAIN_X, Setting.GAIN_Y, Setting.GAIN_Z);

  /** How a step ended, and the settings to change, which only the last step has. */
  record Outcome(String words, Map<Setting, Integer> changes, boolean failed) {
    Outcome(String words, Map<Setting, Integer> changes) {
      this(words, changes, false);
    }

    static Outcome failure(String words) {
      return new Outcome(words, Map.of(), true);
    }
  }

  private final Vector[] means = {Vector.ZERO, Vector.ZERO, Vector.ZERO};
  private int measuredAxes;
  private int axis = -1;
  private Vector sum = Vector.ZERO;
  private int count;
  private int tried;

  /** Starts to measure with axis 0, 1 or 2 up. */
  void begin(int upAxis) {
    axis = upAxis;
    count = 0;
    tried = 0;
  }

  boolean isMeasuring() {
    return axis >= 0;
  }

  Outcome reset() {
    axis = -1;
    measuredAxes = 0;
    var changes = new EnumMap<Setting, Integer>(Setting.class);
    OFFSETS.forEach(offset -> changes.put(offset, 0));
    GAINS.forEach(gain -> changes.put(gain, 1000));
    return new Outcome("calibration forgotten", changes);
  }

  Optional<Outcome> add(Vector raw) {
    if (axis < 0) {
      return Optional.empty();
    }
    if (count == 0 || raw.minus(sum.times(1.0 / count)).largestAxis() > STILL_G) {
      sum = Vector.ZERO;
      count = 0;
    }
    sum = sum.plus(raw);
    if (++count < SAMPLES && ++tried < GIVE_UP_SAMPLES) {
      return Optional.empty();
    }
    Outcome outcome = endStep(Setting.CALIBRATE.format(axis + 1));
    axis = -1;
    return Optional.of(outcome);
  }

  private Outcome endStep(String step) {
    Vector mean = sum.times(1.0 / count);
    if (count < SAMPLES) {
      return Outcome.failure(step + " failed: lay the device still and repeat it");
    }
    if (mean.minus(AXES.get(axis)).largestAxis() > ASKEW_G) {
      return Outcome.failure(step + " failed: turn that axis straight up and repeat it");
    }
    means[axis] = mean;
    measuredAxes |= 1 << axis;
    if (measuredAxes != 0b111) {
      return new Outcome(step + " measured", Map.of());
    }
    measuredAxes = 0;
    var changes = new EnumMap<Setting, Integer>(Setting.class);
    for (int i = 0; i < 3; i++) {
      double offset = means[(i + 1) % 3].plus(means[(i + 2) % 3]).dot(AXES.get(i)) / 2;
      // The paper divides by the bare 1 g reading, which leaves the offset in the gain.
      int gain = (int) Math.round(1000 * (means[i].dot(AXES.get(i)) - offset));
      if (gain < GAINS.get(i).min() || gain > GAINS.get(i).max()) {
        return Outcome.failure("calibration failed: repeat all steps on a level surface");
      }
      changes.put(OFFSETS.get(i), (int) Math.round(1000 * offset));
      changes.put(GAINS.get(i), gain);
    }
    return new Outcome("calibrated", changes);
  }
}
