package org.inbed.sim.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.inbed.cli.Output;
import org.jspecify.annotations.Nullable;

/** An experiment's result: CSV with numbers spelt as C's printf spells them, or JSON. */
final class Table {
  private final List<Row> rows = new ArrayList<>();

  Row addRow() {
    var row = new Row();
    rows.add(row);
    return row;
  }

  void print(Output output) {
    output.print(
        Map.of("rows", rows.stream().map(row -> row.values).toList()),
        out -> {
          out.println(String.join(",", rows.get(0).values.keySet()));
          rows.forEach(row -> out.println(row.line));
        });
  }

  /** The cells of one line, in the order of their columns. */
  static final class Row {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final StringJoiner line = new StringJoiner(",");

    Row text(String column, String text) {
      return cell(column, text.isEmpty() ? null : text, text);
    }

    Row whole(String column, long value) {
      return cell(column, value, Long.toString(value));
    }

    Row real(String column, String format, double value) {
      return number(column, value, String.format(Locale.ROOT, format, value));
    }

    /** C's %g, with that many significant digits. */
    Row general(String column, int digits, double value) {
      if (!Double.isFinite(value)) {
        return number(column, value, "");
      }
      BigDecimal rounded =
          new BigDecimal(value)
              .round(new MathContext(digits, RoundingMode.HALF_EVEN))
              .stripTrailingZeros();
      int exponent = rounded.precision() - rounded.scale() - 1;
      return exponent >= -4 && exponent < digits
          ? number(column, value, rounded.toPlainString())
          : real(column, "%." + (rounded.precision() - 1) + "e", rounded.doubleValue());
    }

    private Row number(String column, double value, String text) {
      return Double.isFinite(value)
          ? cell(column, Double.valueOf(text), text)
          : cell(column, null, Double.isNaN(value) ? "nan" : "inf");
    }

    private Row cell(String column, @Nullable Object value, String text) {
      values.put(column, value);
      line.add(text);
      return this;
    }
  }
}
