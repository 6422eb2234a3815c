package org.inbed.detect;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * A placement and the settings that were changed; immutable. Every other setting has the default of
 * that placement and of the rules chosen, so choosing a plain rule brings its thresholds along.
 */
public final class DetectorSettings {
  private final Placement placement;
  private final Map<Setting, Integer> changed;
  private final int[] values = new int[Setting.values().length];

  @SuppressWarnings("EnumOrdinal") // Settings are read several times for every sample.
  private DetectorSettings(Placement placement, Map<Setting, Integer> changed) {
    this.placement = placement;
    this.changed = Collections.unmodifiableMap(changed);
    for (Setting setting : Setting.values()) {
      values[setting.ordinal()] = changed.getOrDefault(setting, defaultOf(setting));
    }
    if (get(Setting.REARM_ANGLE) > get(Setting.RISE_ANGLE)) {
      throw new IllegalArgumentException(
          "rearm_angle ("
              + get(Setting.REARM_ANGLE)
              + ") is above rise_angle ("
              + get(Setting.RISE_ANGLE)
              + "). Lower rearm_angle, or raise rise_angle");
    }
  }

  public static DetectorSettings defaults(Placement placement) {
    return new DetectorSettings(placement, new EnumMap<>(Setting.class));
  }

  /** Throws {@link IllegalArgumentException}, with the mend, for a value that is not allowed. */
  public DetectorSettings with(Setting setting, int value) {
    return with(Map.of(setting, value));
  }

  /** Changes several at once, so that their order does not matter. */
  public DetectorSettings with(Map<Setting, Integer> changes) {
    if (changes.containsKey(Setting.CALIBRATE)) {
      throw new IllegalArgumentException(
          "calibrate is a command, not a stored setting. Send it to a running wearable");
    }
    var merged = new EnumMap<Setting, Integer>(Setting.class);
    merged.putAll(changed);
    changes.forEach((setting, value) -> merged.put(setting, setting.checked(value)));
    return new DetectorSettings(placement, merged);
  }

  public Placement placement() {
    return placement;
  }

  /** What to store: {@code defaults(placement).with(changed())} restores these settings. */
  public Map<Setting, Integer> changed() {
    return changed;
  }

  @SuppressWarnings("EnumOrdinal")
  public int get(Setting setting) {
    return values[setting.ordinal()];
  }

  /** A setting kept in mg, in g. */
  double inG(Setting setting) {
    return get(setting) / 1000.0;
  }

  boolean isOn(Setting setting) {
    return get(setting) != 0;
  }

  FallRule fallRule() {
    return FallRule.of(changed.getOrDefault(Setting.FALL_RULE, 0));
  }

  boolean plainRise() {
    return changed.getOrDefault(Setting.RISE_RULE, 0) != 0;
  }

  private int defaultOf(Setting setting) {
    boolean thigh = placement == Placement.THIGH;
    boolean learnsRest = placement == Placement.CHEST && !plainRise();
    int riseAngle = changed.getOrDefault(Setting.RISE_ANGLE, thigh ? 45 : 30);
    return switch (setting) {
      case RANGE -> 16;
      case REPORT_PERIOD, GAIN_X, GAIN_Y, GAIN_Z -> 1000;
      case IMPACT ->
          switch (fallRule()) {
            case BEST -> thigh ? 1900 : 1700;
            case FREE_FALL, KOZINA -> 2000;
            case POSTURE -> 1250;
            case WALL -> 1700;
          };
      case IMPACT_SPEED -> thigh ? 80 : 100;
      case FALL_TURN -> 30;
      case FALLEN_ANGLE -> fallRule() != FallRule.BEST ? 45 : thigh ? 40 : 50;
      case FREE_FALL -> 600;
      case RISE_ANGLE -> riseAngle;
      case REARM_ANGLE -> Math.max(5, riseAngle - (thigh ? 15 : learnsRest ? 0 : 5));
      case RISE_HOLD -> !thigh ? 0 : plainRise() ? 500 : 200;
      case RISE_LIFT -> learnsRest ? 16 : 0;
      case RESTLESS_COUNT -> 40;
      case BEAT_HEIGHT -> 30;
      case BEAT_CLEARANCE -> 230;
      case SILENT_AFTER -> 10;
      case STUCK_AFTER -> 30;
      default -> 0;
    };
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DetectorSettings that
        && placement == that.placement
        && changed.equals(that.changed);
  }

  @Override
  public int hashCode() {
    return 31 * placement.hashCode() + changed.hashCode();
  }

  @Override
  public String toString() {
    return placement + " " + changed;
  }
}
