package org.inbed.sim.links;

import java.util.Collections;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * The tree that no routing protocol can beat: least expected transmissions (ETX) to the root.
 *
 * @param paths by node, for those that have one; the root is left out
 */
public record BestTree(SortedMap<Integer, Path> paths, int unreachable) {
  /** One node's way to the root. */
  public record Path(int node, int parent, int hops, double etx) {}

  /** A link's ETX; infinite if it is of no use. */
  interface Cost {
    double etx(int child, int parent);
  }

  /** At that time, without the dead nodes. A link costs 1 / (PDR out x PDR back). */
  public static BestTree of(LinkTable links, int root, long micros, Set<Integer> dead) {
    return of(
        links.nodes(),
        root,
        dead,
        links::neighbours,
        (a, b) -> 1 / (links.pdr(a, b, micros) * links.pdr(b, a, micros)));
  }

  static BestTree of(
      Set<Integer> nodes, int root, Set<Integer> dead, IntFunction<int[]> neighbours, Cost cost) {
    var paths = new TreeMap<Integer, Path>();
    var open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Path::etx)
                .thenComparingInt(Path::node)
                .thenComparingInt(Path::parent));
    open.add(new Path(root, root, 0, 0));
    while (!open.isEmpty()) {
      Path best = open.remove();
      if (dead.contains(best.node()) || paths.putIfAbsent(best.node(), best) != null) {
        continue;
      }
      for (int child : neighbours.apply(best.node())) {
        double etx = best.etx() + cost.etx(child, best.node());
        if (Double.isFinite(etx) && !paths.containsKey(child)) {
          open.add(new Path(child, best.node(), best.hops() + 1, etx));
        }
      }
    }
    paths.remove(root);
    long living = nodes.stream().filter(id -> id != root && !dead.contains(id)).count();
    return new BestTree(Collections.unmodifiableSortedMap(paths), (int) living - paths.size());
  }

  public double sumEtx() {
    double sum = 0;
    for (Path path : paths.values()) {
      sum += path.etx();
    }
    return sum;
  }

  /** Per node that has a path; 0 if none has. */
  public double meanEtx() {
    return sumEtx() / Math.max(1, paths.size());
  }

  public double worstEtx() {
    return paths.values().stream().mapToDouble(Path::etx).max().orElse(0);
  }
}
