package org.inbed.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One writer and a few readers, which never wait for each other. The writer is opened afresh after
 * a failure, so a disk that comes back is used again unaided.
 */
final class Database {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final int READERS = 4;
  private static final int WAIT_SECONDS = 10;

  interface FileWork {
    void run() throws IOException, SQLException;
  }

  private final DatabaseFiles files;

  /** Fair, so that a commit waits for one batch of housekeeping at most. */
  private final ReentrantLock writeLock = new ReentrantLock(true);

  private final Semaphore readPermits = new Semaphore(READERS, true);
  private final Set<Sql> readers = new HashSet<>();
  private @Nullable Sql writer;
  private @Nullable Object writerFileKey;
  private boolean migrated;
  private volatile @Nullable String writeFault;
  private volatile boolean damaged;
  private volatile boolean closed;

  Database(DatabaseFiles files) {
    this.files = files;
  }

  /** Runs {@code work} in one transaction. It is on disk when this returns. */
  <T> T write(Sql.Work<T> work) {
    return withWriter(sql -> transact(sql, work));
  }

  /** As {@link #write}, for a caller that already has the writing connection. */
  <T> T transact(Sql writing, Sql.Work<T> work) throws SQLException {
    T result = writing.transaction(work);
    writeFault = null;
    return result;
  }

  /** Why writing failed, if nothing has been written since. */
  Optional<String> writeFault() {
    return Optional.ofNullable(writeFault);
  }

  /** The writing connection, outside any transaction. */
  <T> T withWriter(Sql.Work<T> work) {
    await(() -> writeLock.tryLock(WAIT_SECONDS, TimeUnit.SECONDS));
    try {
      return work.apply(writer());
    } catch (SQLException e) {
      // Opening needs room too, so a connection to a full disk is worth keeping.
      if (!StoreFault.isFull(e) || !migrated) {
        dropWriter();
      }
      StoreFault fault = fault(e);
      writeFault = fault.getMessage();
      throw fault;
    } finally {
      writeLock.unlock();
    }
  }

  /** Runs {@code work} on a connection of its own, which sees one moment throughout. */
  <T> T read(Sql.Work<T> work) {
    await(() -> readPermits.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS));
    try (Sql sql = openReader(files.database())) {
      synchronized (readers) {
        readers.add(sql);
      }
      try {
        sql.update("BEGIN");
        return work.apply(sql);
      } finally {
        synchronized (readers) {
          readers.remove(sql);
        }
      }
    } catch (SQLException e) {
      throw fault(e);
    } finally {
      readPermits.release();
    }
  }

  static Sql openReader(Path file) throws SQLException {
    Sql sql = Sql.reading(file);
    try {
      sql.number("PRAGMA schema_version");
      return sql;
    } catch (SQLException e) {
      sql.close();
      // Reading frozen skips the write-ahead log, so it is right only where that holds nothing.
      if (StoreFault.isDamage(e) || new DatabaseFiles(file).wal().toFile().length() > 0) {
        throw e;
      }
      return Sql.frozen(file);
    }
  }

  /** Whether SQLite has reported damage, or the file has vanished, since it was last replaced. */
  boolean damaged() {
    return damaged;
  }

  /** Closes every connection and keeps everyone out while {@code work} replaces the file. */
  void replaceFile(FileWork work) {
    await(() -> writeLock.tryLock(WAIT_SECONDS, TimeUnit.SECONDS));
    try {
      interruptReaders();
      await(() -> readPermits.tryAcquire(READERS, WAIT_SECONDS, TimeUnit.SECONDS));
      try {
        dropWriter();
        work.run();
        damaged = false;
      } finally {
        readPermits.release(READERS);
      }
    } catch (SQLException e) {
      throw StoreFault.of(e);
    } catch (IOException e) {
      throw new StoreFault("The database cannot be replaced (" + e + "). Check its disk.", e);
    } finally {
      writeLock.unlock();
    }
  }

  void close() {
    closed = true;
    replaceFile(() -> {});
  }

  private Sql writer() throws SQLException {
    if (closed) {
      throw new StoreFault("The base station is stopping.", null);
    }
    if (damaged) {
      throw StoreFault.damage("known to be damaged");
    }
    // SQLite would go on writing into a file that somebody has deleted or overwritten by a move.
    if (writerFileKey != null && writer != null && !writerFileKey.equals(files.identity())) {
      throw StoreFault.damage("the file was removed");
    }
    if (writer == null) {
      if (files.lost()) {
        throw StoreFault.damage("the file is missing or empty");
      }
      if (!Files.exists(files.database())) {
        files.tryCreate();
      }
      writer = Sql.writing(files.database());
      Schema.migrate(writer, files.database());
      migrated = true;
      writerFileKey = files.identity();
      files.markUsed();
    }
    return writer;
  }

  private void dropWriter() {
    try {
      if (writer != null) {
        writer.close();
      }
    } catch (SQLException e) {
      LOG.debug("closing the database failed", e);
    }
    writer = null;
    migrated = false;
  }

  private void interruptReaders() throws SQLException {
    synchronized (readers) {
      for (Sql reader : readers) {
        reader.interrupt();
      }
    }
  }

  private StoreFault fault(SQLException cause) {
    if (StoreFault.isDamage(cause)) {
      damaged = true;
    }
    return StoreFault.of(cause);
  }

  private interface Attempt {
    boolean succeeds() throws InterruptedException;
  }

  private static void await(Attempt attempt) {
    try {
      if (attempt.succeeds()) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new StoreFault("The database does not answer. Try again, then check its disk.", null);
  }
}
