package org.inbed.coverage;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.inbed.ward.Point;

/** The links with the margin among the base station, which is node 0, and the relays. */
public final class Backhaul {
  public static final int NO_NODE = -1;

  private final LinkBudget budget;
  private final List<Point> nodes;
  private final int[][] neighbours;
  private final Gates gates;

  public Backhaul(LinkBudget budget, List<Point> nodes) {
    this.budget = budget;
    this.nodes = List.copyOf(nodes);
    BitSet[] links = Stream.generate(BitSet::new).limit(nodes.size()).toArray(BitSet[]::new);
    for (int a = 0; a < links.length; a++) {
      for (int b = 0; b < a; b++) {
        if (budget.linked(nodes.get(a), nodes.get(b))) {
          links[a].set(b);
          links[b].set(a);
        }
      }
    }
    neighbours = Arrays.stream(links).map(set -> set.stream().toArray()).toArray(int[][]::new);
    gates = new Gates(neighbours, 0);
  }

  public List<Point> nodes() {
    return nodes;
  }

  public Gates gates() {
    return gates;
  }

  /** Each node's next hop when {@code failed} is gone: fewest hops, then the strongest link. */
  public int[] parents(int failed) {
    int[] parents = new int[nodes.size()];
    int[] hops = new int[nodes.size()];
    Arrays.fill(parents, NO_NODE);
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : neighbours[node]) {
        if (next == 0 || next == failed) {
          continue;
        }
        if (parents[next] == NO_NODE) {
          parents[next] = node;
          hops[next] = hops[node] + 1;
          queue.add(next);
        } else if (hops[next] == hops[node] + 1
            && headroomDb(next, node) > headroomDb(next, parents[next])) {
          parents[next] = node;
        }
      }
    }
    return parents;
  }

  public double headroomDb(int a, int b) {
    return budget.headroomDb(nodes.get(a), nodes.get(b), false);
  }
}
