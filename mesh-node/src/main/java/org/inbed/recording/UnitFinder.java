package org.inbed.recording;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.inbed.detect.Sample;
import org.inbed.detect.Vector;
import org.inbed.input.BadInput;
import org.inbed.recording.SampleColumns.Reading;

/**
 * Converts readings to g and microseconds. A unit that nobody stated is judged from the first
 * readings: whatever the wearer does, acceleration averages to gravity or a little more.
 */
final class UnitFinder {
  private static final int ENOUGH_READINGS = 200;
  private static final int FEWEST_READINGS = 20;
  private static final double MAX_MICROS = 1e17;

  /** Slower than any sensor, so a recording that never steps by less is not in seconds. */
  private static final double SUSPECT_STEP = 2;

  private final String source;
  private final Units known;
  private int steps;
  private double shortestStep = Double.POSITIVE_INFINITY;
  private double previousTime = Double.NaN;
  private Vector previous = new Vector(0, 0, 0);
  private int changes;
  private double magnitudes;

  UnitFinder(String source, Units stated, Units named) {
    this.source = source;
    known =
        new Units(
            stated.acceleration() != null ? stated.acceleration() : named.acceleration(),
            stated.time() != null ? stated.time() : named.time());
  }

  void observe(Reading reading) {
    if (steps < ENOUGH_READINGS && reading.time() > previousTime) {
      steps++;
      shortestStep = Math.min(shortestStep, reading.time() - previousTime);
    }
    previousTime = reading.time();
    Vector acceleration = reading.sample().acceleration();
    // A stuck sensor says nothing about its unit.
    if (changes < ENOUGH_READINGS && acceleration != null && !acceleration.equals(previous)) {
      previous = acceleration;
      changes++;
      magnitudes += acceleration.magnitude();
    }
  }

  boolean hasSeenEnough(boolean motion) {
    return steps == ENOUGH_READINGS && (!motion || changes == ENOUGH_READINGS);
  }

  /** Throws if what was seen fits no unit. */
  void check() {
    if (known.time() == null && steps >= FEWEST_READINGS && shortestStep >= SUSPECT_STEP) {
      throw BadInput.in(
          source,
          String.format(
              Locale.ROOT, "the time unit is unclear: t steps by %.1f or more", shortestStep),
          "Name the column t_s, t_ms or t_us, or give --time-unit");
    }
    double mean = meanInG();
    if (changes < FEWEST_READINGS || known.acceleration() != null) {
      return;
    }
    if (mean > (accelerationUnit() == Units.Acceleration.G ? 3.2 : 2.5)) {
      throw BadInput.in(
          source,
          String.format(
              Locale.ROOT,
              "the unit of acceleration is unclear: its size averages %.2f, and gravity is 1 g or"
                  + " 9.81 m/s2",
              magnitudes / changes),
          "Name the columns like ax_g, ax_ms2 or ax_mg, or give --units");
    }
  }

  /** What the user should know about the units that were taken. */
  List<String> notes() {
    Stream.Builder<String> notes = Stream.builder();
    if (known.acceleration() == null && accelerationUnit() == Units.Acceleration.MS2) {
      notes.add("acceleration was read as m/s2, judging by its size");
    }
    if (changes > 0 && (meanInG() < 0.5 || meanInG() > 3.2)) {
      notes.add(
          String.format(
              Locale.ROOT,
              "acceleration starts at about %.2f g; check its unit, and that gravity is included",
              meanInG()));
    }
    if (known.time() == null && steps >= FEWEST_READINGS && shortestStep >= 1) {
      notes.add("t was read as seconds; if it counts milliseconds, give --time-unit ms");
    }
    return notes.build().toList();
  }

  long micros(Reading reading, Row row) {
    double micros = reading.time() * (known.time() == null ? Units.Time.S : known.time()).inMicros;
    if (Math.abs(micros) > MAX_MICROS) {
      check();
      throw row.fault("the time is too large", "Name its column t_ms or t_us, or count from 0");
    }
    return Math.round(micros);
  }

  Sample convert(long micros, Sample raw) {
    Vector acceleration = raw.acceleration();
    return new Sample(
        micros,
        raw.sensor(),
        acceleration == null ? null : acceleration.times(accelerationUnit().inG),
        raw.rotation(),
        raw.shock(),
        raw.ecgMillivolts(),
        raw.magnet());
  }

  private double meanInG() {
    return magnitudes / changes * accelerationUnit().inG;
  }

  private Units.Acceleration accelerationUnit() {
    if (known.acceleration() != null) {
      return known.acceleration();
    }
    double mean = magnitudes / Math.max(1, changes);
    // One value of 8 or 16 is a sensor jammed at its limit in g, not gravity in m/s2.
    boolean metric = changes == 1 ? mean > 8.5 && mean < 11.5 : mean > 6;
    return metric ? Units.Acceleration.MS2 : Units.Acceleration.G;
  }
}
