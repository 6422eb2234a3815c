package org.inbed.sim.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.links.LinkTable;
import org.inbed.sim.medium.Shadowing;

/** How alike the shadowing of two links from one sender is, by the gap between their receivers. */
final class ShadowCorrelation {
  private static final double[] EDGES_METRES = {0, 0.9, 2, 3, 4, 6};

  /** Longer links are often unheard, which would leave only their lucky cases. */
  private static final double LONGEST_METRES = 10;

  /** Correlations from -1 to 1. */
  record Gap(double fromM, double toM, double measured, double simulated) {}

  private record Residual(Site at, double measuredDb, double simulatedDb) {}

  private final Sums[] measured = new Sums[EDGES_METRES.length - 1];
  private final Sums[] simulated = new Sums[EDGES_METRES.length - 1];
  private final ChannelFit fit;
  private final Shadowing shadowing;

  ShadowCorrelation(ChannelFit fit, Rng rng) {
    this.fit = fit;
    this.shadowing = new Shadowing(fit.sigmaDb(), rng);
    Arrays.setAll(measured, i -> new Sums());
    Arrays.setAll(simulated, i -> new Sums());
  }

  List<Gap> over(List<LinkTable> channels, List<Site> sites) {
    for (int channel = 0; channel < channels.size(); channel++) {
      for (Site sender : sites) {
        addPairs(residuals(channels.get(channel), channel, sender, sites));
      }
    }
    var gaps = new ArrayList<Gap>();
    for (int i = 0; i < measured.length; i++) {
      if (measured[i].count > 1) {
        gaps.add(
            new Gap(
                EDGES_METRES[i],
                EDGES_METRES[i + 1],
                measured[i].correlation(),
                simulated[i].correlation()));
      }
    }
    return gaps;
  }

  private List<Residual> residuals(LinkTable links, int channel, Site sender, List<Site> sites) {
    var found = new ArrayList<Residual>();
    for (Site hearer : sites) {
      double rssi = links.rssiDbm(sender.id(), hearer.id(), 0);
      double metres = Double.isFinite(rssi) ? sender.metresTo(hearer) : 0;
      if (metres >= 1 && metres <= LONGEST_METRES) {
        double drawn = shadowing.lossDb(sender.at(), hearer.at(), channel);
        found.add(new Residual(hearer, fit.meanRssiDbm(metres) - rssi, drawn));
      }
    }
    return found;
  }

  private void addPairs(List<Residual> residuals) {
    for (int i = 0; i < residuals.size(); i++) {
      for (Residual other : residuals.subList(0, i)) {
        Residual one = residuals.get(i);
        int found = Arrays.binarySearch(EDGES_METRES, one.at().metresTo(other.at()));
        int gap = found >= 0 ? found : -found - 2;
        if (gap < measured.length) {
          measured[gap].add(one.measuredDb(), other.measuredDb());
          simulated[gap].add(one.simulatedDb(), other.simulatedDb());
        }
      }
    }
  }

  private static final class Sums {
    long count;
    private double sum;
    private double squares;
    private double products;

    void add(double a, double b) {
      count++;
      sum += (a + b) / 2;
      squares += (a * a + b * b) / 2;
      products += a * b;
    }

    double correlation() {
      double offset = sum * sum / count;
      return (products - offset) / (squares - offset);
    }
  }
}
