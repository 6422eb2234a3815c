package org.inbed.sim.run;

/**
 * Deliberate breakage of what the protocol needs from its hosts. It exists to show that the checks
 * on a simulation can fail.
 *
 * @param forgetsCustody a node's alarms are left out of its stored state
 * @param forgetsEvents the base station's store does not return the events that it has recorded
 * @param repeatsRandomness every boot draws the same numbers, so its frame counter starts over in
 *     the same session
 */
public record Sabotage(boolean forgetsCustody, boolean forgetsEvents, boolean repeatsRandomness) {
  public static final Sabotage NONE = new Sabotage(false, false, false);
}
