package org.inbed.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as people and spreadsheets save it, read one row at a time. The separator, the decimal
 * mark and the header's line are found from the file; empty rows are skipped.
 *
 * <pre>{@code
 * try (CsvTable table = CsvTable.open(file, DISTANCE, RSSI)) {
 *   while (table.next()) { use(table.number(DISTANCE), table.number(RSSI, -120, 20)); }
 * }
 * }</pre>
 */
public final class CsvTable implements AutoCloseable {
  private static final int SNIFFED_LINES = 100;

  private final TextFile file;
  private final List<String> firstLines = new ArrayList<>();
  private final CsvLayout layout;
  private final Map<Column, Integer> indexes = new HashMap<>();
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private String[] cells = new String[0];
  private long line;
  private int charsInRow;
  private boolean decimalPointSeen;
  private boolean decimalCommaSeen;

  private CsvTable(TextFile file, List<Column> columns) throws IOException {
    this.file = file;
    int chars = 0;
    while (firstLines.size() < SNIFFED_LINES && chars < TextFile.MAX_LINE_CHARS) {
      String text = file.nextLine();
      if (text == null) {
        break;
      }
      firstLines.add(text);
      chars += text.length();
    }
    layout = CsvLayout.find(file.name(), firstLines, columns);
    line = layout.headerIndex() + 1L;
    columns.forEach(column -> indexes.put(column, column.indexIn(layout.foldedHeader())));
    List<String> firstRows = firstLines.subList(layout.headerIndex() + 1, firstLines.size());
    for (String row : firstRows) {
      CsvLayout.split(row, layout.delimiter()).forEach(this::noteDecimalMark);
    }
    parser = CSVParser.parse(new Rows(firstRows.iterator()), CsvLayout.format(layout.delimiter()));
    records = parser.iterator();
  }

  public static CsvTable open(Path file, Column... columns) {
    return open(TextFile.open(file), List.of(columns));
  }

  /** Reads {@code file} from its first line, and closes it when the table is closed. */
  public static CsvTable open(TextFile file, List<Column> columns) {
    try {
      return new CsvTable(file, columns);
    } catch (IOException e) {
      file.close();
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The column names as the file spells them. */
  public List<String> header() {
    return layout.header();
  }

  public boolean has(Column column) {
    return indexes.getOrDefault(column, -1) >= 0;
  }

  /** Moves to the next row that holds anything; false at the end. */
  public boolean next() {
    while (readRecord()) {
      int used = cells.length;
      while (used > 0 && CsvLayout.trim(cells[used - 1]).isEmpty()) {
        used--;
      }
      boolean comment = used == 1 && (cells[0].startsWith("#") || cells[0].startsWith("```"));
      if (used == 0 || comment || repeatsHeader()) {
        continue;
      }
      if (used > header().size()) {
        throw fault(
            "the row has " + used + " cells, but the header has " + header().size(),
            "Quote cells that hold the separator; with decimal commas, separate by semicolons");
      }
      return true;
    }
    return false;
  }

  private boolean repeatsHeader() {
    return cells[0].equals(header().get(0)) && List.of(cells).equals(header());
  }

  private boolean readRecord() {
    try {
      charsInRow = 0;
      if (!records.hasNext()) {
        return false;
      }
      cells = records.next().values();
      line = layout.headerIndex() + 1 + parser.getCurrentLineNumber();
      return true;
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException ? brokenQuote() : e;
    }
  }

  private BadInput brokenQuote() {
    return BadInput.at(
        file.name(),
        line + 1,
        "a quoted cell does not end where it should",
        "Close the quote, and double any quote inside the cell");
  }

  /** The current row's line in the file. */
  public long line() {
    return line;
  }

  /** A fault at the current row. */
  public BadInput fault(String problem, String mend) {
    return BadInput.at(file.name(), line, problem, mend);
  }

  /** Such a row is not skipped, since its units might not be the ones that the reader assumes. */
  private boolean looksLikeUnits() {
    return line == layout.headerIndex() + 2L
        && Arrays.stream(cells).allMatch(cell -> Double.isNaN(Numbers.parse(cell)));
  }

  /** The trimmed cell; empty if the row or the table lacks it. */
  public String text(Column column) {
    int index = indexes.getOrDefault(column, -1);
    return index < 0 || index >= cells.length ? "" : CsvLayout.trim(cells[index]);
  }

  public boolean isBlank(Column column) {
    return text(column).isEmpty();
  }

  /** A finite number. */
  public double number(Column column) {
    String text = text(column);
    double value = Numbers.parse(text);
    if (Double.isNaN(value) && looksLikeUnits()) {
      throw fault(
          "the row below the header holds no number",
          "If it gives units, check that they are the documented ones, and remove it");
    }
    if (Double.isNaN(value)) {
      throw text.isEmpty()
          ? fault(column.name() + " is empty", "Fill it in, or remove the row")
          : cellFault(column, "is not a number", "Write it like -12.5, without a unit");
    }
    if (markIsInDoubt(text) && Numbers.mayGroupThousands(text)) {
      throw cellFault(
          column,
          "could have decimals or thousands",
          "Save the file with one decimal mark and no thousands separators");
    }
    return value;
  }

  public double number(Column column, double min, double max) {
    double value = number(column);
    if (value < min || value > max) {
      throw cellFault(
          column,
          "is out of range",
          "Use a value from " + Numbers.format(min) + " to " + Numbers.format(max));
    }
    return value;
  }

  public int integer(Column column, int min, int max) {
    double value = number(column, min, max);
    if (value != Math.rint(value)) {
      throw cellFault(column, "is not a whole number", "Leave out the decimals");
    }
    return (int) value;
  }

  private BadInput cellFault(Column column, String problem, String mend) {
    return fault(column.name() + " " + Names.quote(text(column)) + " " + problem, mend);
  }

  private boolean markIsInDoubt(String number) {
    if (number.indexOf(',') >= 0) {
      return decimalPointSeen || (layout.delimiter() == ',' && !decimalCommaSeen);
    }
    return decimalCommaSeen;
  }

  private void noteDecimalMark(String cell) {
    int point = cell.indexOf('.');
    int comma = cell.indexOf(',');
    boolean oneMark = point == cell.lastIndexOf('.') && comma == cell.lastIndexOf(',');
    if (oneMark && !Double.isNaN(Numbers.parse(cell)) && !Numbers.mayGroupThousands(cell)) {
      decimalPointSeen |= point > comma;
      decimalCommaSeen |= comma > point;
    }
  }

  @Override
  public void close() {
    file.close();
  }

  /** The lines below the header, for the parser. It stops a quote that would swallow the file. */
  private final class Rows extends Reader {
    private final Iterator<String> sniffed;
    private String current = "";
    private int position;

    Rows(Iterator<String> sniffed) {
      this.sniffed = sniffed;
    }

    @Override
    public int read(char[] into, int offset, int length) {
      if (position == current.length()) {
        String next = sniffed.hasNext() ? sniffed.next() : file.nextLine();
        if (next == null) {
          return -1;
        }
        charsInRow += next.length() + 1;
        if (charsInRow > 2 * TextFile.MAX_LINE_CHARS) {
          throw brokenQuote();
        }
        current = next + "\n";
        position = 0;
      }
      int count = Math.min(length, current.length() - position);
      current.getChars(position, position + count, into, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
