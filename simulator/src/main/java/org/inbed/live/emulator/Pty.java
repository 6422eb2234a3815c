package org.inbed.live.emulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.inbed.input.BadInput;

/** A dongle's end of a pty that socat holds. socat ends when this process does, however it ends. */
final class Pty implements AutoCloseable {
  /** Beyond this the newest is lost, as in a dongle whose host has stopped reading. */
  private static final int MAX_WAITING_WRITES = 256;

  private static final Duration SOCAT_LIMIT = Duration.ofSeconds(10);

  private final Path link;
  private final Process socat;
  private final BlockingQueue<byte[]> toHost = new ArrayBlockingQueue<>(MAX_WAITING_WRITES);
  private final Thread writer;

  Pty(Path link) throws IOException {
    this.link = link.toAbsolutePath();
    if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
      throw BadInput.in(link, "a file is in the way of this port", "Move it, or change --dir");
    }
    Files.deleteIfExists(link);
    socat = startSocat();
    awaitLink();
    writer = daemon("pty-writer", this::writeAll);
  }

  /** Run in the link's folder, whose name may hold characters that mean something to socat. */
  private Process startSocat() {
    try {
      return new ProcessBuilder("socat", "pty,raw,echo=0,link=" + link.getFileName(), "stdio")
          .directory(link.resolveSibling(".").toFile())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new BadInput("Emulated dongles need socat. Install it (Debian: apt install socat).");
    }
  }

  private void awaitLink() {
    long start = System.nanoTime();
    while (!Files.exists(link)) {
      if (!socat.isAlive() || System.nanoTime() - start > SOCAT_LIMIT.toNanos()) {
        socat.destroyForcibly();
        throw BadInput.in(
            link, "socat could not make this port", "Use a folder that you can write");
      }
      Uninterruptibles.sleepUninterruptibly(5, TimeUnit.MILLISECONDS);
    }
  }

  /** Starts a thread that hands over whatever the host writes. */
  void listen(Consumer<byte[]> fromHost) {
    daemon("pty-reader", () -> readAll(fromHost));
  }

  /** Never blocks. */
  void write(byte[] bytes) {
    toHost.offer(bytes);
  }

  /** The rate that the host has set. A pty remembers it, though it passes bytes at any rate. */
  OptionalInt hostBaud() {
    try (InputStream out =
        new ProcessBuilder("stty", "-F", link.toString(), "speed")
            .redirectErrorStream(true)
            .start()
            .getInputStream()) {
      Integer baud = Ints.tryParse(new String(out.readAllBytes(), UTF_8).strip());
      return baud == null || baud == 0 ? OptionalInt.empty() : OptionalInt.of(baud);
    } catch (IOException noStty) {
      return OptionalInt.empty();
    }
  }

  private void readAll(Consumer<byte[]> fromHost) {
    byte[] buffer = new byte[4096];
    try (InputStream in = socat.getInputStream()) {
      for (int count; (count = in.read(buffer)) > 0; ) {
        fromHost.accept(Arrays.copyOf(buffer, count));
      }
    } catch (IOException unplugged) {
      // Closing the pty ends the stream this way.
    }
  }

  private void writeAll() {
    try (OutputStream out = socat.getOutputStream()) {
      while (true) {
        out.write(toHost.take());
        out.flush();
      }
    } catch (IOException | InterruptedException unplugged) {
      // Closing the pty ends the thread either way.
    }
  }

  private static Thread daemon(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** The link goes first, so that no host follows it to a pty that has gone to someone else. */
  @Override
  public void close() throws IOException {
    Files.deleteIfExists(link);
    socat.toHandle().destroyForcibly();
    socat.onExit().join();
    writer.interrupt();
  }
}
