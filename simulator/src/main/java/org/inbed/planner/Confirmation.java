package org.inbed.planner;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.sim.run.Cores;
import org.inbed.sweep.Sweep;
import org.inbed.sweep.SweepFindings;
import org.inbed.sweep.SweepResult;

/** A plan put through the sweep with the real protocol. */
record Confirmation(SweepFindings findings) {
  /** How many of the relays are failed. */
  enum Extent {
    AUTO,
    ALL,
    NONE
  }

  /** A run's cost grows with its devices, so this caps runs times devices. */
  private static final int MAX_DEVICE_RUNS = 8_000;

  private static final int FEWEST_RUNS = 3;

  static Confirmation of(Plan plan, Extent extent, Cores cores, PrintWriter err) {
    var sweep = new Sweep(plan.ward(), false);
    int devices = 1 + sweep.ward().relays().size() + sweep.ward().wearables().size();
    int limit =
        extent == Extent.ALL ? Integer.MAX_VALUE : Math.max(FEWEST_RUNS, MAX_DEVICE_RUNS / devices);
    List<List<Integer>> failures = new ArrayList<>(List.of(List.of()));
    busiestFirst(plan.coverage())
        .limit(limit)
        .sorted()
        .forEach(relay -> failures.add(List.of(relay)));
    List<Sweep.Case> runs = sweep.runAll(failures, plan.ward().seed(), 1, cores, err);
    return new Confirmation(new SweepFindings(sweep.ward(), SweepResult.of(sweep.ward(), 1, runs)));
  }

  /** Relay IDs, by how many other relays route through each. */
  private static Stream<Integer> busiestFirst(Coverage coverage) {
    int[] parents = coverage.backhaul().parents(Backhaul.NO_NODE);
    int[] behind = new int[parents.length];
    for (int first : parents) {
      for (int node = first; node > 0; node = parents[node]) {
        behind[node]++;
      }
    }
    return IntStream.range(1, parents.length)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -behind[node]))
        .map(coverage::idOf);
  }

  SweepResult result() {
    return findings.result();
  }

  boolean isPartial() {
    return result().cases() < findings.swept().relays().size();
  }
}
