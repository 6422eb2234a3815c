package org.inbed.planner;

import java.util.List;

/**
 * What is asked of a plan. No new relay goes in the rooms named in {@code avoid}; {@code repair}
 * keeps every relay; {@code budget} caps their number, kept ones included; {@code effort} scales
 * the search.
 */
public record PlanOptions(
    double marginDb,
    Mounting mounting,
    List<String> avoid,
    boolean repair,
    int budget,
    double effort) {
  public static final int NO_BUDGET = Integer.MAX_VALUE;

  /** Where a new relay may go. */
  public enum Mounting {
    SOCKETS,
    ROOMS,
    ANYWHERE
  }
}
