package org.inbed.ward;

import java.nio.file.Path;
import java.util.Optional;

/** The {@code radio} section: the network's settings, and how its signals fade. */
public record RadioModel(
    int channel,
    int panId,
    double txPowerDbm,
    double lossAt1mDb,
    double exponent,
    double shadowingDb,
    double sensitivityDbm,
    double wearableLossDb,
    double captureMarginDb,
    int baud,
    Optional<Path> noiseTrace) {

  public static final RadioModel DEFAULTS =
      new RadioModel(20, 0x1BED, 0, 50, 2.3, 5, -95, 13, 3, 115_200, Optional.empty());

  private static final double NEAREST_METRES = 0.1;

  /** The loss over a clear path. StrictMath gives the same bits on every JVM. */
  public double distanceLossDb(double metres) {
    return lossAt1mDb + 10 * exponent * StrictMath.log10(Math.max(NEAREST_METRES, metres));
  }

  /** The longest clear path that loses no more than {@code lossDb}; 0 if there is none. */
  public double reachMetres(double lossDb) {
    double metres = StrictMath.pow(10, (lossDb - lossAt1mDb) / (10 * exponent));
    return metres < NEAREST_METRES ? 0 : metres;
  }

  /** The loss to distance and walls that a link can bear at the sensitivity. */
  public double budgetDb(boolean wearable) {
    return txPowerDbm - sensitivityDbm - (wearable ? wearableLossDb : 0);
  }

  public RadioModel withShadowingDb(double sigmaDb) {
    return withFit(lossAt1mDb, exponent, sigmaDb);
  }

  public RadioModel withFit(double at1mDb, double fittedExponent, double sigmaDb) {
    return new RadioModel(
        channel,
        panId,
        txPowerDbm,
        at1mDb,
        fittedExponent,
        sigmaDb,
        sensitivityDbm,
        wearableLossDb,
        captureMarginDb,
        baud,
        noiseTrace);
  }

  public RadioModel withChannel(int other) {
    return new RadioModel(
        other,
        panId,
        txPowerDbm,
        lossAt1mDb,
        exponent,
        shadowingDb,
        sensitivityDbm,
        wearableLossDb,
        captureMarginDb,
        baud,
        noiseTrace);
  }
}
