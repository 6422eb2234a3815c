package org.inbed.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Where a table's header is and how its cells are separated, judged from its first lines. */
record CsvLayout(int headerIndex, char delimiter, List<String> header) {
  /** The comma comes last, so that a table of one column may have decimal commas. */
  private static final String DELIMITERS = ";\t|,";

  private static final int MAX_HEADER_CHARS = 1 << 14;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[;,\\s]*");
  private static final Pattern EDGE_SPACE = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

  /** The header is the line that names the most of the columns. */
  static CsvLayout find(String file, List<String> lines, List<Column> columns) {
    if (lines.stream().allMatch(String::isBlank)) {
      throw BadInput.in(file, "the file is empty", expected(columns));
    }
    var declared = DECLARED.matcher(lines.get(0).toLowerCase(Locale.ROOT));
    String delimiters = declared.matches() ? declared.group(1) : DELIMITERS;
    var best = new CsvLayout(0, ',', List.of());
    long bestScore = 0;
    for (int index = 0; index < lines.size() && bestScore < columns.size(); index++) {
      for (char delimiter : delimiters.replace('"', ',').toCharArray()) {
        var layout = new CsvLayout(index, delimiter, split(lines.get(index), delimiter));
        List<String> folded = layout.foldedHeader();
        long score = columns.stream().filter(column -> column.indexIn(folded) >= 0).count();
        if (score > bestScore) {
          best = layout;
          bestScore = score;
        }
      }
      if (bestScore > 0 && index > best.headerIndex + 10) {
        break;
      }
    }
    if (bestScore == 0) {
      throw BadInput.in(
          file, "no header found; the file begins " + Names.quote(lines.get(0)), expected(columns));
    }
    best.check(file, columns);
    return best;
  }

  private void check(String file, List<Column> columns) {
    List<String> folded = foldedHeader();
    for (Column column : columns) {
      int index = column.indexIn(folded);
      if (index < 0 && column.isRequired()) {
        String mend =
            Names.nearest(column.name(), header)
                .filter(
                    name ->
                        columns.stream().noneMatch(c -> c.indexIn(folded) == header.indexOf(name)))
                .map(name -> "Rename " + Names.quote(name) + " if that is the one")
                .orElseGet(() -> expected(columns));
        throw BadInput.at(file, headerIndex + 1, "no column '" + column.name() + "'", mend);
      }
      if (index >= 0 && folded.lastIndexOf(folded.get(index)) != index) {
        throw BadInput.at(
            file,
            headerIndex + 1,
            "two columns are named " + Names.quote(header.get(index)),
            "Rename or remove one");
      }
    }
  }

  private static String expected(List<Column> columns) {
    List<Column> required = columns.stream().filter(Column::isRequired).toList();
    List<String> names =
        (required.isEmpty() ? columns : required).stream().map(Column::name).toList();
    return "Begin the table with a line that names its columns: " + String.join(", ", names);
  }

  List<String> foldedHeader() {
    return header.stream().map(Names::fold).toList();
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** The cells of one line, or none if it is no CSV. */
  static List<String> split(String line, char delimiter) {
    if (line.length() > MAX_HEADER_CHARS) {
      return List.of();
    }
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().flatMap(record -> record.stream().map(CsvLayout::trim)).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Also takes off the no-break spaces that pasting leaves. */
  static String trim(String cell) {
    String text = cell.strip();
    boolean plainEdges = text.isEmpty() || (text.charAt(0) | text.charAt(text.length() - 1)) < 0x80;
    return plainEdges ? text : EDGE_SPACE.matcher(text).replaceAll("");
  }
}
