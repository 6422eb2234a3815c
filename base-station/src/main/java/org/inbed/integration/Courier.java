package org.inbed.integration;

import com.google.common.base.Ascii;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.inbed.station.FaultLine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that serves one receiver. The base station only ever nudges it, so a dead receiver
 * holds up nothing but this thread. It tries without end, and reports a lasting failure.
 */
final class Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
  private static final long ROUND_MILLIS = 1000;
  private static final Duration FAREWELL = Duration.ofSeconds(2);

  /** A fault whose cause keeps changing must not flood the log. */
  private static final Duration NEW_CAUSE = Duration.ofMinutes(1);

  private final Receiver receiver;
  private final String title;
  private final Endpoint endpoint;
  private final FaultLine fault;
  private final Thread thread;
  private final BlockingQueue<Boolean> nudges = new ArrayBlockingQueue<>(1);
  private volatile boolean stopping;
  private volatile boolean up;
  private boolean failing;
  private long reportAtNanos;

  Courier(Receiver receiver, String title, Endpoint endpoint, FaultLine fault) {
    this.receiver = receiver;
    this.title = title;
    this.endpoint = endpoint;
    this.fault = fault;
    thread = new Thread(this::run, title);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void nudge() {
    nudges.offer(true);
  }

  /** Whether the receiver has all that it is owed. */
  boolean up() {
    return up;
  }

  void stop() {
    stopping = true;
    nudge();
    Uninterruptibles.joinUninterruptibly(thread, FAREWELL);
    thread.interrupt();
  }

  private void run() {
    try {
      while (!stopping) {
        round();
        nudges.poll(ROUND_MILLIS, TimeUnit.MILLISECONDS);
      }
      receiver.close();
    } catch (IOException | InterruptedException e) {
      LOG.debug("no farewell to the {}: {}", title, e.toString());
    }
  }

  private void round() throws InterruptedException {
    long startNanos = System.nanoTime();
    try {
      receiver.catchUp();
      up = true;
      failing = false;
      fault.clear();
    } catch (IOException | RuntimeException e) {
      up = false;
      String cause =
          Ascii.truncate(String.valueOf(e.getMessage()).replaceAll("\\s+", " "), 200, "...");
      if (!failing) {
        LOG.warn("the {} at {} failed: {}", title, endpoint.address(), cause);
        failing = true;
        reportAtNanos = startNanos + endpoint.alarmAfter().toNanos();
      }
      if (System.nanoTime() - reportAtNanos >= 0) {
        reportAtNanos = System.nanoTime() + NEW_CAUSE.toNanos();
        fault.report(
            "The %s at %s is not getting alarms (%s). Check it and the network."
                .formatted(title, endpoint.address(), cause));
      }
    }
  }
}
