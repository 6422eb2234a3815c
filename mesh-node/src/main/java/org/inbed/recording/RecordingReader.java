package org.inbed.recording;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.input.BadInput;
import org.inbed.input.Column;
import org.inbed.input.CsvTable;
import org.inbed.recording.SampleColumns.Reading;
import org.jspecify.annotations.Nullable;

/** Reads a recording of any length, one sample at a time. Faults are {@link BadInput}s. */
public final class RecordingReader implements AutoCloseable {
  /** How many rows are read ahead, at most, to find the units. */
  private static final int MAX_AHEAD = 50_000;

  /** Radios deliver a little out of order; more than this is a reset clock or an unsorted file. */
  private static final long MAX_DISORDER_MICROS = 1_000_000;

  private final String name;
  private final CsvTable table;
  private final Row row;
  private final SampleColumns columns;
  private final UnitFinder units;
  private final Queue<Sample> ahead = new ArrayDeque<>();
  private long newest = Long.MIN_VALUE / 2;
  private long gaps;
  private long firstGapLine;

  private RecordingReader(String name, CsvTable table, Units stated) {
    this.name = name;
    this.table = table;
    row = new TableRow(table);
    columns = new SampleColumns(row);
    units = new UnitFinder(name, stated, columns.namedUnits());
    while (ahead.size() < MAX_AHEAD && !units.hasSeenEnough(columns.hasMotion())) {
      Sample sample = readRow();
      if (sample == null) {
        break;
      }
      ahead.add(sample);
    }
    if (ahead.isEmpty() && gaps > 0) {
      throw BadInput.at(
          name, firstGapLine, "this and every later row lacks a value", "Fill in the empty column");
    }
    if (ahead.isEmpty()) {
      throw BadInput.in(name, "there are no samples", "Add rows below the header");
    }
    units.check();
  }

  public static RecordingReader open(Path file, Units stated) {
    CsvTable table =
        CsvTable.open(file, SampleColumns.ALL.stream().map(Field::column).toArray(Column[]::new));
    try {
      return new RecordingReader(file.toString(), table, stated);
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** Throws unless the recording has the columns that this placement needs. */
  public void require(Placement placement) {
    if (placement == Placement.ECG && !columns.hasEcg()) {
      throw BadInput.in(
          name, "there is no ECG", "Add a column mv, or use the placement thigh, chest or waist");
    }
    if (placement != Placement.ECG && !columns.hasMotion()) {
      throw BadInput.in(
          name, "there is no acceleration", "Add columns ax, ay and az, or use the placement ecg");
    }
  }

  public boolean hasEcg() {
    return columns.hasEcg();
  }

  /** The next sample, or null at the end. */
  public @Nullable Sample next() {
    Sample raw = ahead.isEmpty() ? readRow() : ahead.remove();
    return raw == null ? null : units.convert(raw.micros(), raw);
  }

  /** What was assumed or left out so far. */
  public List<String> notes() {
    var notes = new ArrayList<>(units.notes());
    if (gaps > 0) {
      notes.add("rows with a missing value, read as gaps: " + gaps + ", from line " + firstGapLine);
    }
    return notes;
  }

  private @Nullable Sample readRow() {
    while (table.next()) {
      Reading reading = columns.read(row);
      if (reading.hasGap()) {
        firstGapLine = gaps++ == 0 ? table.line() : firstGapLine;
        continue;
      }
      units.observe(reading);
      long micros = units.micros(reading, row);
      if (newest - micros > MAX_DISORDER_MICROS) {
        throw table.fault(
            String.format(Locale.ROOT, "time goes back by %.3f s", (newest - micros) / 1e6),
            "Sort the rows by time, or split the file where its clock starts again");
      }
      newest = Math.max(newest, micros);
      return reading.sample().at(micros);
    }
    return null;
  }

  @Override
  public void close() {
    table.close();
  }

  private record TableRow(CsvTable table) implements Row {
    @Override
    public boolean has(Field field) {
      return table.has(field.column());
    }

    @Override
    public String text(Field field) {
      return table.text(field.column());
    }

    @Override
    public double number(Field field) {
      return table.number(field.column());
    }

    @Override
    public BadInput fault(String problem, String mend) {
      return table.fault(problem, mend);
    }
  }
}
