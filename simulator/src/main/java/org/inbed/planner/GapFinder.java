package org.inbed.planner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inbed.coverage.Floor;
import org.inbed.coverage.Outline;
import org.inbed.ward.Point;

/** Examines a layout over the whole floor, and turns what it leaves short into new demands. */
final class GapFinder {
  private static final double COARSE_METRES = 0.25;
  private static final int DEMANDS_PER_TILE = 3;
  private static final int MAX_CACHED_OUTLINES = 5_000;

  /** Demands at the rim of a gap close it in fewer rounds than those in its middle. */
  private static final double RIM_METRES = 0.002;

  private record Strip(Point from, Point to) {
    double length() {
      return from.distanceTo(to);
    }

    Stream<Point> spots() {
      double rim = Math.min(0.25, RIM_METRES / length());
      return Stream.of(rim, 1 - rim, 0.5).map(share -> from.toward(to, share));
    }
  }

  /** Strips in one room that the same relays hear belong to one gap. */
  private record GapKey(int room, BitSet hearers) {}

  private final SiteGraph graph;
  private final Floor floor;
  private final int copies;
  private final Map<Integer, Outline> outlines = new HashMap<>();

  /** For each tile, relays that were found to be enough for it. */
  private final Map<Floor.Tile, List<Integer>> sufficient = new HashMap<>();

  private final Map<Floor.Tile, List<Integer>> roughlySufficient = new HashMap<>();
  private long work;

  GapFinder(SiteGraph graph, Floor floor, int copies) {
    this.graph = graph;
    this.floor = floor;
    this.copies = copies;
  }

  /** In the units of {@link CoverSearch#work}. */
  long work() {
    return work;
  }

  /** Demands that the layout fails; none if it covers all that any layout can. */
  List<Demand> unmetBy(List<Integer> layout) {
    List<Demand> unmet = roughlyUnmetBy(layout);
    return unmet.isEmpty() ? scan(layout, floor.finestMetres(), sufficient) : unmet;
  }

  /** Quicker, but may miss a small gap. */
  List<Demand> roughlyUnmetBy(List<Integer> layout) {
    return scan(layout, COARSE_METRES, roughlySufficient);
  }

  private List<Demand> scan(
      List<Integer> layout, double spacing, Map<Floor.Tile, List<Integer>> cleared) {
    if (outlines.size() > MAX_CACHED_OUTLINES + layout.size()) {
      outlines.clear();
    }
    Set<Integer> chosen = new HashSet<>(layout);
    List<Demand> unmet = new ArrayList<>();
    for (Floor.Tile tile : floor.tiles()) {
      List<Integer> enough = cleared.get(tile);
      if (enough == null || !chosen.containsAll(enough)) {
        List<Integer> near =
            layout.stream()
                .filter(site -> graph.isReachable(site) && tile.touches(outline(site)))
                .toList();
        List<Demand> found = examine(tile, near, spacing, chosen);
        unmet.addAll(found);
        if (found.isEmpty()) {
          cleared.put(tile, near);
        }
      }
    }
    return unmet;
  }

  private List<Demand> examine(
      Floor.Tile tile, List<Integer> near, double spacing, Set<Integer> chosen) {
    List<Outline> regions =
        Stream.concat(Stream.of(graph.base()), near.stream()).map(this::outline).toList();
    var fragile = new BitSet();
    for (int i = 0; i < near.size(); i++) {
      fragile.set(i + 1, !graph.isRobust(near.get(i)));
    }
    Map<GapKey, List<Strip>> gaps = new LinkedHashMap<>();
    floor.scan(
        tile,
        regions,
        spacing,
        (from, to, room, hearers) -> {
          if (!hearers.get(0) && (hearers.cardinality() < copies || hearers.intersects(fragile))) {
            gaps.computeIfAbsent(
                    new GapKey(room, (BitSet) hearers.clone()), key -> new ArrayList<>())
                .add(new Strip(from, to));
          }
        });
    work += (long) (regions.size() * (10_000 + 2_000 / spacing));
    List<Demand> unmet = new ArrayList<>();
    for (List<Strip> gap : gaps.values()) {
      if (unmet.size() < DEMANDS_PER_TILE) {
        spotsIn(gap).stream()
            .flatMap(spot -> demandAt(spot).stream())
            .filter(demand -> !demand.isMetBy(chosen::contains))
            .min(Comparator.comparingInt(demand -> demand.sites.length))
            .ifPresent(unmet::add);
      }
    }
    return unmet;
  }

  private static List<Point> spotsIn(List<Strip> gap) {
    Strip longest = Collections.max(gap, Comparator.comparingDouble(Strip::length));
    return Stream.concat(
            longest.spots(),
            Stream.of(gap.get(0), gap.get(gap.size() - 1)).flatMap(strip -> strip.spots().limit(1)))
        .distinct()
        .toList();
  }

  private Optional<Demand> demandAt(Point spot) {
    work += 150_000;
    return graph.demandAt(spot, copies);
  }

  private Outline outline(int site) {
    return outlines.computeIfAbsent(
        site,
        key -> graph.budget().reach(graph.sites().at(key), true, SiteGraph.SPARE_DB).outline());
  }
}
