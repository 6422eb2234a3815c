package org.inbed.demo;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A tab at the back does not fetch its map. This loads the server as if each were in front. */
final class MapRequests implements AutoCloseable {
  private static final long POLL_MICROS = 2_000_000;

  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final URI address;
  private final String token;
  private @Nullable Future<?> asking;

  MapRequests(String console, String token) {
    address = URI.create(console + "/api/v1/network");
    this.token = token;
  }

  void start(int pages) {
    if (pages > 0) {
      asking = thread.scheduleAtFixedRate(this::ask, 0, POLL_MICROS / pages, TimeUnit.MICROSECONDS);
    }
  }

  private void ask() {
    try {
      URLConnection connection = address.toURL().openConnection(Proxy.NO_PROXY);
      connection.setRequestProperty("Authorization", "Bearer " + token);
      connection.setRequestProperty("Accept-Encoding", "gzip");
      try (var body = connection.getInputStream()) {
        body.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws if a request failed, as the load then stopped. */
  @Override
  public void close() {
    boolean failed = asking != null && asking.isDone();
    thread.shutdown();
    if (failed && asking != null) {
      Futures.getUnchecked(asking);
    }
  }
}
