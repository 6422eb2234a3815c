package org.inbed.sim.links;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.inbed.input.BadInput;

/** A K7 trace or a CSV of links, gzipped or not. */
public final class LinkTrace {
  /** The channel of a row that names none. It counts on every channel. */
  static final int ANY_CHANNEL = 0;

  /** One burst as one receiver heard it. */
  record Row(long micros, int from, int to, int channel, double pdr, float rssiDbm) {}

  private final Path file;
  private final List<Row> rows;
  private final boolean timed;
  private final NavigableSet<Integer> nodes;
  private final NavigableSet<Integer> channels = new TreeSet<>();
  private final long startMicros;
  private final long endMicros;

  LinkTrace(Path file, List<Row> rows, NavigableSet<Integer> nodes, boolean timed) {
    this.file = file;
    this.rows = rows;
    this.nodes = Collections.unmodifiableNavigableSet(nodes);
    this.timed = timed;
    rows.stream().mapToInt(Row::channel).filter(c -> c != ANY_CHANNEL).forEach(channels::add);
    var times = rows.stream().mapToLong(Row::micros).summaryStatistics();
    startMicros = times.getMin();
    endMicros = times.getMax();
  }

  public static LinkTrace read(Path file) {
    return new TraceReader(file).read();
  }

  /** Every ID that sends or hears on any channel, in order. */
  public NavigableSet<Integer> nodes() {
    return nodes;
  }

  /** The channels that rows name; empty if none does. */
  public NavigableSet<Integer> channels() {
    return Collections.unmodifiableNavigableSet(channels);
  }

  /** From the first row to the last; 0 for a snapshot. */
  public long spanMicros() {
    return endMicros - startMicros;
  }

  /** Rejects an ID, given with that option, that is not in the trace. */
  public void requireNode(int id, String option) {
    if (!nodes.contains(id)) {
      throw BadInput.in(
          option + " " + id,
          file + " has no such node",
          "Choose one of its %d nodes, from %d to %d"
              .formatted(nodes.size(), nodes.first(), nodes.last()));
    }
  }

  /** Each link at its mean: the sum of its PDRs over the largest row count of any link. */
  public LinkTable frozen(int channel) {
    return FrozenLinks.of(nodes, rowsOn(channel));
  }

  /** Each link as its sender's latest burst found it, with the trace's first row at time 0. */
  public LinkTable replayed(int channel) {
    if (!timed) {
      throw BadInput.in(
          file, "has no datetime column to replay", "Leave out --replay, or give a K7 trace");
    }
    return new ReplayedLinks(file, startMicros, endMicros).of(nodes, rowsOn(channel));
  }

  List<Row> rowsOn(int channel) {
    List<Row> chosen =
        rows.stream().filter(r -> r.channel() == channel || r.channel() == ANY_CHANNEL).toList();
    if (chosen.isEmpty()) {
      throw BadInput.in(file, "has no row on channel " + channel, "Choose one of " + channels);
    }
    return chosen;
  }
}
