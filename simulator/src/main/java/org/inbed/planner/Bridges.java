package org.inbed.planner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Gates;
import org.inbed.coverage.Reach;
import org.inbed.ward.Point;

/** Adds the stepping stones that give every relay of a layout its way, or two, to the base. */
final class Bridges {
  private final SiteGraph graph;
  private final boolean spareWays;

  Bridges(SiteGraph graph, boolean spareWays) {
    this.graph = graph;
    this.spareWays = spareWays;
  }

  /** The layout, followed by the sites that it needs besides. */
  List<Integer> complete(List<Integer> layout) {
    List<Integer> all = new ArrayList<>(layout);
    Gates gates = graph.backhaul(all).gates();
    for (int node = 1; node <= all.size(); node++) {
      while (isWeak(gates, node, all)) {
        List<Integer> stones = shortestWay(all, gates, node);
        if (stones.isEmpty()) {
          break;
        }
        all.addAll(stones);
        gates = graph.backhaul(all).gates();
      }
    }
    long weak = countWeak(all);
    for (int i = all.size() - 1; i >= layout.size(); i--) {
      Integer stone = all.remove(i);
      if (countWeak(all) > weak) {
        all.add(i, stone);
      }
    }
    return all;
  }

  /**
   * A demand for a relay on any site that would do a stone's job, so that the search can look for
   * one that covers floor as well.
   */
  Demand standInsFor(int stone, List<Integer> complete) {
    List<Integer> rest = complete.stream().filter(site -> site != stone).toList();
    Backhaul without = graph.backhaul(rest);
    Point at = graph.sites().at(stone);
    List<Reach> sound = new ArrayList<>();
    List<Reach> weak = new ArrayList<>();
    for (int node = 0; node <= rest.size(); node++) {
      Point other = without.nodes().get(node);
      if (graph.budget().linked(at, other)) {
        boolean isWeak = node > 0 && isWeak(without.gates(), node, rest);
        (isWeak ? weak : sound).add(graph.budget().reach(other, false, SiteGraph.SPARE_DB));
      }
    }
    Predicate<Point> joins =
        spot ->
            Stream.of(sound, weak)
                .allMatch(side -> side.stream().anyMatch(reach -> reach.contains(spot)));
    int[] sites =
        graph
            .sites()
            .near(
                at,
                graph.budget().clearReachMetres(false),
                site ->
                    site == stone
                        || (site != graph.base()
                            && graph.isReachable(site)
                            && joins.test(graph.sites().at(site))
                            && !rest.contains(site)));
    return new Demand(sites, 1);
  }

  long countWeak(List<Integer> layout) {
    Gates gates = graph.backhaul(layout).gates();
    return IntStream.rangeClosed(1, layout.size())
        .filter(node -> isWeak(gates, node, layout))
        .map(node -> gates.reaches(node) ? 1 : layout.size())
        .sum();
  }

  private boolean isWeak(Gates gates, int node, List<Integer> layout) {
    return gates.reaches(node)
        ? spareWays && !gates.isRobust(node)
        : graph.isReachable(layout.get(node - 1));
  }

  /** The fewest new sites that lead a node round its gate, or to the base if it has no way yet. */
  private List<Integer> shortestWay(List<Integer> layout, Gates gates, int node) {
    int gate = gates.reaches(node) ? gates.gate(node) : Backhaul.NO_NODE;
    Set<Integer> goals = new LinkedHashSet<>(List.of(graph.base()));
    Map<Integer, Integer> cameFrom = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int other = 1; other <= layout.size(); other++) {
      if (gates.reachesWithout(other, gate)) {
        goals.add(layout.get(other - 1));
      }
    }
    var lastStones = new BitSet();
    goals.forEach(goal -> Arrays.stream(graph.hubsLinkedTo(goal)).forEach(lastStones::set));
    Set<Integer> placed = new HashSet<>(layout);
    placed.add(graph.base());
    int avoided = gate == Backhaul.NO_NODE ? -1 : layout.get(gate - 1);
    cameFrom.put(layout.get(node - 1), -1);
    queue.add(layout.get(node - 1));
    while (!queue.isEmpty()) {
      int site = queue.removeFirst();
      if (!placed.contains(site) && lastStones.get(site)) {
        return Stream.iterate(site, on -> on >= 0, on -> cameFrom.getOrDefault(on, -1))
            .filter(on -> !placed.contains(on))
            .toList();
      }
      // Relays that stand already cost nothing, so they go to the front.
      for (int relay : layout) {
        if (relay != avoided
            && !goals.contains(relay)
            && !cameFrom.containsKey(relay)
            && graph.budget().linked(graph.sites().at(site), graph.sites().at(relay))) {
          cameFrom.put(relay, site);
          queue.addFirst(relay);
        }
      }
      for (int hub : graph.hubsLinkedTo(site)) {
        if (!placed.contains(hub) && cameFrom.putIfAbsent(hub, site) == null) {
          queue.addLast(hub);
        }
      }
    }
    return List.of();
  }
}
