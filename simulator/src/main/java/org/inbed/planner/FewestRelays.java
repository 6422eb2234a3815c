package org.inbed.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Floor;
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
  private static final double SKETCH_SHARE = 0.3;
  private static final int FIRST_ROUNDS = 5;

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
    progress.accept(PROGRESS_STEPS - shownSteps);
    return best;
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

  /** Looks for a proven layout with one relay fewer, again and again. */
  private List<Integer> refine(List<Integer> proven, DoubleSupplier spent) {
    List<Integer> best = proven;
    int bound = lowerBound();
    while (best.size() > bound && spent.getAsDouble() < 1) {
      if (search.size() >= best.size()) {
        search.shrink();
      } else if (search.allMet()) {
        if (coversFloor()) {
          List<Integer> complete = bridged();
          best = complete.size() < best.size() ? complete : best;
        }
      } else if (search.size() < best.size() - 1) {
        search.grow(-1);
      } else if (search.size() > kept) {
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
