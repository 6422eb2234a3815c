package org.inbed.integration;

import com.google.common.base.Throwables;
import io.vertx.core.Future;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.inbed.input.Durations;

/** Another system that is kept up to date. Only its {@link Courier}'s thread calls it. */
interface Receiver {
  /** Connects if need be, and sends all that is owed. Throws if anything is still owed. */
  void catchUp() throws IOException, InterruptedException;

  /** Takes leave, as the base station is stopping. */
  void close() throws IOException, InterruptedException;

  static <T> T await(Future<T> future, Duration timeout) throws IOException, InterruptedException {
    try {
      return future
          .toCompletionStage()
          .toCompletableFuture()
          .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new IOException("no answer in " + Durations.format(timeout), e);
    } catch (ExecutionException e) {
      Throwable cause = Throwables.getRootCause(e);
      throw new IOException(cause.getMessage() == null ? "" + cause : cause.getMessage(), cause);
    }
  }
}
