package org.inbed.sim.air;

/**
 * The standard's macMinBE, macMaxBE, macMaxCSMABackoffs and macMaxFrameRetries.
 *
 * @param instantCca sense only at the end of the CCA's 128 microseconds, as ns-3 3.37 does
 */
public record MacSettings(
    int minExponent, int maxExponent, int maxBackoffs, int maxRetries, boolean instantCca) {
  public static final MacSettings STANDARD = new MacSettings(3, 5, 4, 3, false);
}
