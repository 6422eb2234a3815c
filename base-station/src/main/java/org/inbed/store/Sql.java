package org.inbed.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/** One connection, for one thread at a time. Values only ever travel as bound parameters. */
final class Sql implements AutoCloseable {
  private static final int BUSY_MILLIS = 2000;

  interface Work<T> {
    T apply(Sql sql) throws SQLException;
  }

  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;

  private Sql(Connection connection) {
    this.connection = connection;
  }

  static Sql writing(Path file) throws SQLException {
    var config = new SQLiteConfig();
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    config.setJournalSizeLimit(8 << 20);
    return open(file.toUri().toString(), config);
  }

  static Sql reading(Path file) throws SQLException {
    return readOnly(file.toUri().toString());
  }

  /** Reads without the files beside the database, which a read-only disk cannot provide. */
  static Sql frozen(Path file) throws SQLException {
    return readOnly(file.toUri() + "?immutable=1");
  }

  private static Sql readOnly(String uri) throws SQLException {
    var config = new SQLiteConfig();
    config.setReadOnly(true);
    return open(uri, config);
  }

  private static Sql open(String uri, SQLiteConfig config) throws SQLException {
    NativeLibrary.prepare();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    // A temporary file could hold a patient's name, and a full disk has no room for one.
    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    return new Sql(config.createConnection("jdbc:sqlite:" + uri));
  }

  /** Returns the number of rows changed. */
  int update(String statement, @Nullable Object... values) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      bind(prepared, values);
      return prepared.execute() ? 0 : prepared.getUpdateCount();
    }
  }

  /** Returns the new row's key. */
  long insert(String statement, @Nullable Object... values) throws SQLException {
    update(statement, values);
    return number("SELECT last_insert_rowid()");
  }

  <T> List<T> list(String query, Row<T> reader, @Nullable Object... values) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(query)) {
      bind(prepared, values);
      try (ResultSet rows = prepared.executeQuery()) {
        List<T> result = new ArrayList<>();
        while (rows.next()) {
          result.add(reader.read(rows));
        }
        return result;
      }
    }
  }

  <T> Optional<T> first(String query, Row<T> reader, @Nullable Object... values)
      throws SQLException {
    return list(query, reader, values).stream().findFirst();
  }

  /** The first column of the first row; 0 for none or null. */
  long number(String query, @Nullable Object... values) throws SQLException {
    return first(query, row -> row.getLong(1), values).orElse(0L);
  }

  /** Makes sure that a table with AUTOINCREMENT gives out only keys above {@code key}. */
  int skipKeysUpTo(String table, long key) throws SQLException {
    long last = lastKey(table);
    update("DELETE FROM sqlite_sequence WHERE name = ?", table);
    return update("INSERT INTO sqlite_sequence VALUES (?, ?)", table, Math.max(last, key));
  }

  long lastKey(String table) throws SQLException {
    return number("SELECT seq FROM sqlite_sequence WHERE name = ?", table);
  }

  void script(String statements) throws SQLException {
    try (var statement = connection.createStatement()) {
      statement.executeUpdate(statements);
    }
  }

  <T> T transaction(Work<T> work) throws SQLException {
    update("BEGIN IMMEDIATE");
    try {
      T result = work.apply(this);
      update("COMMIT");
      return result;
    } catch (SQLException | RuntimeException e) {
      try {
        update("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  /** Moves the write-ahead log into the database and empties it. Never waits for a reader. */
  boolean emptyWal() throws SQLException {
    update("PRAGMA busy_timeout = 0");
    try {
      return number("PRAGMA wal_checkpoint(TRUNCATE)") == 0;
    } finally {
      update("PRAGMA busy_timeout = " + BUSY_MILLIS);
    }
  }

  /** Reads every page, and throws if one is damaged. */
  Sql verify() throws SQLException {
    String verdict = first("PRAGMA quick_check(1)", row -> row.getString(1)).orElse("");
    if (!verdict.equals("ok")) {
      throw StoreFault.damage(verdict);
    }
    return this;
  }

  /** Ends the running statement. The one method that any thread may call. */
  void interrupt() throws SQLException {
    ((SQLiteConnection) connection).getDatabase().interrupt();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  static @Nullable Integer integer(ResultSet row, String column) throws SQLException {
    int value = row.getInt(column);
    return row.wasNull() ? null : value;
  }

  static @Nullable Long whole(ResultSet row, String column) throws SQLException {
    long value = row.getLong(column);
    return row.wasNull() ? null : value;
  }

  static @Nullable Double real(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? null : value;
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i] instanceof Enum<?> named ? Labels.of(named) : values[i]);
    }
  }
}
