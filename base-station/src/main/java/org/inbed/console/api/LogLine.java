package org.inbed.console.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.inbed.console.http.Words;
import org.inbed.console.view.Places;
import org.inbed.operator.LogEntry;
import org.inbed.store.LoggedEvent;
import org.jspecify.annotations.Nullable;

/** An entry of the log, for JSON and CSV. */
record LogLine(
    long id,
    String time,
    String what,
    @Nullable String alarm,
    @Nullable String priority,
    int device,
    String deviceName,
    @Nullable String patient,
    String place,
    @Nullable Integer firstRelay,
    @Nullable Integer rssiDbm,
    long ageMs,
    String by,
    String detail) {

  /** The byte order mark makes spreadsheets read the file as UTF-8. */
  static final String CSV_HEADER =
      "\uFEFFid,time,what,alarm,priority,device,device_name,patient,place,first_relay,rssi_dbm,age_ms,by,detail\r\n";

  /** What a spreadsheet would take for a formula, also where it splits cells at semicolons. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\t\r\n])(?=[\\s\"]*[=+\\-@])");

  static LogLine of(LoggedEvent event, Places places) {
    LogEntry entry = event.entry();
    return new LogLine(
        event.seq(),
        Instant.ofEpochMilli(event.timeMillis()).toString(),
        Words.of(entry.what()),
        entry.alarm() == null ? null : entry.alarm().label(),
        entry.priority() == null ? null : Words.of(entry.priority()),
        entry.device(),
        places.name(entry.device()),
        event.abbreviation().isEmpty() ? null : event.abbreviation(),
        event.place(),
        entry.firstRelay(),
        entry.rssiDbm(),
        entry.ageMillis(),
        entry.by(),
        entry.detail());
  }

  void appendCsv(StringBuilder out) {
    try {
      CSVFormat.RFC4180.printRecord(
          out,
          id,
          time,
          what,
          alarm,
          priority,
          device,
          text(deviceName),
          text(patient),
          text(place),
          firstRelay,
          rssiDbm,
          ageMs,
          text(by),
          text(detail));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(@Nullable String typed) {
    return typed == null ? "" : FORMULA.matcher(typed).replaceAll("$1'");
  }
}
