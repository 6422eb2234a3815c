package org.inbed.sim.links;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A trace's times: ISO 8601, or what a spreadsheet made of that where the order is certain. */
final class Timestamps {
  private static final Pattern ISO = Pattern.compile("\\d{4}-");
  private static final Pattern DAY_OR_MONTH_FIRST = Pattern.compile("\\d\\d?[/-]\\d\\d?[/-]");
  private static final List<DateTimeFormatter> SPREADSHEET =
      Stream.of("d.M.uuuu", "uuuu/M/d", "d MMM uuuu").map(Timestamps::withTime).toList();

  private Timestamps() {}

  /** Throws {@link DateTimeException}. A time without a zone counts as UTC. */
  static Instant parse(String text) {
    if (ISO.matcher(text).lookingAt()) {
      TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
      return time.isSupported(ChronoField.INSTANT_SECONDS)
          ? Instant.from(time)
          : LocalDateTime.from(time).toInstant(ZoneOffset.UTC);
    }
    var failure = new DateTimeException(text);
    for (DateTimeFormatter format : SPREADSHEET) {
      try {
        return LocalDateTime.parse(text, format).toInstant(ZoneOffset.UTC);
      } catch (DateTimeException e) {
        failure = e;
      }
    }
    throw failure;
  }

  static boolean orderIsInDoubt(String text) {
    return DAY_OR_MONTH_FIRST.matcher(text).lookingAt();
  }

  private static DateTimeFormatter withTime(String date) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(date + " H:mm[:ss]")
        .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }
}
