package org.inbed.sim.air;

/**
 * What all receivers on one medium have in common.
 *
 * @param noiseDbm the noise floor
 * @param faintestDbm weaker signals are left out, even as interference
 * @param busyDbm the energy at which CCA finds the channel busy
 * @param captureMarginDb how much stronger than other frames a frame must be, or {@link #NO_MARGIN}
 * @param fadingDb the standard deviation of a link's power from frame to frame
 */
public record Reception(
    double noiseDbm, double faintestDbm, double busyDbm, double captureMarginDb, double fadingDb) {
  public static final double NO_MARGIN = Double.NEGATIVE_INFINITY;
  public static final double DEFAULT_CAPTURE_MARGIN_DB = 3;

  /** A receiver that loses 1 % of 20-byte frames at that power, with the standard's CCA limit. */
  public static Reception ofSensitivity(double sensitivityDbm, double marginDb, double fadingDb) {
    double noiseDbm = sensitivityDbm - Oqpsk.sinrDbFor(0.99, 20);
    return new Reception(noiseDbm, noiseDbm - 10, sensitivityDbm + 10, marginDb, fadingDb);
  }
}
