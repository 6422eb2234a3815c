package org.inbed.score;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts for one rule on one recording, or summed over many. */
final class Tally {
  int events;
  int found;
  int falseAlarms;

  /** Recordings without a fall, and those of them that raised none. */
  int negatives;

  int quietNegatives;

  /** Risings that match no labelled one but came while the wearer was not lying. */
  int otherAlarms;

  /** Windows of ten seconds, and those in which the heart rate was within 5 a minute. */
  int rateWindows;

  int rightRates;

  /** The time in which an alarm would have been false. */
  double exposedSeconds;

  final List<Double> delays = new ArrayList<>();

  /** Counts one labelled event, which the first alarm in the window finds. */
  void expect(List<Double> alarms, Trial.Label window, double delayFrom) {
    events++;
    alarms.stream()
        .filter(window::holds)
        .findFirst()
        .ifPresent(
            alarm -> {
              found++;
              delays.add(alarm - delayFrom);
            });
  }

  void add(Tally other) {
    events += other.events;
    found += other.found;
    falseAlarms += other.falseAlarms;
    negatives += other.negatives;
    quietNegatives += other.quietNegatives;
    otherAlarms += other.otherAlarms;
    rateWindows += other.rateWindows;
    rightRates += other.rightRates;
    exposedSeconds += other.exposedSeconds;
    delays.addAll(other.delays);
  }

  /**
   * Where there is a specificity, a point of it weighs as much as a point of sensitivity. A false
   * beat weighs as two missed ones, as in the targets.
   */
  double errors() {
    double missWeight = events == 0 || negatives == 0 ? 1 : (double) negatives / events;
    return (events - found) * missWeight + falseAlarms * (rateWindows > 0 ? 2 : 1);
  }

  @Nullable Double medianDelay() {
    List<Double> sorted = delays.stream().sorted().toList();
    int size = sorted.size();
    return size == 0 ? null : (sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2;
  }
}
