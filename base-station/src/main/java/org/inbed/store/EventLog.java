package org.inbed.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.LogEntry;
import org.jspecify.annotations.Nullable;

/** The ward's log. Reading blocks its caller, and never a commit. */
public final class EventLog {
  public static final int MAX_PAGE = 1000;

  private static final String SELECT =
      "SELECT log.*, abbreviation FROM log LEFT JOIN patient_name USING (patient)";

  private record Subject(@Nullable Long patient, String abbreviation, String place) {
    static final Subject NOBODY = new Subject(null, "", "");

    static Subject of(Patient patient) {
      return new Subject(patient.id(), patient.abbreviation(), patient.place());
    }
  }

  private final Database database;
  private final Patients patients;

  /** Guarded by the database's writer. */
  private long lastSeq;

  EventLog(Database database, Patients patients) {
    this.database = database;
    this.patients = patients;
  }

  /** Newest first unless the query says otherwise; at most {@link #MAX_PAGE} entries. */
  public List<LoggedEvent> page(LogQuery query, int limit) {
    String select = SELECT + query.clauses() + " LIMIT " + Math.max(0, Math.min(limit, MAX_PAGE));
    return database.read(sql -> sql.list(select, EventLog::read, query.values()));
  }

  /** A listener's place in the log must stay good, even if the file that it was in is lost. */
  int continueOrder(Sql sql) throws SQLException {
    return sql.skipKeysUpTo("log", lastSeq);
  }

  LoggedEvent append(Sql sql, LogEntry entry, long timeMillis, @Nullable Patient about)
      throws SQLException {
    Subject subject = about != null ? Subject.of(about) : subjectOf(sql, entry);
    long seq =
        sql.insert(
            "INSERT INTO log VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            timeMillis,
            entry.what(),
            entry.alarm(),
            entry.device(),
            entry.alarmId(),
            entry.eventId(),
            entry.priority(),
            entry.firstRelay(),
            entry.rssiDbm(),
            entry.ageMillis(),
            entry.by(),
            entry.detail(),
            subject.patient(),
            subject.place());
    lastSeq = seq;
    return new LoggedEvent(
        seq, timeMillis, entry, subject.patient(), subject.abbreviation(), subject.place());
  }

  /** An alarm stays with the patient who raised it, even if the wearable has since moved on. */
  private Subject subjectOf(Sql sql, LogEntry entry) throws SQLException {
    Optional<Subject> ofAlarm = Optional.empty();
    if (entry.alarmId() != 0 && entry.what() != LogEntry.What.RAISED) {
      ofAlarm =
          sql.first(
                  SELECT + " WHERE alarm_id = ? AND +device = ? ORDER BY seq DESC LIMIT 1",
                  EventLog::read,
                  entry.alarmId(),
                  entry.device())
              .map(last -> new Subject(last.patient(), last.abbreviation(), last.place()));
    }
    return ofAlarm
        .or(() -> patients.wearing(entry.device()).map(Subject::of))
        .orElse(Subject.NOBODY);
  }

  private static LoggedEvent read(ResultSet row) throws SQLException {
    String alarm = row.getString("alarm");
    String priority = row.getString("priority");
    var entry =
        new LogEntry(
            0,
            Labels.parse(row.getString("what"), LogEntry.What.NOTE),
            alarm == null ? null : Labels.parse(alarm, AlarmKind.UNKNOWN_EVENT),
            row.getInt("device"),
            row.getLong("alarm_id"),
            row.getLong("event_id"),
            priority == null ? null : Labels.parse(priority, Priority.HIGH),
            Sql.integer(row, "first_relay"),
            Sql.integer(row, "rssi_dbm"),
            row.getLong("age_ms"),
            row.getString("actor"),
            row.getString("detail"));
    return new LoggedEvent(
        row.getLong("seq"),
        row.getLong("time_ms"),
        entry,
        Sql.whole(row, "patient"),
        requireNonNullElse(row.getString("abbreviation"), ""),
        row.getString("place"));
  }
}
