package org.inbed.ward;

import java.util.Optional;

/** A fixed relay. The planner leaves it in place if it is pinned or watches a risk area. */
public record Relay(
    int id,
    Point at,
    Optional<String> name,
    boolean pinned,
    Optional<String> riskArea,
    Optional<Double> riskThresholdDbm,
    Optional<Dongle> radio,
    Optional<String> port) {

  /** The kind of radio that is plugged in. */
  public enum Dongle {
    XBEE,
    RCP
  }

  public static Relay of(int id, Point at) {
    return new Relay(
        id,
        at,
        Optional.empty(),
        false,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public Relay withRiskArea(String area) {
    return new Relay(id, at, name, pinned, Optional.of(area), riskThresholdDbm, radio, port);
  }

  public Relay withPinned(boolean stays) {
    return new Relay(id, at, name, stays, riskArea, riskThresholdDbm, radio, port);
  }
}
