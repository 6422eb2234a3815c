package org.inbed.sim.air;

/** The 2.4 GHz O-QPSK PHY of IEEE 802.15.4-2006: its timing, and the error curve of Annex E. */
public final class Oqpsk {
  public static final int MAX_PSDU_BYTES = 127;

  /** Preamble, start-of-frame delimiter and length. */
  public static final int HEADER_BYTES = 6;

  static final int BYTE_MICROS = 32;
  static final int BIT_MICROS = 4;
  static final int SYNC_MICROS = 5 * BYTE_MICROS;
  static final int TURNAROUND_MICROS = 192;
  static final int CCA_MICROS = 128;

  /** Above this signal-to-noise ratio fewer than one bit in 10^12 is wrong. */
  static final double FLAWLESS_SINR = 3;

  private static final int STEPS_PER_UNIT = 256;
  private static final double[] LOG_BIT_SURVIVAL =
      new double[(int) (FLAWLESS_SINR * STEPS_PER_UNIT) + 1];

  static {
    for (int i = 0; i < LOG_BIT_SURVIVAL.length; i++) {
      LOG_BIT_SURVIVAL[i] = StrictMath.log1p(-bitErrorRate((double) i / STEPS_PER_UNIT));
    }
  }

  private Oqpsk() {}

  public static int airMicros(int psduBytes) {
    return (HEADER_BYTES + psduBytes) * BYTE_MICROS;
  }

  /** {@code sinr} is a power ratio, not dB. */
  public static double bitErrorRate(double sinr) {
    double sum = 0;
    double choose = 16;
    for (int k = 2; k <= 16; k++) {
      choose = choose * (17 - k) / k;
      sum += (k % 2 == 0 ? choose : -choose) * StrictMath.exp(20 * sinr * (1.0 / k - 1));
    }
    return 8.0 / 15 / 16 * sum;
  }

  /** The share of frames that arrive whole at a steady SINR. */
  public static double frameSurvival(double sinr, int psduBytes) {
    return StrictMath.exp(logSurvival(sinr, airMicros(psduBytes)));
  }

  /** The SINR, in dB, at which that share of frames of that length arrives. */
  public static double sinrDbFor(double survival, int psduBytes) {
    double low = 0;
    double high = FLAWLESS_SINR;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (frameSurvival(middle, psduBytes) < survival) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Decibels.of(high);
  }

  /** The logarithm of the chance that so long a stretch of a frame has no wrong bit. */
  static double logSurvival(double sinr, long micros) {
    return sinr >= FLAWLESS_SINR
        ? 0
        : Decibels.interpolate(LOG_BIT_SURVIVAL, sinr * STEPS_PER_UNIT) * micros / BIT_MICROS;
  }
}
