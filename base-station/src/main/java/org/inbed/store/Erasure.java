package org.inbed.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Removes names from the bytes of the database and its write-ahead log, not just from its rows. */
final class Erasure {
  /** True at first, as the last run may have stopped between an erasure and its finish. */
  private volatile boolean walMayHoldNames = true;

  /** Call {@link #finish} after the transaction. */
  int erase(Sql sql, Patient patient) throws SQLException {
    if (patient.erased()) {
      return 0;
    }
    blankTypedText(sql, patient);
    sql.update("DELETE FROM patient_name WHERE patient = ?", patient.id());
    return rewriteNames(sql);
  }

  /**
   * Secure delete zeroes a deleted row, but not the stale copies that splitting a page left behind.
   * Emptying the table zeroes all its pages.
   */
  int rewriteNames(Sql sql) throws SQLException {
    walMayHoldNames = true;
    sql.update("CREATE TEMP TABLE kept AS SELECT * FROM patient_name");
    sql.update("DELETE FROM patient_name");
    int kept = sql.update("INSERT INTO patient_name SELECT * FROM kept");
    sql.update("DROP TABLE kept");
    return kept;
  }

  /** A reader can hold the old pages for a while; the store then calls this again each second. */
  void finish(Database database) {
    if (walMayHoldNames) {
      database.withWriter(sql -> walMayHoldNames = !sql.emptyWal());
    }
  }

  /** Somebody may have typed the name as a reason for ending an alarm. */
  private static void blankTypedText(Sql sql, Patient patient) throws SQLException {
    String words =
        Stream.concat(
                Stream.of(patient.name(), patient.abbreviation()),
                Pattern.compile("[\\s,]+")
                    .splitAsStream(patient.name())
                    .filter(w -> w.length() > 2))
            .filter(word -> !word.isEmpty())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    Pattern name = Pattern.compile("(?iuU)(?<!\\w)(" + words + ")(?!\\w)");
    List<Map.Entry<Long, String>> typed =
        sql.list(
            "SELECT seq, detail FROM log WHERE patient = ? AND actor != ''",
            row -> Map.entry(row.getLong(1), row.getString(2)),
            patient.id());
    for (Map.Entry<Long, String> entry : typed) {
      String blanked = name.matcher(entry.getValue()).replaceAll("[erased]");
      if (!blanked.equals(entry.getValue())) {
        sql.update("UPDATE log SET detail = ? WHERE seq = ?", blanked, entry.getKey());
      }
    }
  }
}
