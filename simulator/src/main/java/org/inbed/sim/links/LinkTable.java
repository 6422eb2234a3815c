package org.inbed.sim.links;

import com.google.common.collect.TreeMultimap;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.NavigableSet;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The directed links of one channel, over time. Immutable, so runs may share one. */
public final class LinkTable {
  /** A link's values, each in force from its time on. The first time is 0. */
  static final class Series {
    private final long[] fromMicros;
    final double[] pdr;
    final float[] rssiDbm;

    Series(long[] fromMicros) {
      this.fromMicros = fromMicros;
      pdr = new double[fromMicros.length];
      rssiDbm = new float[fromMicros.length];
      Arrays.fill(rssiDbm, Float.NEGATIVE_INFINITY);
    }

    int indexAt(long micros) {
      int found = Arrays.binarySearch(fromMicros, micros);
      return found >= 0 ? found : -found - 2;
    }
  }

  private static final int[] NOBODY = {};

  private final NavigableSet<Integer> nodes;
  private final int[][] hearers;
  private final Series[][] series;
  private final int[][] neighbours;

  LinkTable(NavigableSet<Integer> nodes, SortedMap<Integer, SortedMap<Integer, Series>> links) {
    this.nodes = Collections.unmodifiableNavigableSet(nodes);
    int size = nodes.last() + 1;
    hearers = new int[size][];
    series = new Series[size][];
    neighbours = new int[size][];
    Arrays.fill(hearers, NOBODY);
    Arrays.fill(neighbours, NOBODY);
    var either = TreeMultimap.<Integer, Integer>create();
    links.forEach(
        (from, out) -> {
          hearers[from] = Ints.toArray(out.keySet());
          series[from] = out.values().toArray(Series[]::new);
          either.putAll(from, out.keySet());
          out.keySet().forEach(to -> either.put(to, from));
        });
    either.keySet().forEach(node -> neighbours[node] = Ints.toArray(either.get(node)));
  }

  public NavigableSet<Integer> nodes() {
    return nodes;
  }

  /** Who ever hears the node or is heard by it, in order. */
  public int[] neighbours(int node) {
    return node >= 0 && node < neighbours.length ? neighbours[node].clone() : NOBODY;
  }

  public double pdr(int from, int to, long micros) {
    Series link = link(from, to);
    return link == null ? 0 : link.pdr[link.indexAt(micros)];
  }

  /** Negative infinity while nothing is heard. */
  public double rssiDbm(int from, int to, long micros) {
    Series link = link(from, to);
    return link == null ? Double.NEGATIVE_INFINITY : link.rssiDbm[link.indexAt(micros)];
  }

  /** Whether the link passes every frame, or none, for all time. */
  boolean isCertain(int from, int to) {
    Series link = link(from, to);
    return link == null || (link.pdr.length == 1 && link.pdr[0] == 1);
  }

  private @Nullable Series link(int from, int to) {
    int index = from >= 0 && from < hearers.length ? Arrays.binarySearch(hearers[from], to) : -1;
    return index < 0 ? null : series[from][index];
  }
}
