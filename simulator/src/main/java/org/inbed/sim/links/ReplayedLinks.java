package org.inbed.sim.links;

import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.inbed.input.BadInput;
import org.inbed.sim.links.LinkTable.Series;
import org.inbed.sim.links.LinkTrace.Row;

/**
 * A trace in time. A burst holds until its sender's next. Whoever has no row in it did not hear it,
 * and a burst that is long overdue was heard by nobody.
 */
final class ReplayedLinks {
  /** The receivers of one burst report within seconds of each other. */
  private static final long BURST_MICROS = 60_000_000;

  private static final double OVERDUE = 1.5;
  private static final long MAX_VALUES = 20_000_000;

  private record Burst(long micros, Map<Integer, Row> heard) {
    boolean takes(Row row) {
      Row earlier = heard.get(row.to());
      return row.micros() - micros < BURST_MICROS
          && (earlier == null || earlier.micros() == row.micros());
    }
  }

  private final Path file;
  private final long startMicros;
  private final long endMicros;
  private long values;

  ReplayedLinks(Path file, long startMicros, long endMicros) {
    this.file = file;
    this.startMicros = startMicros;
    this.endMicros = endMicros;
  }

  LinkTable of(NavigableSet<Integer> nodes, List<Row> rows) {
    var bySender = new TreeMap<Integer, List<Burst>>();
    for (Row row : rows.stream().sorted(Comparator.comparingLong(Row::micros)).toList()) {
      List<Burst> bursts = bySender.computeIfAbsent(row.from(), id -> new ArrayList<>());
      if (bursts.isEmpty() || !bursts.get(bursts.size() - 1).takes(row)) {
        bursts.add(new Burst(row.micros(), new HashMap<>()));
      }
      bursts.get(bursts.size() - 1).heard().put(row.to(), row);
    }
    long period = usualGap(bySender);
    var links = new TreeMap<Integer, SortedMap<Integer, Series>>();
    bySender.forEach((from, bursts) -> links.put(from, series(withSilences(bursts, period))));
    return new LinkTable(nodes, links);
  }

  /** The median time between one sender's bursts. */
  private long usualGap(Map<Integer, List<Burst>> bySender) {
    var gaps = new ArrayList<Long>();
    for (List<Burst> bursts : bySender.values()) {
      for (int i = 1; i < bursts.size(); i++) {
        gaps.add(bursts.get(i).micros() - bursts.get(i - 1).micros());
      }
    }
    gaps.sort(null);
    return gaps.isEmpty() ? endMicros - startMicros : gaps.get(gaps.size() / 2);
  }

  private List<Burst> withSilences(List<Burst> bursts, long period) {
    var all = new ArrayList<Burst>();
    if (bursts.get(0).micros() - startMicros > OVERDUE * period) {
      all.add(new Burst(startMicros, Map.of()));
    }
    for (int i = 0; i < bursts.size(); i++) {
      Burst burst = bursts.get(i);
      all.add(burst);
      long next = i + 1 < bursts.size() ? bursts.get(i + 1).micros() : endMicros;
      if (next - burst.micros() > OVERDUE * period) {
        all.add(new Burst(burst.micros() + period, Map.of()));
      }
    }
    return all;
  }

  private SortedMap<Integer, Series> series(List<Burst> bursts) {
    long[] times = Longs.toArray(bursts.stream().map(b -> b.micros() - startMicros).toList());
    // Senders take turns, so the first round stands for the time before it as well.
    times[0] = 0;
    var out = new TreeMap<Integer, Series>();
    for (int i = 0; i < times.length; i++) {
      for (Row row : bursts.get(i).heard().values()) {
        Series link = out.computeIfAbsent(row.to(), id -> newSeries(times));
        link.pdr[i] = row.pdr();
        link.rssiDbm[i] = row.rssiDbm();
      }
    }
    return out;
  }

  private Series newSeries(long[] times) {
    values += times.length;
    if (values > MAX_VALUES) {
      throw BadInput.in(
          file,
          "links times bursts come to more than " + MAX_VALUES,
          "Replay a shorter part of the trace");
    }
    return new Series(times);
  }
}
