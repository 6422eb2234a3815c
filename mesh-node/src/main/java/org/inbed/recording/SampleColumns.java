package org.inbed.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.inbed.detect.Sample;
import org.inbed.detect.Vector;
import org.inbed.input.Names;
import org.jspecify.annotations.Nullable;

/** Which columns a recording has, what their names say of units, and how a row is read. */
final class SampleColumns {
  private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null");

  /** Columns that belong together, and the unit that their names state. */
  private record Group<U>(List<Field> columns, @Nullable U unit) {}

  private static final List<Group<Units.Time>> TIMES =
      List.of(
          times(null, ""),
          times(Units.Time.S, "_s", "_sec", "_seconds"),
          times(Units.Time.MS, "_ms"),
          times(Units.Time.US, "_us"));
  private static final List<Group<Units.Acceleration>> ACCELERATIONS =
      List.of(
          accelerations(null, ""),
          accelerations(Units.Acceleration.G, "_g"),
          accelerations(Units.Acceleration.MS2, "_ms2", "_mps2"),
          accelerations(Units.Acceleration.MG, "_mg"));
  private static final List<Group<Double>> ROTATIONS =
      List.of(rotations(1, "", "_dps", "_deg_s"), rotations(180 / Math.PI, "_rad_s"));
  private static final Field ECG = Field.named("mv", "ecg_mv", "ecg");
  private static final Field SENSOR = Field.named("sensor", "sensor_id");
  private static final Field SHOCK = Field.named("shock");
  private static final Field MAGNET = Field.named("magnet");

  static final List<Field> ALL =
      Stream.concat(
              Stream.of(TIMES, ACCELERATIONS, ROTATIONS)
                  .flatMap(List::stream)
                  .flatMap(group -> group.columns().stream()),
              Stream.of(ECG, SENSOR, SHOCK, MAGNET))
          .toList();

  /** A row in the recording's own units. The sample's time is not yet set. */
  record Reading(double time, Sample sample, boolean hasGap) {}

  private final Group<Units.Time> time;
  private final @Nullable Group<Units.Acceleration> acceleration;
  private final @Nullable Group<Double> rotation;
  private final boolean ecg;
  private final boolean sensor;
  private final boolean shock;
  private final boolean magnet;

  SampleColumns(Row header) {
    Group<Units.Time> found = theOne(header, TIMES);
    acceleration = theOne(header, ACCELERATIONS);
    rotation = theOne(header, ROTATIONS);
    ecg = header.has(ECG);
    sensor = header.has(SENSOR);
    shock = header.has(SHOCK);
    magnet = header.has(MAGNET);
    if (found == null) {
      throw header.fault("no column 't'", "Name the column of times t (seconds) or t_ms");
    }
    if (acceleration == null && !ecg) {
      throw header.fault(
          "no columns of acceleration or ECG", "Name them ax, ay and az, or mv for an ECG");
    }
    time = found;
  }

  Units namedUnits() {
    return new Units(acceleration == null ? null : acceleration.unit, time.unit);
  }

  boolean hasMotion() {
    return acceleration != null;
  }

  boolean hasEcg() {
    return ecg;
  }

  Reading read(Row row) {
    double when = row.number(time.columns.get(0));
    Vector motion = acceleration == null ? null : vector(row, acceleration.columns);
    Vector turning = rotation == null ? null : vector(row, rotation.columns);
    if (turning != null && rotation != null && rotation.unit != null) {
      turning = turning.times(rotation.unit);
    }
    Double millivolts = ecg ? numberOrGap(row, ECG) : null;
    var sample =
        new Sample(
            0,
            sensor ? sensorNumber(row) : 1,
            motion,
            turning,
            shock ? flag(row, SHOCK) : null,
            millivolts,
            magnet && flag(row, MAGNET));
    return new Reading(when, sample, motion == null && millivolts == null && !sample.magnet());
  }

  private static int sensorNumber(Row row) {
    double number = row.number(SENSOR);
    if (number != Math.rint(number) || number < 1 || number > Sample.MAX_SENSORS) {
      throw row.fault(
          "there is no sensor " + Names.quote(row.text(SENSOR)),
          "Number a belt's sensors from 1 to " + Sample.MAX_SENSORS);
    }
    return (int) number;
  }

  private static boolean flag(Row row, Field column) {
    return switch (row.text(column).toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "true", "yes" -> true;
      case "", "0", "0.0", "false", "no" -> false;
      default ->
          throw row.fault(column.name() + " is " + Names.quote(row.text(column)), "Write 0 or 1");
    };
  }

  private static @Nullable Vector vector(Row row, List<Field> axes) {
    Double x = numberOrGap(row, axes.get(0));
    Double y = numberOrGap(row, axes.get(1));
    Double z = numberOrGap(row, axes.get(2));
    return x == null || y == null || z == null ? null : new Vector(x, y, z);
  }

  private static @Nullable Double numberOrGap(Row row, Field column) {
    String text = row.text(column);
    boolean missing = text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    return missing ? null : row.number(column);
  }

  private static <U> @Nullable Group<U> theOne(Row header, List<Group<U>> groups) {
    List<Group<U>> present =
        groups.stream().filter(group -> group.columns.stream().anyMatch(header::has)).toList();
    if (present.size() > 1) {
      throw header.fault(
          "columns like "
              + present.get(0).columns.get(0).name()
              + " and "
              + present.get(1).columns.get(0).name()
              + " give one quantity in two ways",
          "Keep one, with the same unit on every axis");
    }
    for (Group<U> group : present) {
      for (Field column : group.columns) {
        if (!header.has(column)) {
          throw header.fault("no column '" + column.name() + "'", "Give all three axes");
        }
      }
    }
    return present.isEmpty() ? null : present.get(0);
  }

  private static Group<Units.Time> times(Units.@Nullable Time unit, String... suffixes) {
    return new Group<>(List.of(column(List.of("t", "time", "timestamp"), suffixes)), unit);
  }

  private static Group<Units.Acceleration> accelerations(
      Units.@Nullable Acceleration unit, String... suffixes) {
    return new Group<>(axes(List.of("a", "acc_", "accel_", "acceleration_", ""), suffixes), unit);
  }

  private static Group<Double> rotations(double inDegrees, String... suffixes) {
    return new Group<>(axes(List.of("g", "gyr_", "gyro_"), suffixes), inDegrees);
  }

  private static List<Field> axes(List<String> prefixes, String... suffixes) {
    return Stream.of("x", "y", "z")
        .map(axis -> column(prefixes.stream().map(prefix -> prefix + axis).toList(), suffixes))
        .toList();
  }

  private static Field column(List<String> stems, String... suffixes) {
    var names = new ArrayList<String>();
    stems.forEach(stem -> Stream.of(suffixes).forEach(suffix -> names.add(stem + suffix)));
    return Field.named(names.toArray(String[]::new));
  }
}
