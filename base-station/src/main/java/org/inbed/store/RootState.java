package org.inbed.store;

import java.sql.SQLException;
import java.util.List;
import org.inbed.operator.Stored;

/** What the root needs for its next start: its state, and the events that it has seen. */
final class RootState {
  private RootState() {}

  static Stored read(Sql sql, long nowMillis) throws SQLException {
    List<Long> eventIds =
        sql.list("SELECT event_id FROM seen_event ORDER BY seq", row -> row.getLong(1));
    return sql.first(
            "SELECT state, time_ms FROM root_state",
            row -> new Stored(row.getBytes(1), eventIds, Math.max(0, nowMillis - row.getLong(2))))
        .orElse(new Stored(new byte[0], eventIds, 0));
  }

  static void write(Sql sql, byte[] state, List<Long> eventIds, long nowMillis)
      throws SQLException {
    sql.update("INSERT OR REPLACE INTO root_state VALUES (1, ?, ?)", nowMillis, state);
    remember(sql, eventIds);
  }

  static void remember(Sql sql, List<Long> eventIds) throws SQLException {
    for (long eventId : eventIds) {
      sql.update("INSERT OR IGNORE INTO seen_event VALUES (NULL, ?)", eventId);
    }
    sql.update(
        "DELETE FROM seen_event WHERE seq <= (SELECT max(seq) FROM seen_event) - ?",
        Stored.REMEMBERED_EVENTS);
  }
}
