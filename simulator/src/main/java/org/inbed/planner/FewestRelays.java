package org.inbed.planner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Floor;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;

/**
 * Finds a small layout in which {@code copies} relays hear every spot. The search works on a few
 * spots; whenever it meets them all, the whole floor is examined, and what is short joins them.
 */
final class FewestRelays {
  static final int PROGRESS_STEPS = 100;

  /** The search's allowance grows with the relays to place, up to a minute or so of one core. */
  private static final double WORK_PER_RELAY = 4e8;

  private static final double MAX_WORK = 6e10;
  private static final long SKETCH_WORK_PER_RELAY = 2_000_000;
  private static final double SKETCH_SHARE = 0.15;
  private static final int FIRST_ROUNDS = 5;
  private static final int WINDOW_RELAYS = 14;
  private static final long WORK_PER_WINDOW = 300_000_000;

  private final SiteGraph graph;
  private final int kept;
  private final CoverSearch search;
  private final GapFinder gaps;
  private final Bridges bridges;

  /** Demands that follow from the floor alone, unlike those for stepping stones. */
  private final List<Demand> certain = new ArrayList<>();

  private long bridgeWork;
  private int shownSteps;

  FewestRelays(Ward ward, SiteGraph graph, int kept, int copies) {
    this.graph = graph;
    this.kept = kept;
    search = new CoverSearch(graph.sites().size(), kept);
    gaps = new GapFinder(graph, new Floor(ward), copies);
    bridges = new Bridges(graph, copies > 1);
    Coverage.patientSpots(ward)
        .forEach(spot -> graph.demandAt(spot, copies).ifPresent(this::require));
  }

  /** {@code progress} is told of {@link #PROGRESS_STEPS} steps in all. */
  List<Integer> solve(double effort, IntConsumer progress) {
    for (int round = 0; round < FIRST_ROUNDS; round++) {
      sketch();
    }
    double allowance = effort * Math.min(MAX_WORK, WORK_PER_RELAY * (search.size() - kept));
    long start = work();
    DoubleSupplier spent =
        () -> {
          double share = Math.min(1, (work() - start + 1) / allowance);
          for (; shownSteps < (int) (share * PROGRESS_STEPS); shownSteps++) {
            progress.accept(1);
          }
          return share;
        };
    boolean learning = true;
    while (learning && spent.getAsDouble() < SKETCH_SHARE) {
      learning = sketch();
    }
    do {
      meetAll();
    } while (!coversFloor());
    List<Integer> best = refine(bridges.complete(search.layout()), spent);
    List<Integer> spread = new Spacing(graph, gaps, bridges, certain).spread(best, kept);
    progress.accept(PROGRESS_STEPS - shownSteps);
    return spread;
  }

  /**
   * Squeezes the layout on the spots known so far, then looks coarsely for more. This finds the
   * spots that matter far sooner than proving one layout after another. False if none is found.
   */
  private boolean sketch() {
    long until = search.work() + SKETCH_WORK_PER_RELAY * (search.size() - kept);
    while (search.size() > kept && search.work() < until) {
      if (search.allMet()) {
        search.shrink();
      } else {
        search.step();
      }
    }
    meetAll();
    List<Demand> unmet = gaps.roughlyUnmetBy(search.layout());
    unmet.forEach(this::require);
    meetAll();
    return !unmet.isEmpty();
  }

  /** On a large floor, changes everywhere at once rarely all work out, so it goes part by part. */
  private List<Integer> refine(List<Integer> proven, DoubleSupplier spent) {
    List<Integer> best = proven;
    int bound = lowerBound();
    var random = new Random(1);
    while (best.size() > bound && spent.getAsDouble() < 1) {
      List<Integer> placed = best.subList(kept, best.size());
      Point pivot = graph.sites().at(placed.get(random.nextInt(placed.size())));
      boolean whole = placed.size() <= 2 * WINDOW_RELAYS;
      search.restart(
          best,
          placed.stream()
              .sorted(Comparator.comparingDouble(site -> graph.sites().at(site).distanceTo(pivot)))
              .limit(whole ? placed.size() : WINDOW_RELAYS)
              .collect(Collectors.toSet()));
      long until = whole ? Long.MAX_VALUE : work() + WORK_PER_WINDOW;
      best = saveOne(best, () -> work() < until && spent.getAsDouble() < 1);
      if (whole && !search.canMove()) {
        break;
      }
    }
    return best;
  }

  /** A proven layout with fewer relays than {@code best}, or else that one. */
  private List<Integer> saveOne(List<Integer> best, BooleanSupplier goOn) {
    while (goOn.getAsBoolean()) {
      if (search.size() >= best.size()) {
        search.shrink();
      } else if (search.allMet()) {
        List<Integer> complete = coversFloor() ? bridged() : best;
        if (complete.size() < best.size()) {
          return complete;
        }
      } else if (search.canMove()) {
        search.step();
      } else {
        break;
      }
    }
    return best;
  }

  private void meetAll() {
    while (!search.allMet()) {
      search.grow(-1);
    }
  }

  int lowerBound() {
    return LowerBound.of(certain, graph.sites().size(), kept);
  }

  private boolean coversFloor() {
    List<Demand> unmet = gaps.unmetBy(search.layout());
    unmet.forEach(this::require);
    return unmet.isEmpty();
  }

  private List<Integer> bridged() {
    List<Integer> complete = bridges.complete(search.layout());
    List<Integer> stones = complete.subList(search.size(), complete.size());
    stones.forEach(stone -> search.add(bridges.standInsFor(stone, complete)));
    bridgeWork += (1 + 4L * stones.size()) * (1_000_000 + 20_000L * complete.size());
    return complete;
  }

  private void require(Demand demand) {
    certain.add(demand);
    search.add(demand);
  }

  private long work() {
    return search.work() + gaps.work() + bridgeWork;
  }
}
