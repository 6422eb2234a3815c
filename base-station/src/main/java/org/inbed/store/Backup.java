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
    if (Files.exists(target) && !isBackup(target)) {
      throw BadInput.in(target, "this exists and is no backup", "Name another file");
    }
    var draft = new DatabaseFiles(files.beside("." + UUID.randomUUID() + ".tmp"));
    try {
      Backup backup = copy(database, draft.database());
      files.adopt(draft.database());
      return backup;
    } catch (SQLException e) {
      throw StoreFault.isDamage(e)
          ? BadInput.in(database, "this is damaged, or no database", "Use another copy")
          : new BadInput(
              "Cannot copy " + database + " to " + target + ". " + StoreFault.of(e).getMessage());
    } finally {
      draft.delete();
    }
  }

  /** Only an earlier backup may be overwritten. A database in use has a lock file beside it. */
  private static boolean isBackup(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.exists(new DatabaseFiles(file.toRealPath()).lock())) {
      return false;
    }
    try (Sql sql = Sql.frozen(file)) {
      Schema.versionOf(sql, file);
      return true;
    } catch (SQLException | BadInput other) {
      return false;
    }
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
