package org.inbed.daemon.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.IntConsumer;
import org.inbed.input.BadInput;
import org.inbed.input.Numbers;
import org.inbed.input.TextFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads a battery's microvolts from a file, such as Linux's {@code voltage_now}. */
final class Battery implements AutoCloseable {
  private static final int PERIOD_SECONDS = 30;
  private static final int MAX_BYTES = 8192;

  private final Path file;
  private final ScheduledExecutorService reader =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("battery", true));
  private volatile @Nullable String problem;

  Battery(Path file) {
    this.file = file;
  }

  void start(IntConsumer millivolts) {
    Future<?> unused =
        reader.scheduleWithFixedDelay(() -> read(millivolts), 0, PERIOD_SECONDS, SECONDS);
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  private void read(IntConsumer millivolts) {
    try {
      double microvolts = Numbers.parse(TextFile.read(file, MAX_BYTES).strip());
      if (Double.isNaN(microvolts) || microvolts < 100_000 || microvolts > 100_000_000) {
        throw BadInput.in(
            file, "it holds no voltage", "Name a file with one number, in microvolts");
      }
      millivolts.accept((int) (microvolts / 1000));
      problem = null;
    } catch (BadInput | UncheckedIOException e) {
      String words = "The battery cannot be read. " + e.getMessage();
      if (problem == null) {
        LoggerFactory.getLogger(Battery.class).warn("{}", words);
      }
      problem = words;
    }
  }

  @Override
  public void close() {
    reader.shutdownNow();
  }
}
