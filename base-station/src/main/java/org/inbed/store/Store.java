package org.inbed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.inbed.input.BadInput;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.Stored;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that the base station keeps. Thread-safe. A method that needs the disk blocks, and throws
 * {@link StoreFault} when the disk fails; the store recovers by itself once the disk does.
 */
public final class Store implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);
  private static final long LOW_SPACE_BYTES = 32 << 20;

  private final DatabaseFiles files;
  private final Clock clock;
  private final @Nullable DatabaseLock lock;
  private final Database database;
  private final Erasure erasure = new Erasure();
  private final Accounts accounts;
  private final Settings settings;
  private final Patients patients;
  private final EventLog log;
  private final History history;

  /** What the mirrors were loaded from. Guarded by the database's writer. */
  private @Nullable Sql loadedBy;

  private long loadedVersion;
  private volatile boolean startedBlind;

  private Store(DatabaseFiles files, Clock clock, @Nullable DatabaseLock lock) {
    this.files = files;
    this.clock = clock;
    this.lock = lock;
    database = new Database(files);
    accounts = new Accounts(database);
    settings = new Settings(database);
    patients = new Patients(database, clock, erasure);
    log = new EventLog(database, patients);
    history = new History(database, clock);
  }

  public static Store open(Path file) {
    return open(file, Clock.systemUTC());
  }

  /**
   * Opens or creates the database for the one base station that runs on it. A bad disk is no reason
   * not to start, so this fails only for a database that is in use, foreign or too new.
   */
  public static Store open(Path file, Clock clock) {
    var files = new DatabaseFiles(file);
    DatabaseLock lock =
        DatabaseLock.tryTake(files)
            .orElseThrow(
                () -> BadInput.in(file, "a base station already runs on this", "Stop it first"));
    var store = new Store(files, clock, lock);
    try {
      store.mending(store::refresh);
    } catch (StoreFault unwritable) {
      store.loadReadOnly();
    } catch (BadInput refused) {
      store.close();
      throw refused;
    }
    return store;
  }

  /** Opens or creates the database for a command, whether or not a base station runs on it. */
  public static Store attach(Path file) {
    var store = new Store(new DatabaseFiles(file), Clock.systemUTC(), null);
    try {
      store.refresh();
      return store;
    } catch (StoreFault | BadInput e) {
      store.close();
      throw e instanceof StoreFault ? new BadInput(file + ": " + e.getMessage()) : e;
    }
  }

  public Accounts accounts() {
    return accounts;
  }

  public Settings settings() {
    return settings;
  }

  public Patients patients() {
    return patients;
  }

  public EventLog log() {
    return log;
  }

  public History history() {
    return history;
  }

  /** The wall clock. */
  public Clock clock() {
    return clock;
  }

  /**
   * What the root starts from. If that cannot be read it is nothing, and {@link #trouble} says so.
   */
  public Stored stored() {
    try {
      return mending(() -> database.read(sql -> RootState.read(sql, clock.millis())));
    } catch (StoreFault e) {
      LOG.error("starting without the stored alarms: {}", e.getMessage());
      startedBlind = true;
      return Stored.nothing();
    }
  }

  /**
   * Puts a commit on disk, whole or not at all.
   *
   * @param nowMicros the present on the clock of the entries, from which they are dated
   */
  public List<LoggedEvent> commit(Commit commit, long nowMicros) {
    long nowMillis = clock.millis();
    List<Long> eventIds =
        commit.entries().stream().map(LogEntry::eventId).filter(id -> id != 0).toList();
    Sql.Work<List<LoggedEvent>> work =
        sql -> {
          List<LoggedEvent> logged = new ArrayList<>();
          for (LogEntry entry : commit.entries()) {
            long timeMillis = nowMillis - (nowMicros - entry.atMicros()) / 1000;
            logged.add(log.append(sql, entry, timeMillis, null));
          }
          RootState.write(sql, commit.state(), eventIds, nowMillis);
          return List.copyOf(logged);
        };
    return mending(() -> database.write(work));
  }

  /** Logs something that the root has no part in. The detail must hold no patient's name. */
  public LoggedEvent note(String user, String detail, @Nullable Patient about) {
    return note(user, detail, about, clock.millis());
  }

  /** A note of something that happened earlier. */
  public LoggedEvent note(String user, String detail, @Nullable Patient about, long timeMillis) {
    int device = about == null || about.wearable() == null ? 0 : about.wearable();
    LogEntry entry = LogEntry.of(0, LogEntry.What.NOTE, device, user, detail);
    return database.write(sql -> log.append(sql, entry, timeMillis, about));
  }

  /**
   * The running base station calls this each second. It mends damage, takes up a backup that waits
   * to be restored, sees what other programs wrote, and finishes erasures.
   *
   * @return whether a backup was restored
   * @throws StoreFault for as long as the database cannot be written
   */
  public boolean maintain() {
    boolean restoring = Files.exists(files.staged());
    if (restoring) {
      database.replaceFile(() -> Restore.swapIn(files, clock.instant(), true));
    }
    mending(this::refresh);
    if (database.writeFault().isPresent()) {
      settings.put("write_probe", UUID.randomUUID().toString());
    }
    erasure.finish(database);
    return restoring;
  }

  /** What an administrator must see to, even though commits may succeed. */
  public Optional<String> trouble() {
    Optional<Path> damaged = files.keptDamaged();
    if (damaged.isPresent()) {
      return Optional.of(
          "The database was damaged or missing, so patients, users, alarms or log entries may be"
              + " lost. Check them or restore a backup, then move "
              + damaged.get().getFileName()
              + " out of the database's folder.");
    }
    if (startedBlind) {
      return Optional.of(
          "The base station started without its database, so alarms from before are missing."
              + " Check every patient, mend the disk and restart it.");
    }
    return files.folder().toFile().getUsableSpace() < LOW_SPACE_BYTES
        ? Optional.of("The disk is nearly full. Free some space, or shorten the retention period.")
        : Optional.empty();
  }

  /** Reads every page, so that damage is found before an alarm runs into it. Slow. */
  public void verify() {
    database.read(Sql::verify);
  }

  /** Deletes what has outlived the retention period, and returns how many log entries that was. */
  public long applyRetention() {
    return Retention.apply(database, erasure, clock.millis(), settings.retention());
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (StoreFault e) {
      LOG.warn("the database did not close: {}", e.getMessage());
    }
    if (lock != null) {
      lock.close();
    }
  }

  Database database() {
    return database;
  }

  /** Tries once more on a new file if the old one turns out to be damaged. */
  private <T> T mending(Supplier<T> work) {
    try {
      return work.get();
    } catch (StoreFault e) {
      if (lock == null || !database.damaged()) {
        throw e;
      }
      database.replaceFile(
          () -> {
            if (database.damaged()) {
              Salvage.replace(files, clock.instant());
            }
          });
      database.write(log::continueOrder);
      refresh();
      return work.get();
    }
  }

  /** Reloads the mirrors if the file is another, or if another program has written to it. */
  private boolean refresh() {
    return database.withWriter(
        sql -> {
          long version = sql.number("PRAGMA data_version");
          boolean stale = !sql.equals(loadedBy) || version != loadedVersion;
          if (stale) {
            load(sql);
            loadedBy = sql;
            loadedVersion = version;
          }
          return stale;
        });
  }

  private void loadReadOnly() {
    try {
      database.read(this::load);
    } catch (StoreFault e) {
      LOG.error("starting without users and patients: {}", e.getMessage());
    }
  }

  private boolean load(Sql sql) throws SQLException {
    accounts.load(sql);
    settings.load(sql);
    patients.load(sql);
    return true;
  }
}
