package org.inbed.coverage;

import java.util.Arrays;

/**
 * What each node of a graph depends on to reach the root. A node's gate is the nearest other node
 * that all its paths pass through; for one with two separate paths that is the root itself.
 */
public final class Gates {
  private static final int NONE = -1;

  private final int root;
  private final int[] gates;

  /** Tarjan's search for cut vertices, without recursion. */
  public Gates(int[][] neighbours, int root) {
    this.root = root;
    int size = neighbours.length;
    int[] order = new int[size];
    int[] found = new int[size];
    int[] low = new int[size];
    int[] parent = new int[size];
    int[] cursor = new int[size];
    int visited = 1;
    order[0] = root;
    found[root] = 1;
    parent[root] = NONE;
    for (int node = root; node != NONE; ) {
      if (cursor[node] == neighbours[node].length) {
        int child = node;
        node = parent[child];
        if (node != NONE) {
          low[node] = Math.min(low[node], low[child]);
        }
        continue;
      }
      int next = neighbours[node][cursor[node]++];
      if (found[next] == 0) {
        order[visited++] = next;
        found[next] = visited;
        low[next] = visited;
        parent[next] = node;
        node = next;
      } else {
        low[node] = Math.min(low[node], found[next]);
      }
    }
    gates = new int[size];
    Arrays.fill(gates, NONE);
    gates[root] = root;
    for (int i = 1; i < visited; i++) {
      int node = order[i];
      gates[node] = low[node] >= found[parent[node]] ? parent[node] : gates[parent[node]];
    }
  }

  public boolean reaches(int node) {
    return gates[node] != NONE;
  }

  /** Whether it still reaches the root after any one other node fails. */
  public boolean isRobust(int node) {
    return gates[node] == root;
  }

  /** Only for a node that {@link #reaches} the root. */
  public int gate(int node) {
    return gates[node];
  }

  public boolean reachesWithout(int node, int failed) {
    int on = node;
    while (on != NONE && on != root && on != failed) {
      on = gates[on];
    }
    return on == root;
  }
}
