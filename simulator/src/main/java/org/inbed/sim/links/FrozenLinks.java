package org.inbed.sim.links;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.inbed.sim.links.LinkTable.Series;
import org.inbed.sim.links.LinkTrace.Row;

/** A trace's mean. A burst that nobody heard leaves no row, yet must count as PDR 0. */
final class FrozenLinks {
  private static final long[] ALWAYS = {0};

  private FrozenLinks() {}

  static LinkTable of(NavigableSet<Integer> nodes, List<Row> rows) {
    Map<Long, List<Row>> byLink =
        rows.stream().collect(groupingBy(row -> (long) row.from() << 16 | row.to()));
    int bursts = byLink.values().stream().mapToInt(List::size).max().orElse(1);
    var links = new TreeMap<Integer, SortedMap<Integer, Series>>();
    for (List<Row> all : byLink.values()) {
      List<Row> heard = all.stream().filter(row -> row.pdr() > 0).toList();
      if (heard.isEmpty()) {
        continue;
      }
      double pdrSum = 0;
      double rssiSum = 0;
      for (Row row : heard) {
        pdrSum += row.pdr();
        rssiSum += row.rssiDbm();
      }
      var mean = new Series(ALWAYS);
      mean.pdr[0] = pdrSum / bursts;
      mean.rssiDbm[0] = (float) (rssiSum / heard.size());
      links.computeIfAbsent(all.get(0).from(), id -> new TreeMap<>()).put(all.get(0).to(), mean);
    }
    return new LinkTable(nodes, links);
  }
}
