package org.inbed.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gates;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;

/**
 * Makes the most of too few relays, judged on a grid of spots: first as much floor covered as can
 * be, then as much of it covered twice.
 */
final class BestWithin {
  private static final int SPOTS = 6_000;
  private static final int MAX_PASSES = 8;

  /** What the first and the second relay that hear a spot are worth. */
  private static final int[] WORTH = {50, 1};

  private static final int BED_WEIGHT = 20;

  private final SiteGraph graph;
  private final List<Demand> spots = new ArrayList<>();
  private final IntList weights = new IntList();
  private final IntList[] spotsOfSite;
  private final int[] hearers;
  private final long[] gain;
  private final List<Integer> layout = new ArrayList<>();

  private BestWithin(Ward ward, SiteGraph graph) {
    this.graph = graph;
    spotsOfSite = Stream.generate(IntList::new).limit(graph.sites().size()).toArray(IntList[]::new);
    gain = new long[graph.sites().size()];
    double area = ward.rooms().stream().mapToDouble(Room::area).sum();
    double spacing = Math.max(0.4, Math.sqrt(area / SPOTS));
    ward.rooms().forEach(room -> Sites.grid(room, spacing).forEach(spot -> addSpot(spot, 1)));
    Coverage.patientSpots(ward).forEach(bed -> addSpot(bed, BED_WEIGHT));
    hearers = new int[spots.size()];
  }

  /** Starts from a layout that covers everything once, whose first {@code kept} relays stay. */
  static List<Integer> layout(
      Ward ward, SiteGraph graph, List<Integer> coverOnce, int kept, int budget) {
    var best = new BestWithin(ward, graph);
    // A cover that fits the budget is exact, which moves judged on a grid could spoil.
    int fixed = coverOnce.size() <= budget ? coverOnce.size() : kept;
    coverOnce.forEach(best::place);
    while (best.layout.size() > budget) {
      best.dropCheapest(fixed);
    }
    while (best.layout.size() < budget && best.placeBest(0)) {
      best.improve(fixed, 1);
    }
    best.improve(fixed, MAX_PASSES);
    return best.layout;
  }

  private void addSpot(Point at, int weight) {
    graph
        .demandAt(at, 2)
        .ifPresent(
            demand -> {
              for (int site : demand.sites) {
                spotsOfSite[site].add(spots.size());
                gain[site] += (long) weight * WORTH[0];
              }
              spots.add(demand);
              weights.add(weight);
            });
  }

  private void dropCheapest(int fixed) {
    Gates gates = graph.backhaul(layout).gates();
    Set<Integer> needed = new HashSet<>();
    IntStream.rangeClosed(1, layout.size())
        .filter(gates::reaches)
        .forEach(node -> needed.add(gates.gate(node)));
    int cheapest =
        IntStream.range(fixed, layout.size())
            .boxed()
            .min(
                Comparator.<Integer, Boolean>comparing(i -> needed.contains(i + 1))
                    .thenComparingLong(i -> loss(layout.get(i))))
            .orElseThrow();
    lift(layout.get(cheapest));
  }

  private void improve(int fixed, int passes) {
    boolean moved = true;
    for (int pass = 0; pass < passes && moved; pass++) {
      moved = false;
      for (int site : List.copyOf(layout.subList(fixed, layout.size()))) {
        lift(site);
        if (placeBest(gain[site])) {
          moved = true;
        } else {
          place(site);
        }
      }
    }
  }

  /** Places a relay that gains more than {@code least}, and joins up all that could be joined. */
  private boolean placeBest(long least) {
    Backhaul backhaul = graph.backhaul(layout);
    Map<Boolean, List<Point>> byReach =
        IntStream.rangeClosed(0, layout.size())
            .filter(node -> node == 0 || graph.isReachable(layout.get(node - 1)))
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    backhaul.gates()::reaches,
                    Collectors.mapping(backhaul.nodes()::get, Collectors.toList())));
    List<Point> joined = byReach.getOrDefault(true, List.of());
    List<Point> cutOff = byReach.getOrDefault(false, List.of());
    Optional<Integer> best =
        IntStream.range(graph.sites().taken(), gain.length)
            .filter(site -> gain[site] > least && site != graph.base() && !layout.contains(site))
            .boxed()
            .sorted(Comparator.comparingLong(site -> -gain[site]))
            .filter(
                site ->
                    linksToAny(site, joined)
                        && (cutOff.isEmpty() || (linksToAny(site, cutOff) && joinsAll(site))))
            .findFirst();
    best.ifPresent(this::place);
    return best.isPresent();
  }

  private boolean linksToAny(int site, List<Point> others) {
    return others.stream().anyMatch(other -> graph.budget().linked(graph.sites().at(site), other));
  }

  private boolean joinsAll(int site) {
    Gates gates = graph.backhaul(Stream.concat(layout.stream(), Stream.of(site)).toList()).gates();
    return IntStream.range(0, layout.size())
        .allMatch(i -> gates.reaches(i + 1) || !graph.isReachable(layout.get(i)));
  }

  private long loss(int site) {
    return Arrays.stream(spotsOfSite[site].toArray())
        .mapToLong(spot -> worth(spot, hearers[spot] - 1))
        .sum();
  }

  private long worth(int spot, int alreadyHearing) {
    return alreadyHearing < WORTH.length ? (long) weights.get(spot) * WORTH[alreadyHearing] : 0;
  }

  private void place(int site) {
    layout.add(site);
    recount(site, 1);
  }

  private void lift(int site) {
    layout.remove(Integer.valueOf(site));
    recount(site, -1);
  }

  private void recount(int site, int change) {
    for (int spot : spotsOfSite[site].toArray()) {
      long shift = worth(spot, hearers[spot] + change) - worth(spot, hearers[spot]);
      hearers[spot] += change;
      if (shift != 0) {
        for (int other : spots.get(spot).sites) {
          gain[other] += shift;
        }
      }
    }
  }
}
