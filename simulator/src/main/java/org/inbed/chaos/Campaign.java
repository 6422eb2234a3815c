package org.inbed.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.inbed.sim.run.Cores;
import org.inbed.sim.run.Sabotage;

/** Many storms from consecutive seeds, summed up in the order of their seeds. */
final class Campaign {
  /** Results are summed after this many, so that memory does not grow with the run. */
  private static final int BATCH = 1000;

  private static final int MOST_LISTED = 100;

  /** A storm that failed, with its first violation. */
  record Failure(long seed, Violation violation) {}

  /**
   * What the storms came to.
   *
   * @param failures the first hundred
   * @param slowestWithPathMs the longest wait of an alarm that had a working path
   */
  record Result(
      long seed,
      int storms,
      double simulatedS,
      long framesSent,
      Map<String, Long> faults,
      AlarmCounts alarms,
      long slowestWithPathMs,
      int failed,
      List<Failure> failures) {}

  private record Storm(
      long seed, List<RandomStorm.Kind> troubles, Duration duration, Trial trial) {}

  private final Map<String, Long> faults = new TreeMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private AlarmCounts alarms = AlarmCounts.NONE;
  private Duration simulated = Duration.ZERO;
  private long frames;
  private long slowestMicros;
  private int failed;

  private Campaign() {}

  /**
   * {@code onStorm} is called from any thread as each storm ends, with its failure if it has one.
   */
  static Result run(
      long first, int storms, Sabotage sabotage, Cores cores, Consumer<Optional<Failure>> onStorm) {
    var sum = new Campaign();
    for (int done = 0; done < storms; done += BATCH) {
      List<Long> seeds =
          LongStream.range(done, Math.min(storms, done + BATCH))
              .map(i -> first + i)
              .boxed()
              .toList();
      cores
          .map(
              seeds,
              seed -> {
                RandomStorm.Drawn drawn = RandomStorm.draw(seed);
                var storm =
                    new Storm(
                        seed,
                        drawn.troubles(),
                        drawn.ward().duration(),
                        Trial.of(drawn.ward(), sabotage));
                onStorm.accept(failureOf(storm));
                return storm;
              })
          .forEach(sum::add);
    }
    return new Result(
        first,
        storms,
        sum.simulated.toMillis() / 1000.0,
        sum.frames,
        sum.faults,
        sum.alarms,
        sum.slowestMicros / 1000,
        sum.failed,
        sum.failures);
  }

  private static Optional<Failure> failureOf(Storm storm) {
    return storm.trial().violations().stream()
        .findFirst()
        .map(first -> new Failure(storm.seed(), first));
  }

  private void add(Storm storm) {
    storm
        .troubles()
        .forEach(kind -> faults.merge(kind.name().toLowerCase(Locale.ROOT), 1L, Long::sum));
    alarms = alarms.plus(storm.trial().alarms());
    simulated = simulated.plus(storm.duration());
    frames += storm.trial().frames();
    slowestMicros = Math.max(slowestMicros, storm.trial().slowestMicros());
    failureOf(storm).filter(failure -> failed++ < MOST_LISTED).ifPresent(failures::add);
  }
}
