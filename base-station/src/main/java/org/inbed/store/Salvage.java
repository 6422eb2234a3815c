package org.inbed.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inbed.operator.Stored;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a damaged database aside, and starts a new one with whatever can still be read from it. */
final class Salvage {
  private static final Logger LOG = LoggerFactory.getLogger(Salvage.class);

  /** Receipts wait for the salvage, so older log entries stay behind in the kept file. */
  private static final int LOG_ENTRIES = 20_000;

  private static final List<String> TABLES =
      List.of("account", "token", "setting", "patient", "patient_name", "root_state", "seen_event");

  private Salvage() {}

  static void replace(DatabaseFiles files, Instant now) throws IOException, SQLException {
    var draft = new DatabaseFiles(files.beside(".salvage"));
    draft.delete();
    DatabaseFiles.createPrivate(draft.database());
    try (Sql fresh = Sql.writing(draft.database())) {
      Schema.migrate(fresh, draft.database());
      fresh.transaction(
          sql -> {
            for (String table : TABLES) {
              copy(files.database(), sql, table, Stored.REMEMBERED_EVENTS);
            }
            copy(files.database(), sql, "log", LOG_ENTRIES);
            // A new patient must not inherit the log entries of one whose record was lost.
            return sql.skipKeysUpTo("patient", sql.number("SELECT max(patient) FROM log"));
          });
    }
    Path kept = files.setAside("damaged", now);
    files.adopt(draft.database());
    LOG.error("the database was damaged or missing; what was left of it is kept as {}", kept);
  }

  /** Newest first, up to the first row that cannot be read. */
  private static void copy(Path damaged, Sql fresh, String table, int limit) throws SQLException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    try (Sql old = Sql.reading(damaged)) {
      // Without this, SQLite refuses every table of a file that is shorter than its header says.
      old.script("PRAGMA writable_schema = ON");
      old.list(
          "SELECT * FROM " + table + " ORDER BY rowid DESC LIMIT ?",
          row -> rows.add(values(row)),
          limit);
    } catch (SQLException e) {
      LOG.warn("only {} rows of the damaged table {} can be read", rows.size(), table);
    }
    long columns = fresh.number("SELECT count(*) FROM pragma_table_info(?)", table);
    String marks = String.join(",", Collections.nCopies((int) columns, "?"));
    for (@Nullable Object[] row : rows) {
      if (row.length == columns) {
        fresh.update("INSERT OR IGNORE INTO " + table + " VALUES (" + marks + ")", row);
      }
    }
  }

  private static @Nullable Object[] values(ResultSet row) throws SQLException {
    @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.getObject(i + 1);
    }
    return values;
  }
}
