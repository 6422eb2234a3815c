package org.inbed.store;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The right to run on a database and to replace its file. One process has it at a time. */
final class DatabaseLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DatabaseLock.class);

  /** Closing any channel to a file drops the process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;

  private DatabaseLock(Path file) {
    this.file = file;
  }

  /** Empty if somebody has it. A disk that takes no lock file does not stop the base station. */
  static Optional<DatabaseLock> tryTake(DatabaseFiles files) {
    var lock = new DatabaseLock(files.lock().normalize());
    if (!HELD_HERE.add(lock.file)) {
      return Optional.empty();
    }
    try {
      if (!Files.exists(lock.file)) {
        DatabaseFiles.createPrivate(lock.file);
      }
      lock.channel = FileChannel.open(lock.file, WRITE);
      if (lock.channel.tryLock() == null) {
        lock.close();
        return Optional.empty();
      }
    } catch (IOException e) {
      LOG.warn("cannot lock {}: {}", lock.file, e.toString());
    }
    return Optional.of(lock);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      LOG.debug("cannot unlock {}", file, e);
    }
    HELD_HERE.remove(file);
  }
}
