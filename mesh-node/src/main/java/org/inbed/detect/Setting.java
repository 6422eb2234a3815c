package org.inbed.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What can be set on a wearable, over the mesh or in a file. Keys, labels and the order of choices
 * are stored and sent: never change them, only add.
 */
public enum Setting {
  /** The device's axis that points to the head. */
  ORIENTATION(1, "x -x y -y z -z"),
  RANGE(2, "g", 2, 16),
  /** Faster samples are thinned to this; 0 takes all. */
  SAMPLE_RATE(3, "Hz", 0, 1000),
  REPORTING(4, "off real_time burst auto"),
  REPORT_PERIOD(5, "ms", 100, 60_000),
  COORDINATES(6, "cartesian spherical"),
  /** A command, not stored: measure with that axis up, or forget the calibration. */
  CALIBRATE(7, "reset x_up y_up z_up"),
  DORMANT(8, "off on"),
  FALL_RULE(10, "best free_fall kozina posture wall"),
  /** Whether a plain fall rule also wants the wearer to lie 1 to 2 s later. */
  LYING_AFTER(11, "off on"),
  IMPACT(12, "mg", 1200, 8000),
  IMPACT_SPEED(13, "cm/s", 0, 500),
  FALL_TURN(14, "deg", 0, 120),
  FALLEN_ANGLE(15, "deg", 10, 80),
  FREE_FALL(16, "mg", 100, 900),
  RISE_RULE(20, "best plain"),
  RISE_ANGLE(21, "deg", 10, 80),
  REARM_ANGLE(22, "deg", 5, 75),
  RISE_HOLD(23, "ms", 0, 5000),
  /** How far the trunk must lift from its resting angle; 0 uses the rise angle alone. */
  RISE_LIFT(24, "deg", 0, 45),
  /** 0 switches restlessness off. */
  RESTLESS_COUNT(25, "counts", 0, 1000),
  BEAT_RULE(30, "best plain"),
  /** The least height of a beat, as a share of the usual. */
  BEAT_HEIGHT(31, "%", 10, 80),
  /** The least height of a beat, as a share of the noise around it. */
  BEAT_CLEARANCE(32, "%", 100, 600),
  SILENT_AFTER(35, "s", 2, 3600),
  STUCK_AFTER(36, "s", 5, 3600),
  OFFSET_X(40, "mg", -300, 300),
  OFFSET_Y(41, "mg", -300, 300),
  OFFSET_Z(42, "mg", -300, 300),
  GAIN_X(43, "mg", 700, 1300),
  GAIN_Y(44, "mg", 700, 1300),
  GAIN_Z(45, "mg", 700, 1300);

  private final int key;
  private final String unit;
  private final int min;
  private final int max;
  private final String choices;

  Setting(int key, String unit, int min, int max) {
    this.key = key;
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.choices = "";
  }

  Setting(int key, String choices) {
    this.key = key;
    this.unit = "";
    this.min = 0;
    this.max = choices.split(" ", -1).length - 1;
    this.choices = choices;
  }

  public static Optional<Setting> byKey(int key) {
    return Arrays.stream(values()).filter(setting -> setting.key == key).findFirst();
  }

  public static Optional<Setting> byLabel(String label) {
    String wanted = label.strip().replace('-', '_');
    return Arrays.stream(values()).filter(s -> s.name().equalsIgnoreCase(wanted)).findFirst();
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Setting::label).toList();
  }

  public int key() {
    return key;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String unit() {
    return unit;
  }

  public int min() {
    return min;
  }

  public int max() {
    return max;
  }

  /** The names of the values from 0 up; empty for a number. */
  public List<String> choices() {
    return choices.isEmpty() ? List.of() : List.of(choices.split(" ", -1));
  }

  /** The allowed values, in words. */
  public String allowed() {
    if (this == RANGE) {
      return "2, 4, 8 or 16 g";
    }
    return choices.isEmpty() ? min + " to " + max + " " + unit : String.join(", ", choices());
  }

  public String format(int value) {
    return !choices.isEmpty() && allows(value) ? choices().get(value) : Integer.toString(value);
  }

  /** Reads a choice or a number; throws {@link IllegalArgumentException} with the mend. */
  public int parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (!choices.isEmpty()) {
      String name = word.equals("true") ? "on" : word.equals("false") ? "off" : word;
      return IntStream.rangeClosed(0, max)
          .filter(i -> name.equals(format(i)) || name.equals(format(i).replace('_', '-')))
          .findFirst()
          .orElseThrow(() -> refusal(text));
    }
    if (word.endsWith(unit.toLowerCase(Locale.ROOT))) {
      word = word.substring(0, word.length() - unit.length()).strip();
    }
    if (!word.matches("[+-]?\\d{1,9}")) {
      throw refusal(text);
    }
    return checked(Integer.parseInt(word));
  }

  int checked(int value) {
    if (!allows(value)) {
      throw refusal(Integer.toString(value));
    }
    return value;
  }

  private boolean allows(int value) {
    return value >= min && value <= max && (this != RANGE || Integer.bitCount(value) == 1);
  }

  private IllegalArgumentException refusal(String text) {
    String kind = choices.isEmpty() ? "a whole number: " : "one of: ";
    return new IllegalArgumentException(
        label() + " cannot be '" + text + "'. Use " + kind + allowed());
  }
}
