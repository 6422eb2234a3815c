package org.inbed.detect;

/** The self-check of one sensor. A fault ends only after two seconds of good readings. */
final class SensorHealth {
  enum Fault {
    NONE(""),
    SILENT("is silent"),
    STUCK("is stuck at one value"),
    SATURATED("is saturated"),
    WEIGHTLESS("reads no gravity"),
    LATE("is more than 50 ms behind the others"),
    NO_BEATS("shows no heartbeat");

    final String words;

    Fault(String words) {
      this.words = words;
    }
  }

  /** No fall, jump or radio delay lasts this long. */
  private static final long IMPLAUSIBLE_MICROS = 3 * Times.SECOND;

  private static final int IMPLAUSIBLE_SAMPLES = 4;

  /** A slow sensor at rest repeats itself for a long time, but not this often. */
  private static final int STUCK_SAMPLES = 100;

  private static final long RECOVERY_MICROS = 2 * Times.SECOND;

  private final String name;
  private Fault fault = Fault.NONE;
  private boolean expected;
  private long lastHeard;
  private long lastFaulty;

  private Vector value = Vector.ZERO;
  private long valueSince;
  private long repeats;

  private Fault symptom = Fault.NONE;
  private long symptomSince;
  private long symptomSamples;

  SensorHealth(String name) {
    this.name = name;
  }

  /** From now on, silence is a fault. */
  void expect(long now) {
    expected = true;
    lastHeard = now;
  }

  /** Silence is no fault until the next reading. */
  void excuse() {
    expected = false;
    repeats = 0;
    symptomSamples = 0;
  }

  /** {@code seen} is what would be wrong if this reading lasted. */
  void add(long now, Vector reading, Fault seen, DetectorSettings settings) {
    expect(now);
    if (repeats++ == 0 || !reading.equals(value)) {
      value = reading;
      valueSince = now;
      repeats = 1;
    }
    if (symptomSamples++ == 0 || seen != symptom) {
      symptom = seen;
      symptomSince = now;
      symptomSamples = 1;
    }
    boolean lasting =
        symptomSamples >= IMPLAUSIBLE_SAMPLES && now - symptomSince >= IMPLAUSIBLE_MICROS;
    if (seen != Fault.NONE && (lasting || seen == fault)) {
      fail(now, seen);
    } else if (repeats >= STUCK_SAMPLES
        && now - valueSince >= settings.get(Setting.STUCK_AFTER) * Times.SECOND) {
      fail(now, Fault.STUCK);
    } else if (fault == Fault.SILENT && lastFaulty == Times.NEVER) {
      lastFaulty = now;
    } else if (now - lastFaulty >= RECOVERY_MICROS) {
      fault = Fault.NONE;
    }
  }

  long nextDeadlineMicros(DetectorSettings settings) {
    return expected ? lastHeard + settings.get(Setting.SILENT_AFTER) * Times.SECOND : Times.NEVER;
  }

  void onDeadline(long now, DetectorSettings settings) {
    if (now >= nextDeadlineMicros(settings)) {
      excuse();
      fail(Times.NEVER, Fault.SILENT);
    }
  }

  private void fail(long until, Fault found) {
    fault = found;
    lastFaulty = until;
  }

  boolean hasFailed() {
    return fault != Fault.NONE;
  }

  /** Whether its values mean nothing. Those of a late or returning sensor are still true. */
  boolean readsNonsense() {
    return fault == Fault.STUCK || fault == Fault.SATURATED || fault == Fault.WEIGHTLESS;
  }

  String describe() {
    return name + " " + fault.words;
  }
}
