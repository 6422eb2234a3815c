package org.inbed.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes SQLite itself fail as it does on a bad disk, with no need for mounts or privileges. */
public final class Disk {
  private static final int PAGE = 4096;
  private static final int WRITE_VERSION_OFFSET = 18;

  private Disk() {}

  /** Lets the file grow no more, and uses up the room inside it. */
  public static void fill(Store store) {
    store.database().withWriter(sql -> sql.update("PRAGMA max_page_count = 1"));
    try {
      while (true) {
        store.note("", "", null, 0);
      }
    } catch (StoreFault full) {
      // As intended.
    }
  }

  public static void free(Store store) {
    store.database().withWriter(sql -> sql.update("PRAGMA max_page_count = 1000000"));
  }

  /** SQLite only reads a file whose header gives a write version above 2. */
  public static void setReadOnly(Path database, boolean readOnly) throws IOException {
    try (var file = new RandomAccessFile(database.toFile(), "rw")) {
      file.seek(WRITE_VERSION_OFFSET);
      file.write(readOnly ? 3 : 2);
    }
  }

  /** Does something to the file behind the back of a running store. */
  public static void meddle(Store store, Meddling meddling) {
    store.database().replaceFile(meddling::run);
  }

  public interface Meddling {
    void run() throws IOException;
  }

  public static long pageOf(Store store, String table) {
    return store
        .database()
        .read(sql -> sql.number("SELECT rootpage FROM sqlite_schema WHERE name = ?", table));
  }

  public static void scribble(Path database, long page) throws IOException {
    byte[] garbage = new byte[PAGE];
    Arrays.fill(garbage, (byte) 0xA5);
    try (var file = new RandomAccessFile(database.toFile(), "rw")) {
      file.seek((page - 1) * PAGE);
      file.write(garbage);
    }
  }

  /** No write gets through until the result is closed. */
  public static AutoCloseable hang(Store store) throws InterruptedException {
    return hold(held -> store.database().withWriter(held));
  }

  /** A reader that has begun, and goes on until the result is closed. */
  public static AutoCloseable slowRead(Store store) throws InterruptedException {
    return hold(held -> store.database().read(held));
  }

  private static AutoCloseable hold(Consumer<Sql.Work<Object>> holder) throws InterruptedException {
    var holding = new CountDownLatch(1);
    var release = new CountDownLatch(1);
    Sql.Work<Object> work =
        sql -> {
          sql.number("SELECT count(*) FROM log");
          holding.countDown();
          Uninterruptibles.awaitUninterruptibly(release);
          return true;
        };
    var thread = new Thread(() -> holder.accept(work));
    thread.start();
    holding.await();
    return () -> {
      release.countDown();
      thread.join();
    };
  }

  public static List<Path> files(Path folder, String part) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.getFileName().toString().contains(part)).sorted().toList();
    }
  }

  /** Every byte of the database and its companions. */
  public static String bytesOf(Path database) throws IOException {
    var all = new StringBuilder();
    for (String suffix : List.of("", "-wal", "-shm")) {
      Path file = Path.of(database + suffix);
      all.append(Files.exists(file) ? Files.readString(file, ISO_8859_1) : "");
    }
    return all.toString();
  }
}
