package org.inbed.sim.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.inbed.sim.experiment.Survey.Bin;

/**
 * How well a fit predicts links that it has not seen. Each baseline knows nothing of distance: it
 * is the mean of the links that were fitted.
 */
record HoldOut(
    long links,
    long linksAboveFloor,
    double rssiBiasDb,
    double rssiRmseDb,
    double baselineRssiRmseDb,
    double pdrBias,
    double pdrRmse,
    double baselinePdrRmse,
    List<Band> bands) {
  private static final double[] EDGES_METRES = {0, 5, 10, 15, 20, 30, 1e6};

  /** The share of links that are good, among those of some lengths. */
  record Band(double fromM, double toM, long links, double measuredGood, double predictedGood) {}

  static HoldOut of(ChannelFit fit, Survey fitted, Survey unseen) {
    double links = sum(unseen, bin -> bin.links);
    double read = sum(unseen, bin -> bin.read);
    double usualRssi = sum(fitted, bin -> bin.rssiSum) / sum(fitted, bin -> bin.read);
    double usualPdr = sum(fitted, bin -> bin.pdrSum) / sum(fitted, bin -> bin.links);
    ToDoubleFunction<Bin> rssi = bin -> fit.readRssiDbm(bin.metres, unseen.floorDbm());
    return new HoldOut(
        (long) links,
        (long) read,
        sum(unseen, bin -> bin.read * rssi.applyAsDouble(bin) - bin.rssiSum) / read,
        Math.sqrt(sum(unseen, bin -> bin.rssiSquaredError(rssi.applyAsDouble(bin))) / read),
        Math.sqrt(sum(unseen, bin -> bin.rssiSquaredError(usualRssi)) / read),
        sum(unseen, bin -> bin.links * fit.meanPdr(bin.metres) - bin.pdrSum) / links,
        Math.sqrt(sum(unseen, bin -> bin.pdrSquaredError(fit.meanPdr(bin.metres))) / links),
        Math.sqrt(sum(unseen, bin -> bin.pdrSquaredError(usualPdr)) / links),
        bands(fit, unseen));
  }

  private static List<Band> bands(ChannelFit fit, Survey survey) {
    var bands = new ArrayList<Band>();
    for (int i = 1; i < EDGES_METRES.length; i++) {
      long links = 0;
      double good = 0;
      double predicted = 0;
      double longest = 0;
      for (Bin bin : survey.bins()) {
        if (bin.metres >= EDGES_METRES[i - 1] && bin.metres < EDGES_METRES[i]) {
          links += bin.links;
          good += bin.good;
          predicted += bin.links * fit.goodShare(bin.metres);
          longest = Math.ceil(bin.metres);
        }
      }
      if (links > 0) {
        bands.add(new Band(EDGES_METRES[i - 1], longest, links, good / links, predicted / links));
      }
    }
    return bands;
  }

  private static double sum(Survey survey, ToDoubleFunction<Bin> term) {
    double sum = 0;
    for (Bin bin : survey.bins()) {
      sum += term.applyAsDouble(bin);
    }
    return sum;
  }
}
