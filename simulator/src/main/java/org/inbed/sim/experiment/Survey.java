package org.inbed.sim.experiment;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.inbed.sim.links.LinkTable;

/** Every directed link among some nodes, heard or not, on every channel, grouped by length. */
final class Survey {
  static final double GOOD_PDR = 0.9;
  private static final double BINS_PER_DECADE = 200;

  /** The links of about one length. Only those above the RSSI floor count as read. */
  static final class Bin {
    final double metres;
    long links;
    long good;
    double pdrSum;
    double pdrSquares;
    long read;
    double rssiSum;
    double rssiSquares;

    private Bin(double metres) {
      this.metres = metres;
    }

    double pdrSquaredError(double predicted) {
      return pdrSquares - 2 * predicted * pdrSum + links * predicted * predicted;
    }

    double rssiSquaredError(double predicted) {
      return rssiSquares - 2 * predicted * rssiSum + read * predicted * predicted;
    }
  }

  private final SortedMap<Long, Bin> bins = new TreeMap<>();
  private final double floorDbm;

  Survey(List<LinkTable> channels, List<Site> sites, double floorDbm) {
    this.floorDbm = floorDbm;
    for (Site from : sites) {
      for (Site to : sites) {
        if (from.id() != to.id()) {
          Bin bin = binOf(from.metresTo(to));
          for (LinkTable links : channels) {
            add(bin, links.pdr(from.id(), to.id(), 0), links.rssiDbm(from.id(), to.id(), 0));
          }
        }
      }
    }
  }

  /** The least RSSI among those nodes. A radio reports its floor for anything weaker. */
  static double floorDbm(List<LinkTable> channels, List<Site> sites) {
    double floor = Double.POSITIVE_INFINITY;
    for (LinkTable links : channels) {
      for (Site from : sites) {
        for (Site to : sites) {
          double rssi = links.rssiDbm(from.id(), to.id(), 0);
          floor = Double.isFinite(rssi) ? Math.min(floor, rssi) : floor;
        }
      }
    }
    return floor;
  }

  double floorDbm() {
    return floorDbm;
  }

  Collection<Bin> bins() {
    return bins.values();
  }

  private Bin binOf(double metres) {
    return bins.computeIfAbsent(
        Math.round(BINS_PER_DECADE * StrictMath.log10(Math.max(0.1, metres))),
        index -> new Bin(StrictMath.pow(10, index / BINS_PER_DECADE)));
  }

  private void add(Bin bin, double pdr, double rssi) {
    bin.links++;
    bin.good += pdr >= GOOD_PDR ? 1 : 0;
    bin.pdrSum += pdr;
    bin.pdrSquares += pdr * pdr;
    if (rssi > floorDbm) {
      bin.read++;
      bin.rssiSum += rssi;
      bin.rssiSquares += rssi * rssi;
    }
  }
}
