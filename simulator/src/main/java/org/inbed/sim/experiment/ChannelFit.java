package org.inbed.sim.experiment;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.inbed.sim.air.Decibels;
import org.inbed.sim.air.Oqpsk;
import org.inbed.sim.air.Reception;
import org.inbed.sim.experiment.Survey.Bin;
import org.inbed.sim.medium.WardMedium;
import org.inbed.ward.RadioModel;

/** The ward's channel model without walls, fitted to a survey, and what it then predicts. */
record ChannelFit(
    @JsonProperty("rssi_at_1m_dbm") double rssiAt1mDbm,
    double exponent,
    double sigmaDb,
    double sensitivityDbm) {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final int ROUNDS = 500;
  private static final int PSDU_BYTES = 100;
  private static final double STEP_DB = 0.25;
  private static final double LEAST_SIGMA_DB = 0.1;
  private static final double GOOD_SNR_DB = Oqpsk.sinrDbFor(Survey.GOOD_PDR, PSDU_BYTES);

  /** The share of frames that arrive, in steps over the SNRs where it rises from 0 to 1. */
  private static final double CURVE_FROM_DB = -5;

  private static final double[] CURVE =
      IntStream.rangeClosed(0, 40)
          .mapToDouble(i -> Decibels.toRatio(CURVE_FROM_DB + i * STEP_DB))
          .map(snr -> Oqpsk.frameSurvival(snr, PSDU_BYTES))
          .toArray();

  /**
   * Maximum likelihood, by expectation-maximisation. Links that were not read count as weaker than
   * the floor; least squares would ignore them, and make distance look harmless.
   */
  static ChannelFit of(Survey survey) {
    var fit = new ChannelFit(-50, 2, 10, survey.floorDbm());
    for (int round = 0; round < ROUNDS; round++) {
      fit = fit.improved(survey);
    }
    ChannelFit best = fit;
    double least = Double.POSITIVE_INFINITY;
    for (int step = -30; step <= 20; step++) {
      var other =
          new ChannelFit(
              fit.rssiAt1mDbm, fit.exponent, fit.sigmaDb, survey.floorDbm() + step / 2.0);
      double error = 0;
      for (Bin bin : survey.bins()) {
        error += bin.pdrSquaredError(other.meanPdr(bin.metres));
      }
      if (error < least) {
        least = error;
        best = other;
      }
    }
    return best;
  }

  double meanRssiDbm(double metres) {
    return -RadioModel.DEFAULTS.withFit(-rssiAt1mDbm, exponent, sigmaDb).distanceLossDb(metres);
  }

  /** The mean RSSI of the links of that length that lie above the floor. */
  double readRssiDbm(double metres, double floorDbm) {
    double mean = meanRssiDbm(metres);
    return mean + sigmaDb * millsRatio((mean - floorDbm) / sigmaDb);
  }

  double meanPdr(double metres) {
    double mean = meanRssiDbm(metres) - noiseDbm();
    double sum = 0;
    double spread = StrictMath.hypot(sigmaDb, WardMedium.FADING_DB);
    for (int i = 0; i < CURVE.length - 1; i++) {
      double snr = CURVE_FROM_DB + (i + 0.5) * STEP_DB;
      sum += (CURVE[i + 1] - CURVE[i]) * NORMAL.cumulativeProbability((mean - snr) / spread);
    }
    return sum;
  }

  /** The chance that a link of that length is good. */
  double goodShare(double metres) {
    double neededDbm = noiseDbm() + GOOD_SNR_DB;
    return NORMAL.cumulativeProbability((meanRssiDbm(metres) - neededDbm) / sigmaDb);
  }

  private double noiseDbm() {
    return Reception.ofSensitivity(sensitivityDbm, 0, 0).noiseDbm();
  }

  private ChannelFit improved(Survey survey) {
    double n = 0;
    double sumX = 0;
    double sumXx = 0;
    double sumY = 0;
    double sumXy = 0;
    double sumYy = 0;
    for (Bin bin : survey.bins()) {
      double x = -Decibels.of(bin.metres);
      double mean = rssiAt1mDbm + exponent * x;
      double z = (survey.floorDbm() - mean) / sigmaDb;
      double mills = millsRatio(z);
      double unreadMean = mean - sigmaDb * mills;
      double unreadVariance = sigmaDb * sigmaDb * Math.max(0, 1 - z * mills - mills * mills);
      long unread = bin.links - bin.read;
      double y = bin.rssiSum + unread * unreadMean;
      n += bin.links;
      sumX += bin.links * x;
      sumXx += bin.links * x * x;
      sumY += y;
      sumXy += x * y;
      sumYy += bin.rssiSquares + unread * (unreadMean * unreadMean + unreadVariance);
    }
    double slope = (n * sumXy - sumX * sumY) / (n * sumXx - sumX * sumX);
    double intercept = (sumY - slope * sumX) / n;
    double variance = (sumYy - intercept * sumY - slope * sumXy) / n;
    double sigma = Math.sqrt(Math.max(LEAST_SIGMA_DB * LEAST_SIGMA_DB, variance));
    return new ChannelFit(intercept, slope, sigma, sensitivityDbm);
  }

  /** The standard normal density over its distribution, with its limit far out in the tail. */
  private static double millsRatio(double z) {
    return z < -30 ? -z - 1 / z : NORMAL.density(z) / NORMAL.cumulativeProbability(z);
  }
}
