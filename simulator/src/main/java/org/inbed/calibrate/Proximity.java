package org.inbed.calibrate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The levels by which a nurse's device is taken to be at a bedside, or touching the wearable. Each
 * is null if the survey lacks spots for it.
 *
 * @param nextBedRate frames from between the close and the distant spots that count as near
 */
record Proximity(
    @Nullable Threshold near, @Nullable Double nextBedRate, @Nullable Threshold touch) {
  static final double TOUCH_M = 0.1;
  static final double NO_TOUCH_M = 0.5;
  static final double NEAR_M = 1.5;
  static final double FAR_M = 3;

  /**
   * Spots further off, or behind walls, are so easy to reject that they would flatter the rates.
   */
  static final double FARTHEST_M = 6;

  /** Distances that were computed from positions are not exact. */
  private static final double SLACK_M = 1e-6;

  static Proximity of(List<Spot> spots, double bodyDb, double maxFalseRate) {
    Optional<Threshold> near =
        Threshold.propose(
            between(spots, 0, NEAR_M), between(spots, FAR_M, FARTHEST_M), bodyDb, maxFalseRate);
    // A touch ends an alarm with no further check, so no false one is allowed.
    Optional<Threshold> touch =
        Threshold.propose(
            between(spots, 0, TOUCH_M), between(spots, NO_TOUCH_M, FARTHEST_M), bodyDb, 0);
    List<Spot> nextBed = between(spots, NEAR_M + 3 * SLACK_M, FAR_M - 3 * SLACK_M);
    return new Proximity(
        near.orElse(null),
        near.filter(level -> !nextBed.isEmpty())
            .map(level -> level.passRate(nextBed, bodyDb))
            .orElse(null),
        touch.orElse(null));
  }

  private static List<Spot> between(List<Spot> spots, double least, double most) {
    return spots.stream()
        .filter(spot -> spot.walls().isEmpty())
        .filter(spot -> spot.metres() >= least - SLACK_M && spot.metres() <= most + SLACK_M)
        .toList();
  }
}
