package org.inbed.station;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.inbed.event.AlarmKind;
import org.inbed.operator.Commit;
import org.inbed.operator.RootNode;
import org.inbed.store.StoreFault;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the root's commits to a thread of their own, one at a time, and brings back the result. */
final class Committer {
  private static final Logger LOG = LoggerFactory.getLogger(Committer.class);
  private static final long RETRY_MICROS = 1_000_000;
  private static final long SLOW_MICROS = 5_000_000;
  private static final String SLOW = "slow";
  private static final int FINISH_SECONDS = 5;

  private final RootNode root;
  private final Journal journal;
  private final Executor backOnLoop;
  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("commit", true));

  // Written on the loop alone.
  private CompletableFuture<Void> underWay = CompletableFuture.completedFuture(null);
  private long startedMicros;
  private long notBeforeMicros;
  private volatile @Nullable String failing;

  /** True at first, as the root may have stored such an alarm in its last run. */
  private volatile boolean slow = true;

  Committer(RootNode root, Journal journal, Executor backOnLoop) {
    this.root = root;
    this.journal = journal;
    this.backOnLoop = backOnLoop;
  }

  /** Starts the next commit, if there is one and the disk is free. */
  void poll() {
    long now = RootHost.clockMicros();
    Commit commit = underWay.isDone() && now >= notBeforeMicros ? root.pollCommit(now) : null;
    if (commit != null) {
      startedMicros = now;
      underWay = new CompletableFuture<>();
      disk.execute(
          () -> {
            String cause = write(commit);
            backOnLoop.execute(() -> report(cause));
          });
    }
  }

  /** Whether the root already has a disk alarm for its commits. */
  boolean troubled() {
    return failing != null || slow;
  }

  /** A dying SD card often hangs and never fails. Call this each second. */
  void watch() {
    long now = RootHost.clockMicros();
    boolean overdue = !underWay.isDone() && now - startedMicros > SLOW_MICROS;
    if (overdue && !slow) {
      LOG.error("the disk does not answer");
      root.reportFault(
          now, AlarmKind.BASE_DISK, SLOW, "The disk does not answer. Check or replace it.");
    } else if (slow && !overdue) {
      root.clearFault(now, AlarmKind.BASE_DISK, SLOW);
    }
    slow = overdue;
  }

  /** Waits for the commit under way, then for one more with all that is left. Not on the loop. */
  void finish(Executor loop, boolean rootIsSound) {
    await(loop, () -> {});
    if (rootIsSound) {
      await(loop, this::poll);
    }
  }

  void close() {
    disk.shutdown();
  }

  private void await(Executor loop, Runnable first) {
    CompletableFuture.runAsync(first, loop)
        .thenComposeAsync(started -> underWay, loop)
        .orTimeout(FINISH_SECONDS, SECONDS)
        .join();
  }

  /** Returns why it failed, or null. */
  private @Nullable String write(Commit commit) {
    try {
      journal.commit(commit);
      return null;
    } catch (StoreFault e) {
      return requireNonNullElse(e.getMessage(), "The disk failed.");
    } catch (RuntimeException | LinkageError e) {
      return "The database failed (" + e + ").";
    }
  }

  private void report(@Nullable String cause) {
    long now = RootHost.clockMicros();
    if (cause == null) {
      if (failing != null) {
        LOG.info("the disk works again");
      }
      root.onCommitted(now);
    } else {
      if (!cause.equals(failing)) {
        LOG.error("alarms sound, but are not being stored. {}", cause);
      }
      notBeforeMicros = now + RETRY_MICROS;
      root.onCommitFailed(now, cause);
    }
    failing = cause;
    underWay.complete(null);
  }
}
