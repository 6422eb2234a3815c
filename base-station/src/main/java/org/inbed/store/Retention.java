package org.inbed.store;

import java.sql.SQLException;
import java.time.Duration;

/** Deletes what is older than the retention period, in batches that hold no commit up for long. */
final class Retention {
  private static final int BATCH = 200;

  private Retention() {}

  /** Returns the number of log entries deleted. */
  static long apply(Database database, Erasure erasure, long nowMillis, Duration period) {
    long cutoff = nowMillis - period.toMillis();
    // Nothing after the first entry worth keeping goes, whatever date a wrong clock gave it.
    long firstKept =
        database.read(
            sql ->
                sql.first(
                        "SELECT seq FROM log WHERE +time_ms BETWEEN ? AND ? ORDER BY seq LIMIT 1",
                        row -> row.getLong(1),
                        cutoff,
                        nowMillis)
                    .orElse(sql.lastKey("log") + 1));
    long total = 0;
    int deleted;
    do {
      deleted = database.write(sql -> deleteEntries(sql, firstKept, cutoff));
      total += deleted;
    } while (deleted == BATCH);
    database.write(sql -> deletePatients(sql, erasure, cutoff));
    erasure.finish(database);
    return total;
  }

  private static int deleteEntries(Sql sql, long firstKept, long cutoff) throws SQLException {
    return sql.update(
        "DELETE FROM log WHERE seq IN"
            + " (SELECT seq FROM log WHERE seq < ? AND +time_ms < ? ORDER BY seq LIMIT ?)",
        firstKept,
        cutoff,
        BATCH);
  }

  private static int deletePatients(Sql sql, Erasure erasure, long cutoff) throws SQLException {
    int gone =
        sql.update(
            "DELETE FROM patient WHERE discharged_ms < ?"
                + " AND NOT EXISTS (SELECT 1 FROM log WHERE log.patient = patient.id)",
            cutoff);
    if (gone > 0) {
      sql.update("DELETE FROM patient_name WHERE patient NOT IN (SELECT id FROM patient)");
      erasure.rewriteNames(sql);
    }
    return gone;
  }
}
