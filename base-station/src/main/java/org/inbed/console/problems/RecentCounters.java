package org.inbed.console.problems;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;

/** What each node has counted lately. Totals since a node started would hide today's trouble. */
public final class RecentCounters {
  static final int WINDOW_MINUTES = 10;
  static final String LATELY = "in the last " + WINDOW_MINUTES + " minutes";
  static final String RESTARTS = "restarts";

  private static final long WINDOW_MILLIS = WINDOW_MINUTES * 60_000L;

  /** Growth is pooled, so that a node has at most {@code WINDOW_MILLIS / BUCKET_MILLIS} entries. */
  private static final long BUCKET_MILLIS = 30_000;

  private record Bucket(long startMillis, Map<String, Long> growth) {}

  private final Map<Integer, MeshNode> last = new HashMap<>();
  private final Map<Integer, Deque<Bucket>> buckets = new HashMap<>();

  private final Map<Integer, Long> silentAtMillis = new HashMap<>();

  /** {@code nowMillis} is on a clock that never steps. */
  public synchronized void observe(NetworkView network, long nowMillis) {
    // The report that counts a neighbour's silence can come minutes after it.
    silentAtMillis.values().removeIf(at -> nowMillis - at > 2 * WINDOW_MILLIS);
    for (MeshNode node : network.nodes()) {
      if (node.role() == Role.RELAY && node.state() == State.DOWN) {
        silentAtMillis.put(node.id(), nowMillis);
      }
      Deque<Bucket> recent = buckets.computeIfAbsent(node.id(), id -> new ArrayDeque<>());
      recent.removeIf(bucket -> nowMillis - bucket.startMillis() > WINDOW_MILLIS);
      // The first report's totals are of unknown age, so they only set the mark.
      MeshNode before = node.counters().isEmpty() ? null : last.put(node.id(), node);
      if (before == null
          || (before.counters().equals(node.counters()) && before.restarts() == node.restarts())) {
        continue;
      }
      if (recent.isEmpty() || nowMillis - recent.getLast().startMillis() >= BUCKET_MILLIS) {
        recent.add(new Bucket(nowMillis, new HashMap<>()));
      }
      addGrowth(before, node, recent.getLast().growth());
    }
  }

  public synchronized Map<String, Long> of(int node) {
    Map<String, Long> sum = new TreeMap<>();
    for (Bucket bucket : buckets.getOrDefault(node, new ArrayDeque<>())) {
      bucket.growth().forEach((name, count) -> sum.merge(name, count, Long::sum));
    }
    return sum;
  }

  /** The relays whose outage may be in the counts of their neighbours. */
  synchronized Set<Integer> silentLately() {
    return Set.copyOf(silentAtMillis.keySet());
  }

  private static void addGrowth(MeshNode before, MeshNode now, Map<String, Long> growth) {
    boolean reset =
        now.counters().entrySet().stream()
            .anyMatch(
                total -> total.getValue() < before.counters().getOrDefault(total.getKey(), 0L));
    Map<String, Long> mark = reset ? Map.of() : before.counters();
    now.counters()
        .forEach(
            (name, total) -> growth.merge(name, total - mark.getOrDefault(name, 0L), Long::sum));
    growth.merge(RESTARTS, Math.max(0L, now.restarts() - before.restarts()), Long::sum);
  }
}
