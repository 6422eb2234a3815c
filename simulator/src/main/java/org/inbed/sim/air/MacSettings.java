package org.inbed.sim.air;

/** The standard's macMinBE, macMaxBE, macMaxCSMABackoffs and macMaxFrameRetries. */
public record MacSettings(int minExponent, int maxExponent, int maxBackoffs, int maxRetries) {
  public static final MacSettings STANDARD = new MacSettings(3, 5, 4, 3);
}
