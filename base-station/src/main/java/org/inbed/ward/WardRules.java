package org.inbed.ward;

import java.time.Duration;
import java.util.Optional;

/** The {@code rules} section: how this ward wants its alarms handled. */
public record WardRules(
    boolean restlessness,
    Priorities priorities,
    Duration escalateAfter,
    ProximityMode proximityMode,
    Optional<Double> touchDbm,
    Optional<Double> nearDbm,
    Optional<Double> leadDb,
    Optional<Duration> dwell,
    Duration hold,
    boolean raiseHeldRising,
    boolean holdFalls,
    Duration forgottenAfter,
    double lowBatteryV) {

  public static final WardRules DEFAULTS =
      new WardRules(
          true,
          new Priorities(Priority.LOW, Priority.MEDIUM, Priority.HIGH, Priority.HIGH),
          Duration.ofSeconds(60),
          ProximityMode.AUTOMATIC,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Duration.ofSeconds(30),
          true,
          false,
          Duration.ofMinutes(20),
          2.5);

  public enum Priority {
    LOW,
    MEDIUM,
    HIGH
  }

  public record Priorities(
      Priority restlessness, Priority rising, Priority fall, Priority riskArea) {}

  /** What a nurse's device near a patient does: end alarms, enable a button, or nothing. */
  public enum ProximityMode {
    AUTOMATIC,
    CONFIRM,
    OFF
  }

  public WardRules withProximity(
      ProximityMode mode, Optional<Double> touch, Optional<Double> near) {
    return new WardRules(
        restlessness,
        priorities,
        escalateAfter,
        mode,
        touch,
        near,
        leadDb,
        dwell,
        hold,
        raiseHeldRising,
        holdFalls,
        forgottenAfter,
        lowBatteryV);
  }
}
