package org.inbed.store;

import java.util.ArrayList;
import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry;

/** Which log entries to read. Start from {@link #ALL}; every condition narrows it. Immutable. */
public final class LogQuery {
  public static final LogQuery ALL = new LogQuery("1", List.of(), false);

  private final String condition;
  private final List<Object> values;
  private final boolean oldestFirst;

  private LogQuery(String condition, List<Object> values, boolean oldestFirst) {
    this.condition = condition;
    this.values = values;
    this.oldestFirst = oldestFirst;
  }

  public LogQuery withDevice(int device) {
    return and("device = ?", device);
  }

  public LogQuery withPatient(long patient) {
    return and("log.patient = ?", patient);
  }

  public LogQuery withAlarmId(long alarmId) {
    return and("alarm_id = ?", alarmId);
  }

  // "likely" steers SQLite to the device's or the patient's index, where the query has one.
  public LogQuery withAlarm(AlarmKind kind) {
    return and("likely(alarm = ?)", kind);
  }

  public LogQuery withWhat(LogEntry.What what) {
    return and("likely(what = ?)", what);
  }

  /** From {@code fromMillis} up to but not including {@code toMillis}, on the wall clock. */
  public LogQuery withTime(long fromMillis, long toMillis) {
    // The clock may have stepped, so time gives no order. Its index still bounds the scan.
    String span = " FROM log INDEXED BY log_time WHERE time_ms >= ? AND time_ms < ?)";
    return and("+time_ms >= ? AND +time_ms < ?", fromMillis, toMillis)
        .and("seq >= (SELECT min(seq)" + span, fromMillis, toMillis)
        .and("seq <= (SELECT max(seq)" + span, fromMillis, toMillis);
  }

  /** Part of the detail or of the user's name. The case of A to Z does not matter. */
  public LogQuery withText(String text) {
    String pattern = "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
    return and("(detail LIKE ? ESCAPE '\\' OR actor LIKE ? ESCAPE '\\')", pattern, pattern);
  }

  /** The page that follows the one that ended with {@code seq}. */
  public LogQuery before(long seq) {
    return and("seq < ?", seq);
  }

  /** What came after {@code seq}, oldest first. */
  public LogQuery after(long seq) {
    LogQuery later = and("seq > ?", seq);
    return new LogQuery(later.condition, later.values, true);
  }

  String clauses() {
    return " WHERE " + condition + " ORDER BY seq " + (oldestFirst ? "ASC" : "DESC");
  }

  Object[] values() {
    return values.toArray();
  }

  private LogQuery and(String more, Object... moreValues) {
    List<Object> all = new ArrayList<>(values);
    all.addAll(List.of(moreValues));
    return new LogQuery(condition + " AND " + more, all, oldestFirst);
  }
}
