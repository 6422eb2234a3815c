package org.inbed.recording;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.inbed.detect.Sample;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.recording.SampleColumns.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Reads a live stream, from a pipe or a serial port, one line at a time and without delay. A header
 * may come at any time, as when the sensor restarts. A stream joined after its header is read as
 * {@code t,mv}, {@code t,ax,ay,az} or {@code t,ax,ay,az,gx,gy,gz} once two lines agree on which.
 */
public final class SampleLines {
  public static final int MAX_LINE_CHARS = 1024;

  private static final Pattern SEPARATOR = Pattern.compile("\\s*[;\t]\\s*");
  private static final Pattern COMMA = Pattern.compile("\\s*,\\s*");
  private static final Map<Integer, List<String>> USUAL_HEADERS =
      Map.of(
          2, List.of("t", "mv"),
          4, List.of("t", "ax", "ay", "az"),
          7, List.of("t", "ax", "ay", "az", "gx", "gy", "gz"));

  private record Layout(
      Map<Field, Integer> indexes, int width, SampleColumns columns, UnitFinder units) {}

  private final String source;
  private final Units stated;
  private @Nullable Layout layout;
  private long lineNumber;
  private int previousWidth;

  public SampleLines(String source) {
    this(source, Units.UNSTATED);
  }

  public SampleLines(String source, Units stated) {
    this.source = source;
    this.stated = stated;
  }

  /**
   * The line's sample, with the stream's own time; empty for a header, a comment or a gap. A bad
   * line throws {@link BadInput}, and the next line is read as if it had not come.
   */
  public Optional<Sample> accept(String line) {
    lineNumber++;
    if (line.length() > MAX_LINE_CHARS) {
      throw fault("the line is over " + MAX_LINE_CHARS + " characters", "Check the baud rate");
    }
    String text = line.strip();
    if (text.isEmpty() || text.startsWith("#")) {
      return Optional.empty();
    }
    Pattern separator = text.indexOf(';') >= 0 || text.indexOf('\t') >= 0 ? SEPARATOR : COMMA;
    List<String> cells = List.of(separator.split(text, -1));
    if (cells.stream().allMatch(cell -> Double.isNaN(Numbers.parse(cell)))) {
      layout = layoutOf(cells);
      return Optional.empty();
    }
    boolean sameWidth = cells.size() == previousWidth;
    previousWidth = cells.size();
    if (layout == null && sameWidth) {
      List<String> header = USUAL_HEADERS.get(cells.size());
      if (header == null) {
        throw fault("the columns are unclear", "Send a header first, like t,ax,ay,az");
      }
      layout = layoutOf(header);
    }
    return layout == null ? Optional.empty() : read(layout, cells);
  }

  private Optional<Sample> read(Layout known, List<String> cells) {
    if (cells.size() != known.width) {
      throw fault(
          "the line has " + cells.size() + " cells instead of " + known.width,
          "Check the cable and the baud rate");
    }
    var row = new Cells(known.indexes, cells);
    Reading reading = known.columns.read(row);
    if (reading.hasGap()) {
      return Optional.empty();
    }
    known.units.observe(reading);
    if (known.units.hasSeenEnough(known.columns.hasMotion())) {
      known.units.check();
    }
    return Optional.of(known.units.convert(known.units.micros(reading, row), reading.sample()));
  }

  private Layout layoutOf(List<String> header) {
    var indexes = new IdentityHashMap<Field, Integer>();
    SampleColumns.ALL.forEach(field -> indexes.put(field, field.indexIn(header)));
    var columns = new SampleColumns(new Cells(indexes, header));
    return new Layout(
        indexes, header.size(), columns, new UnitFinder(source, stated, columns.namedUnits()));
  }

  private BadInput fault(String problem, String mend) {
    return BadInput.at(source, lineNumber, problem, mend);
  }

  private final class Cells implements Row {
    private final Map<Field, Integer> indexes;
    private final List<String> cells;

    Cells(Map<Field, Integer> indexes, List<String> cells) {
      this.indexes = indexes;
      this.cells = cells;
    }

    @Override
    public boolean has(Field field) {
      return indexes.getOrDefault(field, -1) >= 0;
    }

    @Override
    public String text(Field field) {
      return cells.get(indexes.getOrDefault(field, -1));
    }

    @Override
    public double number(Field field) {
      double value = Numbers.parse(text(field));
      if (Double.isNaN(value)) {
        throw fault(
            field.name() + " " + Names.quote(text(field)) + " is not a number",
            "Check the cable and the baud rate");
      }
      return value;
    }

    @Override
    public BadInput fault(String problem, String mend) {
      return SampleLines.this.fault(problem, mend);
    }
  }
}
