package org.inbed.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets write them, whatever the machine's locale. */
public final class Numbers {
  private static final int MAX_CHARS = 64;
  private static final char MINUS_SIGN = 0x2212;
  private static final char EN_DASH = 0x2013;
  private static final int FULL_WIDTH = 0xFEE0;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?\\d{1,3}([.,'\u2019\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("\\D?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** The finite value, or NaN if the text is no number. A lone comma or point marks decimals. */
  public static double parse(String text) {
    double quick = parseShort(text);
    if (!Double.isNaN(quick) || text.length() > MAX_CHARS) {
      return quick;
    }
    String plain = narrow(text).strip();
    if (!PLAIN.matcher(plain).matches()) {
      var grouped = GROUPED.matcher(plain);
      if (!grouped.matches()) {
        return Double.NaN;
      }
      plain = plain.replace(grouped.group(1), "");
    }
    double value = Double.parseDouble(plain.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The shortest spelling that reads back, without an exponent or a needless ".0". */
  public static String format(double value) {
    // Double.toString chooses other digits from Java 19 on.
    var exact = new BigDecimal(value);
    for (int decimals = 0; ; decimals++) {
      BigDecimal rounded = exact.setScale(decimals, RoundingMode.HALF_EVEN);
      if (rounded.doubleValue() == value) {
        return rounded.toPlainString();
      }
    }
  }

  /** Whether the one mark could as well group thousands, as in 1,234. */
  static boolean mayGroupThousands(String text) {
    return MAYBE_THOUSANDS.matcher(text).matches();
  }

  /** ASCII in place of typographic minus signs, and of what an East Asian keyboard types. */
  static String narrow(String text) {
    char[] chars = text.replace(MINUS_SIGN, '-').replace(EN_DASH, '-').toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '+' + FULL_WIDTH && chars[i] <= '9' + FULL_WIDTH) {
        chars[i] = (char) (chars[i] - FULL_WIDTH);
      }
    }
    return new String(chars);
  }

  /** The usual case. Both operands are exact, so the quotient is correctly rounded. */
  private static double parseShort(String text) {
    boolean negative = text.startsWith("-");
    long mantissa = 0;
    int digits = 0;
    int digitsBeforeMark = -1;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && digits < EXACT_DIGITS) {
        mantissa = mantissa * 10 + (c - '0');
        digits++;
      } else if ((c == '.' || c == ',') && digitsBeforeMark < 0) {
        digitsBeforeMark = digits;
      } else {
        return Double.NaN;
      }
    }
    double value = mantissa / POWERS_OF_TEN[digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark];
    return digits == 0 ? Double.NaN : negative ? -value : value;
  }
}
