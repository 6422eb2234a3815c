package org.inbed.daemon;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Readiness and the watchdog. Java 17 cannot send to a Unix datagram socket, so each message goes
 * through {@code systemd-notify}, which needs {@code NotifyAccess=all}. One shell, started once,
 * runs it: a JVM whose package has been upgraded under it may no longer be able to start processes.
 */
final class Systemd implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Systemd.class);
  private static final String COURIER = "while read -r line; do systemd-notify \"$line\"; done";
  private static final int FEEDS_PER_TIMEOUT = 4;

  private final Map<String, String> environment;
  private final ScheduledExecutorService feeder =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("watchdog", true));
  private @Nullable Future<?> feeding;
  private @Nullable Process courier;

  Systemd(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Reports readiness, and from then on feeds the watchdog whenever {@code alive} holds. */
  void ready(BooleanSupplier alive) {
    send("READY=1");
    String timeout = environment.getOrDefault("WATCHDOG_USEC", "");
    if (timeout.matches("[1-9][0-9]{3,17}")) {
      long gap = Long.parseLong(timeout) / FEEDS_PER_TIMEOUT;
      feeding = feeder.scheduleWithFixedDelay(() -> feed(alive), gap, gap, MICROSECONDS);
    }
  }

  private void feed(BooleanSupplier alive) {
    if (alive.getAsBoolean()) {
      send("WATCHDOG=1");
    } else {
      LOG.error("the event loop does not answer, so the watchdog is not fed");
    }
  }

  private synchronized void send(String line) {
    if (!environment.containsKey("NOTIFY_SOCKET")) {
      return;
    }
    try {
      if (courier == null || !courier.isAlive()) {
        var builder = new ProcessBuilder("/bin/sh", "-c", COURIER);
        builder.environment().putAll(environment);
        courier = builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT).start();
      }
      courier.getOutputStream().write((line + "\n").getBytes(US_ASCII));
      courier.getOutputStream().flush();
    } catch (IOException e) {
      LOG.warn("systemd could not be told {}: {}", line, e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    if (feeding != null) {
      feeding.cancel(false);
    }
    feeder.shutdown();
    if (courier != null && courier.isAlive()) {
      send("STOPPING=1");
      try {
        courier.getOutputStream().close();
      } catch (IOException e) {
        courier.destroy();
      }
    }
  }
}
