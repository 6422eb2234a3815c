package org.inbed.planner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Gates;
import org.inbed.coverage.LinkBudget;
import org.inbed.coverage.Outline;
import org.inbed.coverage.Reach;
import org.inbed.ward.Point;

/** Which sites could talk to which, and so which of them could ever reach the base station. */
final class SiteGraph {
  /** Keeps the search clear of links that rounding could decide either way. */
  static final double SPARE_DB = 0.02;

  private final Sites sites;
  private final LinkBudget budget;
  private final int[][] hubLinks;
  private final Map<Integer, int[]> otherLinks = new HashMap<>();
  private final int base;
  private final BitSet reachable = new BitSet();
  private final BitSet robust = new BitSet();

  /** Without a {@code givenBase}, the base station goes on the best hub from {@code firstFree}. */
  SiteGraph(Sites sites, LinkBudget budget, OptionalInt givenBase, int firstFree) {
    this.sites = sites;
    this.budget = budget;
    BitSet[] links = Stream.generate(BitSet::new).limit(sites.hubs()).toArray(BitSet[]::new);
    for (int hub = 1; hub < links.length; hub++) {
      for (int other : linksAmong(hub, hub)) {
        links[hub].set(other);
        links[other].set(hub);
      }
    }
    hubLinks = Arrays.stream(links).map(set -> set.stream().toArray()).toArray(int[][]::new);
    base = givenBase.orElseGet(() -> bestBase(firstFree));
    var gates = new Gates(hubLinks, base);
    for (int hub = 0; hub < sites.hubs(); hub++) {
      reachable.set(hub, gates.reaches(hub));
      robust.set(hub, gates.isRobust(hub));
    }
    for (int site = sites.hubs(); site < sites.size(); site++) {
      Point at = sites.at(site);
      int[] hubs =
          sites.near(at, 2 * sites.hubSpacing(), hub -> hub < sites.hubs() && robust.get(hub));
      long linked =
          Arrays.stream(hubs).filter(hub -> budget.linked(at, sites.at(hub))).limit(2).count();
      reachable.set(site, linked > 0);
      robust.set(site, linked > 1);
    }
  }

  private int[] linksAmong(int site, int firstHubs) {
    Point at = sites.at(site);
    if (site < sites.taken()) {
      // The ward file may have its own word on links between the devices that it names.
      return IntStream.range(0, firstHubs)
          .filter(hub -> budget.linked(at, sites.at(hub)))
          .toArray();
    }
    Reach reach = budget.reach(at, false, SPARE_DB);
    return IntStream.range(0, firstHubs).filter(hub -> reach.contains(sites.at(hub))).toArray();
  }

  /** In the largest connected part, the hub that hears most of the floor, favouring the middle. */
  private int bestBase(int firstFree) {
    var unseen = new BitSet();
    unseen.set(firstFree, sites.hubs());
    int[] largest = {};
    while (unseen.cardinality() > largest.length) {
      int[] part =
          unseen.stream().filter(new Gates(hubLinks, unseen.nextSetBit(0))::reaches).toArray();
      Arrays.stream(part).forEach(unseen::clear);
      largest = part.length > largest.length ? part : largest;
    }
    List<Point> points = Arrays.stream(largest).mapToObj(sites::at).toList();
    var box = Outline.boxOf(points);
    var middle = new Point(box.centre().x, box.centre().y);
    int best = largest[0];
    double bestScore = 0;
    for (int hub : largest) {
      Reach reach = budget.reach(sites.at(hub), true, 0);
      double offCentre = sites.at(hub).distanceTo(middle) / (1 + box.getDiameter());
      double score = points.stream().filter(reach::contains).count() * (1 - offCentre);
      if (score > bestScore) {
        best = hub;
        bestScore = score;
      }
    }
    return best;
  }

  Sites sites() {
    return sites;
  }

  LinkBudget budget() {
    return budget;
  }

  int base() {
    return base;
  }

  boolean isReachable(int site) {
    return reachable.get(site);
  }

  /** Whether relays on other sites could give it two separate ways to the base station. */
  boolean isRobust(int site) {
    return robust.get(site);
  }

  /** The hubs that a site has a link with, in order. */
  int[] hubsLinkedTo(int site) {
    return site < sites.hubs()
        ? hubLinks[site]
        : otherLinks.computeIfAbsent(site, key -> linksAmong(key, sites.hubs()));
  }

  /** The sites that would hear a wearable at the spot. */
  int[] hearers(Point spot) {
    Reach reach = budget.reach(spot, true, SPARE_DB);
    return sites.near(spot, budget.clearReachMetres(true), site -> reach.contains(sites.at(site)));
  }

  /** What covering the spot with up to {@code copies} relays takes; empty if nothing can help. */
  Optional<Demand> demandAt(Point spot, int copies) {
    int[] hearers = hearers(spot);
    if (Arrays.stream(hearers).anyMatch(site -> site == base)) {
      return Optional.empty();
    }
    int[] useful = Arrays.stream(hearers).filter(robust::get).toArray();
    if (useful.length < copies) {
      useful = Arrays.stream(hearers).filter(reachable::get).toArray();
    }
    return useful.length == 0
        ? Optional.empty()
        : Optional.of(new Demand(useful, Math.min(copies, useful.length)));
  }

  /** The links among relays on these sites, which are nodes 1 and up in that order. */
  Backhaul backhaul(List<Integer> layout) {
    return new Backhaul(
        budget, Stream.concat(Stream.of(base), layout.stream()).map(sites::at).toList());
  }
}
