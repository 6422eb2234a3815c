package org.inbed.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.inbed.input.BadInput;

/** The database's version, and the scripts {@code schema-N.sql} that lead to it. */
final class Schema {
  static final int VERSION = 1;

  /** "INBD", in the file's header. */
  private static final int APPLICATION_ID = 0x494E4244;

  private Schema() {}

  /** The version of a database that this release can use; 0 for an empty one. */
  static int versionOf(Sql sql, Path file) throws SQLException {
    long version = sql.number("PRAGMA user_version");
    boolean empty = sql.number("SELECT count(*) FROM sqlite_schema") == 0;
    if (!empty && sql.number("PRAGMA application_id") != APPLICATION_ID) {
      throw BadInput.in(file, "this is another program's database", "Name another file");
    }
    if (version > VERSION) {
      throw BadInput.in(
          file,
          "a newer release wrote this database (version %d; this one reads up to %d)"
              .formatted(version, VERSION),
          "Install that release, or restore an older backup");
    }
    return (int) version;
  }

  /** Each step is one transaction, so a power cut leaves a whole version. */
  static void migrate(Sql sql, Path file) throws SQLException {
    int found = versionOf(sql, file);
    sql.update("PRAGMA journal_mode = WAL");
    for (int version = found + 1; version <= VERSION; version++) {
      String step =
          "%s PRAGMA application_id = %d; PRAGMA user_version = %d;"
              .formatted(script(version), APPLICATION_ID, version);
      sql.transaction(
          inside -> {
            inside.script(step);
            return true;
          });
    }
  }

  private static String script(int version) {
    try {
      return Resources.toString(
          Resources.getResource(Schema.class, "schema-" + version + ".sql"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
