package org.inbed.console.http;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The console's threads. Work waits in separate bounded queues, so that neither a slow disk nor a
 * flood of sign-ins delays an alarm or a nurse's answer to it.
 */
public final class Lanes implements AutoCloseable {
  private static final int STOP_SECONDS = 5;

  private final ExecutorService memory = lane("memory", 2, 512);
  private final ExecutorService disk = lane("disk", 3, 128);
  private final ExecutorService hashing = lane("hashing", 1, 16);

  /** For work that never blocks. */
  public Executor memory() {
    return memory;
  }

  public Executor disk() {
    return disk;
  }

  /** One password at a time, as each takes 19 MB. */
  public Executor hashing() {
    return hashing;
  }

  @Override
  public void close() {
    List<ExecutorService> all = List.of(memory, disk, hashing);
    all.forEach(ExecutorService::shutdown);
    for (ExecutorService lane : all) {
      if (!Uninterruptibles.awaitTerminationUninterruptibly(lane, STOP_SECONDS, TimeUnit.SECONDS)) {
        lane.shutdownNow();
      }
    }
  }

  private static ExecutorService lane(String name, int threads, int waiting) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(waiting),
        new ThreadFactoryBuilder()
            .setNameFormat("console-" + name + "-%d")
            .setDaemon(true)
            .build());
  }
}
