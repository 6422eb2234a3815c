package org.inbed.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.UUID;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;

/** A checked copy of the database at one moment, made without holding the base station up. */
public record Backup(long logEntries, long patients, long users, long bytes) {

  /** {@code target} appears whole or not at all, and only its owner can read it. */
  public static Backup write(Path database, Path target) throws IOException {
    if (!Files.isRegularFile(database)) {
      throw BadInput.in(database, "there is no such database", "Check the path");
    }
    AtomicFile.checkWritable(target);
    var files = new DatabaseFiles(target);
    var draft = new DatabaseFiles(files.beside("." + UUID.randomUUID() + ".tmp"));
    try {
      Backup backup = copy(database, draft.database());
      files.adopt(draft.database());
      return backup;
    } catch (SQLException e) {
      throw StoreFault.isDamage(e)
          ? BadInput.in(database, "this is damaged, or no database", "Use another copy")
          : new BadInput("Cannot copy " + database + " to " + target + ". " + mend(e));
    } finally {
      draft.delete();
    }
  }

  private static String mend(SQLException e) {
    return StoreFault.of(e).getMessage();
  }

  private static Backup copy(Path database, Path draft) throws IOException, SQLException {
    try (Sql source = Database.openReader(database)) {
      if (Schema.versionOf(source, database) == 0) {
        throw BadInput.in(database, "this database is empty", "Use another copy");
      }
      DatabaseFiles.createPrivate(draft);
      source.update("VACUUM INTO ?", draft.toString());
    }
    try (Sql copy = Sql.frozen(draft)) {
      copy.verify();
      return new Backup(
          copy.number("SELECT count(*) FROM log"),
          copy.number("SELECT count(*) FROM patient WHERE discharged_ms IS NULL"),
          copy.number("SELECT count(*) FROM account"),
          Files.size(draft));
    }
  }
}
