package org.inbed.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inbed.ward.Point;

/**
 * Moves relays apart where that costs no cover. Two that stand side by side share an outlet and
 * every obstacle that the drawing lacks, so one is a poor spare for the other.
 */
final class Spacing {
  private static final double WANTED_METRES = 3;
  private static final double FARTHEST_MOVE_METRES = 8;
  private static final int TRIES = 8;

  private final SiteGraph graph;
  private final GapFinder gaps;
  private final Bridges bridges;

  /** What the floor is known to demand; grows as moves are tried. */
  private final List<Demand> demands;

  Spacing(SiteGraph graph, GapFinder gaps, Bridges bridges, List<Demand> demands) {
    this.graph = graph;
    this.gaps = gaps;
    this.bridges = bridges;
    this.demands = new ArrayList<>(demands);
  }

  /** The first {@code kept} relays stay where they are. */
  List<Integer> spread(List<Integer> layout, int kept) {
    List<Integer> spread = layout;
    for (int index = kept; index < layout.size(); index++) {
      spread = moved(spread, index);
    }
    return spread;
  }

  private List<Integer> moved(List<Integer> layout, int index) {
    int from = layout.get(index);
    Set<Integer> others = new HashSet<>(layout);
    others.remove(from);
    double before = clearance(from, others);
    if (before >= WANTED_METRES) {
      return layout;
    }
    Point at = graph.sites().at(from);
    var open = new BitSet();
    Arrays.stream(
            graph
                .sites()
                .near(
                    at,
                    FARTHEST_MOVE_METRES,
                    site ->
                        site >= graph.sites().taken()
                            && site != graph.base()
                            && graph.isRobust(site)
                            && clearance(site, others) > before))
        .forEach(open::set);
    narrow(open, demands, others);
    for (int tries = 0; tries < TRIES && !open.isEmpty(); tries++) {
      int to =
          open.stream()
              .boxed()
              .min(
                  Comparator.<Integer>comparingDouble(site -> -clearance(site, others))
                      .thenComparingDouble(site -> graph.sites().at(site).distanceTo(at)))
              .orElseThrow();
      List<Integer> trial = new ArrayList<>(layout);
      trial.set(index, to);
      List<Demand> unmet = gaps.unmetBy(trial);
      if (unmet.isEmpty() && bridges.countWeak(trial) <= bridges.countWeak(layout)) {
        return trial;
      }
      open.clear(to);
      demands.addAll(unmet);
      narrow(open, unmet, others);
    }
    return layout;
  }

  /** Keeps the sites that serve each demand which the other relays leave unmet. */
  private static void narrow(BitSet open, List<Demand> demands, Set<Integer> others) {
    for (Demand demand : demands) {
      if (!demand.isMetBy(others::contains)) {
        var serving = new BitSet();
        Arrays.stream(demand.sites).forEach(serving::set);
        open.and(serving);
      }
    }
  }

  private double clearance(int site, Set<Integer> others) {
    Point at = graph.sites().at(site);
    return others.stream()
        .mapToDouble(other -> graph.sites().at(other).distanceTo(at))
        .reduce(WANTED_METRES, Math::min);
  }
}
