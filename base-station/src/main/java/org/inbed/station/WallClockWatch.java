package org.inbed.station;

import java.time.Duration;
import java.util.Optional;

/** Notices steps of the wall clock, by holding it against the monotonic one. */
final class WallClockWatch {
  /** After a step or a long stop, nothing is deleted for its age until this much time has run. */
  static final Duration PROBATION = Duration.ofDays(1);

  private static final long LEAST_STEP_MILLIS = 5000;

  private long offsetMillis;
  private long trustedFromMillis;

  WallClockWatch(long wallMillis, long steadyMillis, long sinceLastRunMillis) {
    offsetMillis = wallMillis - steadyMillis;
    boolean longStop = sinceLastRunMillis > PROBATION.toMillis();
    trustedFromMillis = steadyMillis + (longStop ? PROBATION.toMillis() : 0);
  }

  /** The step since the last look, if there was one; negative for a step back. */
  synchronized Optional<Duration> look(long wallMillis, long steadyMillis) {
    long stepMillis = wallMillis - steadyMillis - offsetMillis;
    offsetMillis += stepMillis;
    if (Math.abs(stepMillis) < LEAST_STEP_MILLIS) {
      return Optional.empty();
    }
    trustedFromMillis = steadyMillis + PROBATION.toMillis();
    return Optional.of(Duration.ofSeconds(Math.round(stepMillis / 1000.0)));
  }

  synchronized boolean trusted(long steadyMillis) {
    return steadyMillis >= trustedFromMillis;
  }
}
