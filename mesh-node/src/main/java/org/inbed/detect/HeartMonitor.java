package org.inbed.detect;

import java.util.Arrays;
import org.inbed.detect.SensorHealth.Fault;

/** Brings an ECG of any rate to 250 Hz, finds its beats and keeps the heart rate. */
final class HeartMonitor {
  private static final long GAP_MICROS = 200 * Times.MILLISECOND;
  private static final long RATE_WINDOW_MICROS = 10 * Times.SECOND;

  /** The longest pause that is still a heart rate, and the time that finding a beat takes. */
  private static final long STALE_MICROS = 7 * Times.SECOND;

  /** Ten seconds at 300 beats a minute. */
  private static final int MAX_BEATS = 50;

  /** Far beyond any amplifier; it keeps a garbled number from ringing in the filters for long. */
  private static final double MAX_MILLIVOLTS = 1e5;

  final SensorHealth health = new SensorHealth("ECG");

  private final Observer observer;
  private final BeatChooser chooser = new BeatChooser(this::onBeat);
  private final QrsFinder finder = new QrsFinder(chooser::add);
  private final ThresholdBeats plain = new ThresholdBeats(this::onBeat);
  private final long[] beats = new long[MAX_BEATS];
  private int newestBeat;
  private long quietSince = Times.NEVER;

  private long previousMicros = Times.LONG_AGO;
  private double previous;
  private double offset;
  private long stepEnd;
  private double area;

  HeartMonitor(Observer observer) {
    this.observer = observer;
    Arrays.fill(beats, Times.LONG_AGO);
  }

  void add(long micros, double reading, DetectorSettings settings) {
    double millivolts = Math.max(-MAX_MILLIVOLTS, Math.min(MAX_MILLIVOLTS, reading));
    if (micros - previousMicros > GAP_MICROS) {
      drain(settings);
      // The signal resumes where it stopped, because a step would look like a beat.
      offset += millivolts - previous;
      previous = millivolts;
      previousMicros = micros;
      stepEnd = micros + QrsFinder.STEP_MICROS;
      area = 0;
      quietSince = Math.min(quietSince, micros);
      // Beats may have been lost in the gap, so no interval spans it.
      Arrays.fill(beats, Times.LONG_AGO);
    }
    // Each step is the mean of the line through the samples, which also keeps out aliases.
    while (stepEnd <= micros) {
      double share = (double) (stepEnd - previousMicros) / (micros - previousMicros);
      integrate(stepEnd, previous + (millivolts - previous) * share);
      step(area / QrsFinder.STEP_MICROS - offset, settings);
    }
    integrate(micros, millivolts);
    Fault seen = micros - quietSince > STALE_MICROS ? Fault.NO_BEATS : Fault.NONE;
    health.add(micros, new Vector(millivolts, 0, 0), seen, settings);
  }

  private void integrate(long micros, double millivolts) {
    area += (previous + millivolts) / 2 * (micros - previousMicros);
    previous = millivolts;
    previousMicros = micros;
  }

  private void step(double millivolts, DetectorSettings settings) {
    long middle = stepEnd - QrsFinder.STEP_MICROS / 2;
    if (settings.isOn(Setting.BEAT_RULE)) {
      plain.add(middle, millivolts);
    } else {
      finder.add(middle, millivolts);
      chooser.advanceTo(middle, settings);
    }
    area = 0;
    stepEnd += QrsFinder.STEP_MICROS;
  }

  /** Decides the beats that are still in the filters and the look-ahead. */
  void drain(DetectorSettings settings) {
    if (previousMicros == Times.LONG_AGO) {
      return;
    }
    while (stepEnd < previousMicros + GAP_MICROS) {
      step(previous - offset, settings);
    }
    chooser.advanceTo(Times.NEVER, settings);
    previousMicros = Times.LONG_AGO;
  }

  private void onBeat(long micros) {
    newestBeat = (newestBeat + 1) % MAX_BEATS;
    beats[newestBeat] = micros;
    quietSince = micros;
    observer.onBeat(micros);
  }

  /** From the mean interval of the last ten seconds of beats; 0 if unknown. */
  int beatsAMinute(long now) {
    long last = beats[newestBeat];
    long first = last;
    int intervals = -1;
    for (long beat : beats) {
      if (last - beat <= RATE_WINDOW_MICROS) {
        first = Math.min(first, beat);
        intervals++;
      }
    }
    boolean known = last > first && now - last <= STALE_MICROS;
    return known ? (int) Math.round(60e6 * intervals / (last - first)) : 0;
  }
}
