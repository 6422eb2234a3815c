package org.inbed.daemon.node;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node's state, on a thread of its own. Only the newest state waits to be written. A disk
 * that fails is reported and tried again, while the node carries on from memory.
 */
final class StateFile implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);

  /** A burst of alarms costs the SD card at most four writes a second. */
  private static final long GAP_MILLIS = 250;

  private static final long RETRY_MILLIS = 5_000;
  private static final long FLUSH_MILLIS = 4_000;

  private final Path file;
  private final StateFormat format;
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("state", true));
  private final AtomicReference<byte @Nullable []> waiting = new AtomicReference<>();
  private final AtomicLong writes = new AtomicLong();
  private final @Nullable FileChannel lock;
  private byte[] onDisk = {};
  private volatile long notBeforeNanos = System.nanoTime();
  private volatile @Nullable String trouble;
  private @Nullable String setAside;

  /** Throws {@link BadInput} if another daemon is using the folder. */
  StateFile(Path folder, StateFormat format) {
    this.file = folder.resolve(StateFormat.FILE_NAME);
    this.format = format;
    this.lock = claim(folder);
  }

  private @Nullable FileChannel claim(Path folder) {
    try {
      Files.createDirectories(folder);
      FileChannel channel = FileChannel.open(folder.resolve("node.lock"), CREATE, WRITE);
      if (!tryLock(channel)) {
        channel.close();
        throw BadInput.in(
            folder,
            "another 'inbed node' is using this folder",
            "Stop it, or give each node its own state_dir");
      }
      try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".inbed-*.tmp")) {
        for (Path draft : drafts) {
          Files.deleteIfExists(draft);
        }
      }
      return channel;
    } catch (IOException e) {
      // A worn SD card turns read-only, and the relay is still needed.
      fail(e);
      return null;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** The stored state, or none. A file that cannot be used is kept aside. */
  byte[] load() {
    try {
      onDisk = format.read(file);
    } catch (NoSuchFileException e) {
      LOG.debug("{} does not exist yet", file);
    } catch (IOException e) {
      String why =
          e instanceof StateFormat.Unusable ? e.getMessage() : "is unreadable (" + reason(e) + ")";
      setAside = file + " " + why + ", so the node started afresh. " + moveAside();
      LOG.error("{}", setAside);
    }
    return onDisk;
  }

  private String moveAside() {
    Path aside = file.resolveSibling(StateFormat.FILE_NAME + ".unusable");
    try {
      Files.move(file, aside, REPLACE_EXISTING);
      return "The file is kept as " + aside + ".";
    } catch (IOException e) {
      return "The file could not be moved aside.";
    }
  }

  /** Returns at once. */
  void save(byte[] state) {
    if (waiting.getAndSet(state) == null) {
      writeAfter(Math.max(0, (notBeforeNanos - System.nanoTime()) / 1_000_000));
    }
  }

  /** Waits a few seconds at most, and says whether the newest state is on disk. */
  boolean flush() {
    return CompletableFuture.supplyAsync(this::write, writer)
        .completeOnTimeout(false, FLUSH_MILLIS, MILLISECONDS)
        .join();
  }

  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  Optional<String> setAside() {
    return Optional.ofNullable(setAside);
  }

  long writes() {
    return writes.get();
  }

  private void writeAfter(long millis) {
    if (!writer.isShutdown()) {
      Future<?> unused = writer.schedule(this::write, millis, MILLISECONDS);
    }
  }

  private boolean write() {
    byte[] state = waiting.getAndSet(null);
    if (state == null || (trouble == null && Arrays.equals(state, onDisk))) {
      return true;
    }
    try {
      notBeforeNanos = System.nanoTime() + MILLISECONDS.toNanos(GAP_MILLIS);
      AtomicFile.writePrivate(file, format.encode(state));
    } catch (UncheckedIOException | BadInput e) {
      fail(e.getCause() == null ? e : e.getCause());
      if (waiting.compareAndSet(null, state)) {
        writeAfter(RETRY_MILLIS);
      }
      return false;
    }
    onDisk = state;
    writes.incrementAndGet();
    if (trouble != null) {
      trouble = null;
      LOG.info("{} can be written again", file);
    }
    return true;
  }

  private void fail(Throwable cause) {
    String words =
        file
            + " cannot be written ("
            + reason(cause)
            + "), so alarms held here would not survive a restart."
            + " Check the folder's owner and the free space, or replace the SD card.";
    if (trouble == null) {
      LOG.error("{}", words);
    }
    trouble = words;
  }

  private static String reason(Throwable cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return cause instanceof FileAlreadyExistsException
        ? "state_dir is not a folder"
        : String.valueOf(cause.getMessage());
  }

  @Override
  public void close() {
    flush();
    writer.shutdownNow();
    if (lock != null) {
      try {
        lock.close();
      } catch (IOException e) {
        LOG.debug("the lock would not close: {}", e.toString());
      }
    }
  }
}
