package org.inbed.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.inbed.detect.QrsFinder.Burst;

/**
 * Decides which bursts are beats. A burst is one if the best reading of the next 1.4 s includes it.
 * A reading gains by each beat's height and shape, and loses by intervals that are unlikely for
 * this heart. All scores are natural logarithms of ratios, so the ECG's gain does not matter.
 */
final class BeatChooser {
  private static final long LOOK_AHEAD_MICROS = 1400 * Times.MILLISECOND;

  /** Bursts are over 100 ms apart, so the look-ahead never holds more. */
  private static final int MAX_WAITING = 16;

  private static final double SMALLEST_MILLIVOLTS = 0.012;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double T_WAVE_SECONDS = 0.4;
  private static final double T_WAVE_HEIGHT = 0.5;
  private static final double T_WAVE_COST = 3;
  private static final double EARLY_SHARE = 0.78;
  private static final double EARLY_COST = 2;
  private static final double LATE_SHARE = 1.4;
  private static final double LATE_COST = 0.5;
  private static final double STEADY_VARIATION = 0.1;
  private static final double NEUTRAL_CORRELATION = 0.65;

  /** Shape counts in full once a burst is under this many times the noise. */
  private static final double CLEAR_OF_NOISE = 6;

  /** A twin of the beat before is believed however early, or a racing heart would read as half. */
  private static final double TWIN_HEIGHT = 1.1;

  /** Closer than this, a twin is a tall P wave. */
  private static final double TWIN_SECONDS = 0.27;

  private static final double LOST_SECONDS = 2.5;

  private final LongConsumer beats;
  private final BeatTemplate template = new BeatTemplate();
  private final List<Burst> waiting = new ArrayList<>(MAX_WAITING);
  private final double[] bestFrom = new double[MAX_WAITING];
  private long lastBeat = Times.LONG_AGO;
  private double lastHeight;
  private double usualHeight;
  private double usualInterval = 0.8;
  private double variation = STEADY_VARIATION;

  BeatChooser(LongConsumer beats) {
    this.beats = beats;
  }

  void add(Burst burst) {
    if (burst.height() >= SMALLEST_MILLIVOLTS) {
      waiting.add(burst);
    }
  }

  /** Decides every burst whose look-ahead has passed. */
  void advanceTo(long micros, DetectorSettings settings) {
    while (!waiting.isEmpty()
        && (waiting.size() == MAX_WAITING
            || waiting.get(0).micros() <= micros - LOOK_AHEAD_MICROS)) {
      if (usualHeight == 0) {
        usualHeight = waiting.stream().mapToDouble(Burst::height).max().orElseThrow();
      }
      Burst first = waiting.get(0);
      if (seconds(lastBeat, first.micros()) > LOST_SECONDS) {
        usualHeight *= 0.9;
      }
      if (firstIsBeat(settings)) {
        accept(first);
      }
      waiting.remove(0);
    }
  }

  private boolean firstIsBeat(DetectorSettings settings) {
    for (int i = waiting.size() - 1; i >= 0; i--) {
      Burst burst = waiting.get(i);
      bestFrom[i] = evidence(burst, settings) + bestAfter(burst.micros(), burst.height(), i + 1);
    }
    double with = intervalScore(lastBeat, lastHeight, waiting.get(0)) + bestFrom[0];
    return with > bestAfter(lastBeat, lastHeight, 1);
  }

  /** The score of the best way to go on from a beat, using the bursts from {@code from} on. */
  private double bestAfter(long micros, double height, int from) {
    double best = lateScore(seconds(micros, waiting.get(0).micros() + LOOK_AHEAD_MICROS));
    for (int i = from; i < waiting.size(); i++) {
      best = Math.max(best, intervalScore(micros, height, waiting.get(i)) + bestFrom[i]);
    }
    return best;
  }

  private double evidence(Burst burst, DetectorSettings settings) {
    double needed =
        Math.max(
            usualHeight * settings.get(Setting.BEAT_HEIGHT) / 100,
            burst.noise() * settings.get(Setting.BEAT_CLEARANCE) / 100);
    double height = StrictMath.log(burst.height() / needed);
    // Beyond a clear beat, more height says little: artefacts are the tallest of all.
    double score = height < 1 ? height : 1 + 0.4 * (height - 1);
    if (!template.isReady()) {
      return score;
    }
    double doubt = Math.min(1, CLEAR_OF_NOISE * burst.noise() / burst.height());
    return score + doubt * (template.match(burst.shape()).correlation() - NEUTRAL_CORRELATION);
  }

  private double intervalScore(long micros, double height, Burst next) {
    double interval = seconds(micros, next.micros());
    if (interval < REFRACTORY_SECONDS) {
      return Double.NEGATIVE_INFINITY;
    }
    double growth = next.height() / height;
    if (interval > TWIN_SECONDS && growth < TWIN_HEIGHT && growth > 1 / TWIN_HEIGHT) {
      return lateScore(interval);
    }
    // In fibrillation an early beat is no surprise.
    double steadiness = STEADY_VARIATION / Math.max(STEADY_VARIATION, variation);
    double cost =
        EARLY_COST * steadiness * excess(EARLY_SHARE * Math.min(1, usualInterval), interval);
    if (interval < T_WAVE_SECONDS) {
      cost += T_WAVE_COST * excess(T_WAVE_HEIGHT * height, next.height());
    }
    return lateScore(interval) - cost;
  }

  private double lateScore(double interval) {
    return -LATE_COST * Math.max(0, Math.min(1, interval / usualInterval - LATE_SHARE));
  }

  private void accept(Burst beat) {
    if (lastBeat != Times.LONG_AGO) {
      double interval = Math.min(seconds(lastBeat, beat.micros()), 2 * Math.min(1, usualInterval));
      variation += (Math.abs(interval / usualInterval - 1) - variation) / 16;
      usualInterval += (interval - usualInterval) / 8;
    }
    usualHeight += (Math.min(beat.height(), 2 * usualHeight) - usualHeight) / 8;
    lastBeat = beat.micros();
    lastHeight = beat.height();
    template.learn(beat.shape());
    beats.accept(lastBeat);
  }

  private static double excess(double expected, double actual) {
    return expected > actual ? StrictMath.log(expected / actual) : 0;
  }

  private static double seconds(long from, long to) {
    return (to - from) / 1e6;
  }
}
