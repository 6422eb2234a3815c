package org.inbed.sim.air;

import org.hipparchus.special.Erf;

/** The standard normal distribution as equally likely steps, for one look-up a draw. */
public final class Normal {
  static final int STEPS = 4096;
  private static final double[] QUANTILES = new double[STEPS];

  static {
    for (int i = 0; i < STEPS; i++) {
      // Hipparchus computes this in plain Java, so every JVM gets the same table.
      QUANTILES[i] = Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / STEPS - 1);
    }
  }

  private Normal() {}

  /** Maps random bits to a deviate, within 3.7 standard deviations. */
  public static double of(long bits) {
    return QUANTILES[(int) bits & (STEPS - 1)];
  }
}
