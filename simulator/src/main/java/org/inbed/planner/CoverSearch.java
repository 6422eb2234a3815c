package org.inbed.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for few sites that meet every demand, by local search with weights: each step moves one
 * relay, and demands that stay unmet weigh more until they pull a relay their way. Demands may be
 * added at any time. The same calls always give the same result.
 */
final class CoverSearch {
  private static final class Row {
    final Demand demand;
    final IntList chosen = new IntList();
    int weight = 1;

    Row(Demand demand) {
      this.demand = demand;
    }

    int surplus() {
      return chosen.size() - demand.need;
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final IntList[] rowsOfSite;
  private final IntList unmet = new IntList();
  private final IntList movable = new IntList();
  private final IntList frozen = new IntList();
  private final boolean[] chosen;
  private final int kept;

  /** For a chosen site, the weight of the demands that would be short without it. */
  private final long[] loss;

  private final long[] gain;
  private final long[] changedAt;
  private final Random random = new Random(1);
  private long clock;
  private long work;
  private int lastAdded = -1;

  /** The first {@code kept} sites are chosen for good. */
  CoverSearch(int sites, int kept) {
    this.kept = kept;
    rowsOfSite = Stream.generate(IntList::new).limit(sites).toArray(IntList[]::new);
    chosen = new boolean[sites];
    loss = new long[sites];
    gain = new long[sites];
    changedAt = new long[sites];
    Arrays.fill(chosen, 0, kept, true);
  }

  void add(Demand demand) {
    var row = new Row(demand);
    for (int site : demand.sites) {
      rowsOfSite[site].add(rows.size());
      if (chosen[site]) {
        row.chosen.add(site);
      }
    }
    if (row.surplus() <= 0) {
      charge(row, row.weight);
    }
    if (row.surplus() < 0) {
      unmet.add(rows.size());
    }
    rows.add(row);
  }

  List<Demand> demands() {
    return rows.stream().map(row -> row.demand).toList();
  }

  boolean allMet() {
    return unmet.size() == 0;
  }

  int size() {
    return kept + frozen.size() + movable.size();
  }

  boolean canMove() {
    return movable.size() > 0;
  }

  /** Goes back to a layout, of which only the sites in {@code window} may then move. */
  void restart(List<Integer> layout, Set<Integer> window) {
    for (int site : frozen.toArray()) {
      frozen.remove(site);
      movable.add(site);
    }
    Set<Integer> wanted = new HashSet<>(layout);
    Arrays.stream(movable.toArray()).filter(site -> !wanted.contains(site)).forEach(this::release);
    layout.stream().filter(site -> !chosen[site]).forEach(this::choose);
    for (int site : movable.toArray()) {
      if (!window.contains(site)) {
        movable.remove(site);
        frozen.add(site);
      }
    }
  }

  /** A count of elementary operations, which stands in for time and is the same everywhere. */
  long work() {
    return work;
  }

  List<Integer> layout() {
    return Stream.of(IntStream.range(0, kept).toArray(), frozen.toArray(), movable.toArray())
        .flatMapToInt(Arrays::stream)
        .sorted()
        .boxed()
        .toList();
  }

  /** Moves one relay toward an unmet demand. */
  void step() {
    grow(shrink());
    for (int i = 0; i < unmet.size(); i++) {
      Row row = rows.get(unmet.get(i));
      row.weight++;
      charge(row, 1);
    }
  }

  /** Takes away the relay that is missed least, and returns its site, or -1 if none can go. */
  int shrink() {
    int best = -1;
    for (int i = 0; i < movable.size(); i++) {
      int site = movable.get(i);
      if ((site != lastAdded || movable.size() == 1)
          && (best < 0 || prefers(site, best, loss[best] - loss[site]))) {
        best = site;
      }
    }
    if (best >= 0) {
      release(best);
    }
    work += 100;
    return best;
  }

  /**
   * Adds the relay that helps most among those for one unmet demand, if possible not on {@code
   * avoid}.
   */
  void grow(int avoid) {
    int[] candidates = rows.get(unmet.get(random.nextInt(unmet.size()))).demand.sites;
    for (int site : candidates) {
      gain[site] = 0;
    }
    for (int i = 0; i < unmet.size(); i++) {
      Row row = rows.get(unmet.get(i));
      int weight = row.weight;
      for (int site : row.demand.sites) {
        gain[site] += weight;
      }
      work += row.demand.sites.length;
    }
    int best = -1;
    for (int site : candidates) {
      if (!chosen[site]
          && site != avoid
          && (best < 0 || prefers(site, best, gain[site] - gain[best]))) {
        best = site;
      }
    }
    choose(best < 0 ? avoid : best);
    work += 4L * (candidates.length + movable.size());
  }

  /** A tie goes to the site that has been left alone longest. */
  private boolean prefers(int site, int other, long advantage) {
    return advantage > 0 || (advantage == 0 && changedAt[site] < changedAt[other]);
  }

  private void choose(int site) {
    chosen[site] = true;
    movable.add(site);
    lastAdded = site;
    loss[site] = 0;
    IntList touched = touch(site);
    for (int i = 0; i < touched.size(); i++) {
      Row row = rows.get(touched.get(i));
      if (row.surplus() == 0) {
        charge(row, -row.weight);
      }
      row.chosen.add(site);
      if (row.surplus() <= 0) {
        loss[site] += row.weight;
      }
      if (row.surplus() == 0) {
        unmet.remove(touched.get(i));
      }
    }
  }

  private void release(int site) {
    chosen[site] = false;
    movable.remove(site);
    IntList touched = touch(site);
    for (int i = 0; i < touched.size(); i++) {
      Row row = rows.get(touched.get(i));
      row.chosen.remove(site);
      if (row.surplus() == 0) {
        charge(row, row.weight);
      } else if (row.surplus() == -1) {
        unmet.add(touched.get(i));
      }
    }
  }

  private IntList touch(int site) {
    changedAt[site] = ++clock;
    work += 12L * rowsOfSite[site].size();
    return rowsOfSite[site];
  }

  private void charge(Row row, int weight) {
    for (int i = 0; i < row.chosen.size(); i++) {
      loss[row.chosen.get(i)] += weight;
    }
  }
}
