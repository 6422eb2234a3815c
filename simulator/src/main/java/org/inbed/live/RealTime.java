package org.inbed.live;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.inbed.sim.kernel.Kernel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that keeps a kernel in step with the wall clock, and runs other threads' tasks on it.
 */
public final class RealTime implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RealTime.class);

  /** When it is full, callers wait. */
  private static final int MAX_TASKS = 4096;

  private final Kernel kernel;
  private final BlockingQueue<Runnable> tasks = new ArrayBlockingQueue<>(MAX_TASKS);
  private final Thread thread = new Thread(this::run, "real-time");
  private final long startNanos;
  private volatile boolean closed;

  /** From now on, only tasks may touch the kernel and what it drives. */
  public RealTime(Kernel kernel) {
    this.kernel = kernel;
    this.startNanos = System.nanoTime() - 1000 * kernel.nowMicros();
    thread.setDaemon(true);
    thread.start();
  }

  /** Does nothing once closed. */
  @Override
  public void execute(Runnable task) {
    if (!closed) {
      Uninterruptibles.putUninterruptibly(tasks, task);
    }
  }

  /** Runs a task and waits for its result. For other threads only. */
  public <T> T call(Supplier<T> task) {
    if (closed) {
      throw new IllegalStateException("the clock has stopped");
    }
    return CompletableFuture.supplyAsync(task, this).join();
  }

  private void run() {
    while (!closed || !tasks.isEmpty()) {
      try {
        Runnable task = tasks.poll(kernel.nextEventMicros() - nowMicros(), TimeUnit.MICROSECONDS);
        try {
          kernel.runUntil(nowMicros());
        } finally {
          if (task != null) {
            task.run();
          }
        }
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        LOG.error("An event in the virtual air failed", e);
      }
    }
  }

  private long nowMicros() {
    return (System.nanoTime() - startNanos) / 1000;
  }

  /** Returns after the tasks given so far have run. */
  @Override
  public void close() {
    execute(() -> closed = true);
    Uninterruptibles.joinUninterruptibly(thread);
  }
}
