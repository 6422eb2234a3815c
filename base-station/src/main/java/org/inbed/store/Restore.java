package org.inbed.store;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inbed.input.BadInput;
import org.inbed.operator.Stored;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A backup made the database again. It is checked and laid beside the database; whoever holds the
 * lock, be it the running base station or this command, swaps it in.
 *
 * @param running whether a base station ran, and so kept its open alarms and its rules
 */
public record Restore(Backup restored, boolean running) {
  private static final Logger LOG = LoggerFactory.getLogger(Restore.class);
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration POLL = Duration.ofMillis(100);

  /** What a backup must not undo. Erased patients are named by ID and time of admission. */
  private record Since(
      Stored root, long lastEntry, long lastPatient, List<Map.Entry<Long, Long>> erased) {}

  public static Restore from(Path backup, Path database) throws IOException {
    var files = new DatabaseFiles(database);
    if (Files.exists(backup) && Files.exists(database) && Files.isSameFile(backup, database)) {
      throw BadInput.in(backup, "this is the database itself", "Name a backup");
    }
    new DatabaseFiles(files.staged()).delete();
    Backup restored = Backup.write(backup, files.staged());
    try {
      for (long polls = PATIENCE.dividedBy(POLL); polls > 0; polls--) {
        if (!Files.exists(files.staged())) {
          return new Restore(restored, true);
        }
        Optional<DatabaseLock> free = DatabaseLock.tryTake(files);
        if (free.isPresent()) {
          try (DatabaseLock held = free.get()) {
            swapIn(files, Instant.now(), false);
            return new Restore(restored, false);
          }
        }
        Uninterruptibles.sleepUninterruptibly(POLL);
      }
      throw BadInput.in(
          database, "the running base station did not take the backup", "Stop it and try again");
    } catch (SQLException e) {
      throw new BadInput(database + ": " + StoreFault.of(e).getMessage());
    } finally {
      new DatabaseFiles(files.staged()).delete();
    }
  }

  /** The caller holds the lock, and has no connection open. */
  static void swapIn(DatabaseFiles files, Instant now, boolean running)
      throws IOException, SQLException {
    Optional<Since> since = readSince(files.database(), now);
    try (Sql staged = Sql.writing(files.staged())) {
      Schema.migrate(staged, files.staged());
      if (since.isPresent()) {
        staged.transaction(sql -> carryOver(sql, since.get(), now, running));
      }
    }
    if (Files.exists(files.database())) {
      LOG.info("the database before the restore is kept as {}", files.setAside("replaced", now));
    }
    files.delete();
    files.adopt(files.staged());
    files.markUsed();
  }

  private static Optional<Since> readSince(Path database, Instant now) {
    try (Sql old = Database.openReader(database)) {
      return Optional.of(
          new Since(
              RootState.read(old, now.toEpochMilli()),
              old.lastKey("log"),
              old.lastKey("patient"),
              old.list(
                  "SELECT id, admitted_ms FROM patient WHERE discharged_ms NOT NULL"
                      + " AND id NOT IN (SELECT patient FROM patient_name)",
                  row -> Map.entry(row.getLong(1), row.getLong(2)))));
    } catch (SQLException unreadable) {
      return Optional.empty();
    }
  }

  private static boolean carryOver(Sql sql, Since since, Instant now, boolean running)
      throws SQLException {
    Stored root = since.root();
    if (running) {
      long committedMillis = now.toEpochMilli() - root.sinceCommitMillis();
      RootState.write(sql, root.state(), root.eventIds(), committedMillis);
    } else {
      RootState.remember(sql, root.eventIds());
    }
    sql.skipKeysUpTo("log", since.lastEntry());
    sql.skipKeysUpTo("patient", since.lastPatient());
    for (Map.Entry<Long, Long> erased : since.erased()) {
      Optional<Patient> same =
          Patients.byId(sql, erased.getKey()).filter(p -> p.admittedMillis() == erased.getValue());
      if (same.isPresent()) {
        sql.update(
            "UPDATE patient SET discharged_ms = coalesce(discharged_ms, ?) WHERE id = ?",
            now.toEpochMilli(),
            erased.getKey());
        new Erasure().erase(sql, same.get());
      }
    }
    return true;
  }
}
