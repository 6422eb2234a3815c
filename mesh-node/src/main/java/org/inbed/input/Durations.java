package org.inbed.input;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Durations as users write them: {@code 500ms}, {@code 90s}, {@code 5m}, {@code 8h}, {@code 14d}.
 */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,12}(?:[.,]\\d{1,9})?)\\s*(ms|s|m|h|d)");
  private static final Duration LONGEST = Duration.ofDays(36_500);
  private static final Map<String, Long> UNIT_MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  private Durations() {}

  /** Throws {@link IllegalArgumentException}, with the mend, if the text is no duration. */
  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a duration. Write it like 500ms, 90s, 5m, 8h or 14d");
    }
    BigDecimal millis =
        new BigDecimal(form.group(1).replace(',', '.'))
            .multiply(BigDecimal.valueOf(UNIT_MILLIS.getOrDefault(form.group(2), 0L)));
    if (millis.compareTo(BigDecimal.valueOf(LONGEST.toMillis())) > 0) {
      throw new IllegalArgumentException("'" + text + "' is too long. Use at most 36500d");
    }
    return Duration.ofNanos(millis.movePointRight(6).longValue());
  }

  /** The shortest exact spelling, to the millisecond, that {@link #parse} reads back. */
  public static String format(Duration duration) {
    long millis = duration.toMillis();
    for (String unit : new String[] {"d", "h", "m", "s"}) {
      long size = UNIT_MILLIS.getOrDefault(unit, 1L);
      if (millis != 0 && millis % size == 0) {
        return millis / size + unit;
      }
    }
    return millis == 0 ? "0s" : millis + "ms";
  }

  public static long micros(Duration duration) {
    return duration.toNanos() / 1000;
  }
}
