package org.inbed.planner;

/**
 * What is asked of a plan. {@code repair} keeps every relay; {@code budget} caps their number, kept
 * ones included; {@code effort} scales the search.
 */
public record PlanOptions(
    double marginDb, Mounting mounting, boolean repair, int budget, double effort) {
  public static final int NO_BUDGET = Integer.MAX_VALUE;

  /** Where a new relay may go. */
  public enum Mounting {
    SOCKETS,
    ROOMS,
    ANYWHERE
  }
}
