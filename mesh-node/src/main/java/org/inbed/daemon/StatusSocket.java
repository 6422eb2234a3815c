package org.inbed.daemon;

import static java.net.StandardProtocolFamily.UNIX;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Unix socket in the state folder, for the daemon's own user and root. A client sends words and
 * closes its side; the answer is one JSON object.
 */
public final class StatusSocket implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StatusSocket.class);
  private static final String NAME = "status.sock";
  private static final int MAX_PATH_BYTES = 100;
  private static final int MAX_REQUEST_BYTES = 256;
  private static final int MAX_ANSWER_BYTES = 4 << 20;
  private static final int SERVER_SECONDS = 5;
  private static final int CLIENT_SECONDS = 10;

  private final Path folder;
  private final Daemon daemon;
  private final long startNanos = System.nanoTime();
  private @Nullable ServerSocketChannel server;

  StatusSocket(Path folder, Daemon daemon) {
    this.folder = folder;
    this.daemon = daemon;
  }

  /** Sends {@code status} or {@code inject ...} to the daemon whose state folder this is. */
  public static byte[] ask(Path folder, String request) throws IOException {
    try (SocketChannel channel = SocketChannel.open(UNIX)) {
      CompletableFuture<?> deadline = closeAfter(channel, CLIENT_SECONDS);
      reach(folder, channel::connect);
      channel.write(ByteBuffer.wrap(request.getBytes(UTF_8)));
      channel.shutdownOutput();
      byte[] answer = Channels.newInputStream(channel).readNBytes(MAX_ANSWER_BYTES);
      deadline.cancel(false);
      return answer;
    }
  }

  /** Alarms matter more than status, so a failure is only logged. */
  void open() {
    Path path = folder.resolve(NAME);
    try {
      Files.deleteIfExists(path);
      ServerSocketChannel opened = ServerSocketChannel.open(UNIX);
      server = opened;
      reach(folder, opened::bind);
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
      var thread = new Thread(() -> serve(opened), "status");
      thread.setDaemon(true);
      thread.start();
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn("'inbed status' will not work, since {} cannot be made: {}", path, e.toString());
    }
  }

  private void serve(ServerSocketChannel listening) {
    while (listening.isOpen()) {
      try (SocketChannel client = listening.accept()) {
        CompletableFuture<?> deadline = closeAfter(client, SERVER_SECONDS);
        byte[] request = Channels.newInputStream(client).readNBytes(MAX_REQUEST_BYTES);
        List<String> words = List.of(new String(request, UTF_8).strip().split("\\s+", -1));
        Channels.newOutputStream(client).write(Json.bytes(answer(words)));
        deadline.cancel(false);
      } catch (IOException e) {
        LOG.debug("a status request failed: {}", e.toString());
        LockSupport.parkNanos(SECONDS.toNanos(1) / 10); // A failing accept must not spin.
      }
    }
  }

  private Map<String, ?> answer(List<String> words) {
    try {
      return switch (words.get(0)) {
        case "status" -> status();
        case "inject" -> Map.of("done", daemon.inject(words.subList(1, words.size())));
        default -> Map.of("error", "The daemon does not know this request. Upgrade it.");
      };
    } catch (BadInput e) {
      return Map.of("error", String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.warn("a status request failed", e);
      return Map.of("error", "The daemon could not answer. See its log.");
    }
  }

  private Map<String, ?> status() {
    Daemon.Status status =
        daemon.responsive()
            ? daemon.status()
            : new Daemon.Status(Map.of(), List.of("The event loop hangs. Restart the service."));
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("healthy", status.problems().isEmpty());
    answer.put("problems", status.problems());
    answer.put("uptime_s", (System.nanoTime() - startNanos) / SECONDS.toNanos(1));
    answer.putAll(status.facts());
    return answer;
  }

  private static CompletableFuture<?> closeAfter(SocketChannel channel, int seconds) {
    var deadline = new CompletableFuture<Boolean>().completeOnTimeout(true, seconds, SECONDS);
    CompletableFuture<?> unused =
        deadline.thenRun(
            () -> {
              try {
                channel.close();
              } catch (IOException e) {
                LOG.debug("a status connection would not close: {}", e.toString());
              }
            });
    return deadline;
  }

  private interface Use {
    void accept(UnixDomainSocketAddress address) throws IOException;
  }

  /** A socket's path is limited to about 100 bytes, so a deep folder is reached by a link. */
  private static void reach(Path folder, Use use) throws IOException {
    Path path = folder.toAbsolutePath().resolve(NAME);
    if (path.toString().getBytes(UTF_8).length <= MAX_PATH_BYTES) {
      use.accept(UnixDomainSocketAddress.of(path));
      return;
    }
    Path shortcut = Files.createTempDirectory("inbed");
    Path link = shortcut.resolve("d");
    try {
      Files.createSymbolicLink(link, folder.toAbsolutePath());
      use.accept(UnixDomainSocketAddress.of(link.resolve(NAME)));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(shortcut);
    }
  }

  @Override
  public void close() {
    if (server != null) {
      try {
        server.close();
        Files.deleteIfExists(folder.resolve(NAME));
      } catch (IOException e) {
        LOG.debug("the status socket was left behind: {}", e.toString());
      }
    }
  }
}
