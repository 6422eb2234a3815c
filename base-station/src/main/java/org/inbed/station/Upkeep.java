package org.inbed.station;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.MoreExecutors;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.inbed.event.AlarmKind;
import org.inbed.input.Durations;
import org.inbed.store.Store;
import org.inbed.store.StoreFault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The chores that keep a base station well for a year, away from the loop and the commits. */
final class Upkeep {
  private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

  private final Store store;
  private final Journal journal;
  private final RootHost host;
  private final Admissions admissions;
  private final WallClockWatch wallClock;
  private final FaultLine trouble;

  /** Two, so that a slow chore leaves one for the quick ones. */
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(2, new DefaultThreadFactory("upkeep", true));

  Upkeep(Store store, Journal journal, RootHost host, Admissions admissions, long stoppedMillis) {
    this.store = store;
    this.journal = journal;
    this.host = host;
    this.admissions = admissions;
    wallClock = new WallClockWatch(store.clock().millis(), steadyMillis(), stoppedMillis);
    trouble = new FaultLine(host::submit, AlarmKind.BASE_DISK, "database");
  }

  void start() {
    journal.note("", "The base station started", null);
    every(Duration.ZERO, Duration.ofSeconds(1), this::maintain);
    every(Duration.ZERO, Duration.ofSeconds(1), this::watchClock);
    every(Duration.ZERO, Duration.ofMinutes(1), () -> admissions.superviseWorn(false));
    every(
        Duration.ofSeconds(10),
        Duration.ofMinutes(1),
        () -> store.history().record(host.network()));
    every(Duration.ofSeconds(30), Duration.ofDays(1), store::verify);
    every(Duration.ofHours(1), Duration.ofHours(1), this::applyRetention);
  }

  void close() {
    MoreExecutors.shutdownAndAwaitTermination(threads, Duration.ofSeconds(2));
    journal.note("", "The base station stopped", null);
  }

  private void maintain() {
    try {
      if (store.maintain()) {
        journal.note("", "The database was restored from a backup", null);
        admissions.reloaded();
      }
      journal.writeNotes();
      store.trouble().ifPresentOrElse(this::report, trouble::clear);
    } catch (StoreFault e) {
      report(String.valueOf(e.getMessage()));
    }
  }

  /** One bad disk is one alarm. */
  private void report(String detail) {
    if (!host.commitsTroubled()) {
      trouble.report(detail);
    }
  }

  private void watchClock() {
    Optional<Duration> step = wallClock.look(store.clock().millis(), steadyMillis());
    if (step.isPresent()) {
      String detail =
          "The base station's clock stepped %s %s"
              .formatted(
                  Durations.format(step.get().abs()), step.get().isNegative() ? "back" : "forward");
      LOG.warn("{}", detail);
      journal.note("", detail, null);
    }
  }

  private void applyRetention() {
    watchClock();
    if (wallClock.trusted(steadyMillis())) {
      LOG.debug("{} log entries have outlived the retention period", store.applyRetention());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches all, and ends with the pool.
  private void every(Duration first, Duration period, Runnable chore) {
    Runnable guarded =
        () -> {
          try {
            chore.run();
          } catch (StoreFault e) {
            LOG.debug("a chore failed: {}", e.getMessage()); // The disk alarm already says so.
          } catch (RuntimeException e) {
            LOG.error("a chore failed", e);
          }
        };
    threads.scheduleWithFixedDelay(guarded, first.toSeconds(), period.toSeconds(), SECONDS);
  }

  private static long steadyMillis() {
    return RootHost.clockMicros() / 1000;
  }
}
