package org.inbed.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A number of relays that no layout on the sites can go below. It gives each demand a price such
 * that no site's demands are worth more than one relay; the priced needs then add up to a bound
 * (linear programming duality). The prices come from multiplicative weights.
 */
final class LowerBound {
  private static final double GROWTH = 1.05;
  private static final int ROUNDS = 500;
  private static final double TOLERANCE = 1.03;

  private record Priced(double cost, int row) {}

  private LowerBound() {}

  /** The first {@code kept} sites have relays already, which the bound includes. */
  static int of(List<Demand> demands, int sites, int kept) {
    List<Demand> open = new ArrayList<>();
    for (Demand demand : demands) {
      int[] free = Arrays.stream(demand.sites).filter(site -> site >= kept).toArray();
      int need = demand.need - (demand.sites.length - free.length);
      if (need > 0) {
        open.add(new Demand(free, need));
      }
    }
    double[] prices = rawPrices(open, sites);
    double[] load = new double[sites];
    for (int row = 0; row < prices.length; row++) {
      raise(open.get(row), prices[row], load);
    }
    double[] fairLoad = new double[sites];
    double bound = 0;
    for (int row = 0; row < prices.length; row++) {
      double price = prices[row] == 0 ? 0 : prices[row] / heaviest(open.get(row), load);
      raise(open.get(row), price, fairLoad);
      bound += price * open.get(row).need;
    }
    for (Demand demand : open) {
      double slack = Math.max(0, 1 - heaviest(demand, fairLoad));
      raise(demand, slack, fairLoad);
      bound += slack * demand.need;
    }
    return kept + (int) Math.ceil(bound - 1e-6);
  }

  /** Again and again raises the demand whose sites are least loaded. */
  private static double[] rawPrices(List<Demand> demands, int sites) {
    double[] prices = new double[demands.size()];
    double[] strain = new double[sites];
    Arrays.fill(strain, 1);
    var queue =
        new PriorityQueue<>(Comparator.comparingDouble(Priced::cost).thenComparingInt(Priced::row));
    IntStream.range(0, prices.length).forEach(row -> queue.add(new Priced(0, row)));
    double limit = StrictMath.pow(GROWTH, ROUNDS);
    while (!queue.isEmpty() && queue.element().cost() < limit) {
      Priced cheapest = queue.remove();
      Demand demand = demands.get(cheapest.row());
      double cost = 0;
      for (int site : demand.sites) {
        cost += strain[site];
      }
      cost /= demand.need;
      if (cost <= cheapest.cost() * TOLERANCE) {
        prices[cheapest.row()]++;
        for (int site : demand.sites) {
          strain[site] *= GROWTH;
        }
        cost *= GROWTH;
      }
      queue.add(new Priced(cost, cheapest.row()));
    }
    return prices;
  }

  private static void raise(Demand demand, double price, double[] load) {
    for (int site : demand.sites) {
      load[site] += price;
    }
  }

  private static double heaviest(Demand demand, double[] load) {
    return Arrays.stream(demand.sites).mapToDouble(site -> load[site]).max().orElseThrow();
  }
}
