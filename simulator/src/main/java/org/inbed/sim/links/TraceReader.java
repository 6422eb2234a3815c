package org.inbed.sim.links;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.inbed.input.BadInput;
import org.inbed.input.Column;
import org.inbed.input.CsvTable;
import org.inbed.input.Names;
import org.inbed.input.RowLimit;
import org.inbed.input.TextFile;
import org.inbed.radio.RadioSettings;
import org.inbed.sim.links.LinkTrace.Row;

/** Reads both formats: K7 is the links table with a time column, under a line of JSON. */
final class TraceReader {
  private static final int MAX_ROWS = 2_000_000;
  private static final int MAX_NODES = 10_000;
  private static final int MAX_ID = 65_533;

  /** Testbeds count duplicates, so a PDR may pass 1. Far above that it is a percentage. */
  private static final double MAX_PDR = 2;

  private static final Column TIME = Column.optional("datetime");
  private static final Column FROM = Column.required("src", "source", "from");
  private static final Column TO = Column.required("dst", "destination", "to");
  private static final Column CHANNEL = Column.optional("channel");
  private static final Column PDR = Column.required("pdr");
  private static final Column RSSI = Column.required("mean_rssi", "rssi", "rssi_dbm");

  private final Path file;
  private String lastTime = "never";
  private long lastMicros;

  TraceReader(Path file) {
    this.file = file;
  }

  LinkTrace read() {
    RowLimit.check(file, TextFile.DEFAULT_MAX_BYTES, MAX_ROWS, "Keep only one channel");
    var rows = new ArrayList<Row>();
    var ids = new BitSet();
    try (CsvTable table = CsvTable.open(file, TIME, FROM, TO, CHANNEL, PDR, RSSI)) {
      while (table.next()) {
        if (rows.size() == MAX_ROWS) {
          throw table.fault("a trace has at most " + MAX_ROWS + " rows", "Keep only one channel");
        }
        Row row = row(table);
        rows.add(row);
        if (!ids.get(row.from()) || !ids.get(row.to())) {
          ids.set(row.from());
          ids.set(row.to());
          if (ids.cardinality() > MAX_NODES) {
            throw table.fault("a trace has at most " + MAX_NODES + " nodes", "Split the network");
          }
        }
      }
      if (rows.isEmpty()) {
        throw table.fault("no link follows the header", "Add a row for each link that was heard");
      }
      if (!table.has(TIME)) {
        refuseStrayRepeats(rows);
      }
      var nodes = new TreeSet<Integer>();
      ids.stream().forEach(nodes::add);
      return new LinkTrace(file, rows, nodes, table.has(TIME));
    }
  }

  /** Where most links have one row, a second would count as a burst that all the others missed. */
  private void refuseStrayRepeats(List<Row> rows) {
    long[] links = rows.stream().mapToLong(TraceReader::link).sorted().toArray();
    int[] repeats =
        IntStream.range(1, links.length).filter(i -> links[i] == links[i - 1]).toArray();
    long repeated = Arrays.stream(repeats).filter(i -> i < 2 || links[i] != links[i - 2]).count();
    if (repeated > 0 && 2 * repeated <= links.length - repeats.length) {
      Row row = rows.stream().filter(r -> link(r) == links[repeats[0]]).findFirst().orElseThrow();
      throw BadInput.in(
          file,
          "the link from " + row.from() + " to " + row.to() + " is listed twice",
          "Keep one row, or add a datetime column if the rows are bursts");
    }
  }

  private static long link(Row row) {
    return (long) row.channel() << 32 | (long) row.from() << 16 | row.to();
  }

  private Row row(CsvTable table) {
    long micros = table.has(TIME) ? micros(table) : 0;
    int from = table.integer(FROM, 0, MAX_ID);
    int to = table.integer(TO, 0, MAX_ID);
    if (from == to) {
      throw table.fault("node " + from + " has a link to itself", "Remove the row");
    }
    int channel =
        table.isBlank(CHANNEL)
            ? LinkTrace.ANY_CHANNEL
            : table.integer(CHANNEL, RadioSettings.FIRST_CHANNEL, RadioSettings.LAST_CHANNEL);
    double pdr = table.number(PDR);
    if (pdr < 0 || pdr > MAX_PDR) {
      throw table.fault(
          "pdr " + Names.quote(table.text(PDR)) + " is out of range",
          "Write it as a fraction from 0 to 1");
    }
    // Nothing was heard, so whatever stands for the RSSI means nothing.
    double rssi = pdr == 0 ? Double.NEGATIVE_INFINITY : table.number(RSSI, -128, 20);
    return new Row(micros, from, to, channel, Math.min(1, pdr), (float) rssi);
  }

  private long micros(CsvTable table) {
    String text = table.text(TIME);
    if (!text.equals(lastTime)) {
      try {
        lastMicros = Math.multiplyExact(Timestamps.parse(text).toEpochMilli(), 1000L);
      } catch (DateTimeException | ArithmeticException e) {
        String problem =
            Timestamps.orderIsInDoubt(text)
                ? " could begin with the day or the month"
                : " is not a date and time";
        throw table.fault(
            "datetime " + Names.quote(text) + problem, "Write it like 2018-01-11 16:32:22");
      }
      lastTime = text;
    }
    return lastMicros;
  }
}
