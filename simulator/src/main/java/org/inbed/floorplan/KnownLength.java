package org.inbed.floorplan;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inbed.floorplan.drawing.Unit;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;

/** The value of {@code --scale}: a length in the drawing, or two points, and the real length. */
final class KnownLength {
  private static final Pattern FORM = Pattern.compile("([^=]+)=\\s*([\\d.,]+)\\s*(\\p{L}*)\\s*");

  private KnownLength() {}

  static double metresPerUnit(String text) {
    Matcher form = FORM.matcher(text);
    double scale = Double.NaN;
    if (form.matches()) {
      double[] drawn = numbers(form.group(1));
      String unit = form.group(3).isEmpty() ? "m" : form.group(3);
      double real =
          Numbers.parse(form.group(2)) * Unit.named(unit).map(Unit::metres).orElse(Double.NaN);
      if (drawn.length == 1) {
        scale = real / drawn[0];
      } else if (drawn.length == 4) {
        scale = real / Math.hypot(drawn[2] - drawn[0], drawn[3] - drawn[1]);
      }
    }
    if (!(scale > 1e-9 && scale < 1e9)) {
      throw BadInput.in(
          "--scale",
          Names.quote(text) + " gives no scale",
          "Write a length in the drawing's own numbers and its real length, like 450=0.9m, or two"
              + " points, like 0,0,450,0=0.9m");
    }
    return scale;
  }

  /** Numbers between commas; NaN for what is none. */
  static double[] numbers(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(String::strip)
        .mapToDouble(Numbers::parse)
        .toArray();
  }
}
