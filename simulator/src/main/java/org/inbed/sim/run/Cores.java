package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.inbed.input.BadInput;
import picocli.CommandLine.Option;

/** The {@code --threads} option: independent runs side by side, with results in the order given. */
public final class Cores {
  private static final int MOST = 256;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The result is the same.")
  private int threads = Math.min(MOST, Runtime.getRuntime().availableProcessors());

  /** Call before other long work, so that a bad number is refused at once. */
  public void check() {
    if (threads < 1 || threads > MOST) {
      throw BadInput.in(
          "--threads", threads + " is out of range", "Give a number from 1 to " + MOST);
    }
  }

  public <T, R> List<R> map(List<T> jobs, Function<T, R> work) {
    check();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<R>> started =
          jobs.stream().map(job -> pool.submit(() -> work.apply(job))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> future : started) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
