package org.inbed.trial;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.inbed.bench.Benchmark;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import org.inbed.node.Timers;
import org.inbed.sim.run.Cores;
import org.inbed.sim.run.Latency;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed benchmark ward}. */
@AutoService(Benchmark.class)
@Command(
    name = "ward",
    description =
        "Stages stampedes, failures, walks and nurses' visits in a ward, and times the alarms.",
    footer = {
      "",
      "Example:",
      "  inbed benchmark ward ward.yaml --trials touch,next_bed --visits 200"
    })
public final class WardBenchmark implements Benchmark {
  private static final int MOST_ATTEMPTS = 100_000;

  /** Seeds are run in batches of this size, whatever the number of cores. */
  private static final int BATCH = 2;

  @Parameters(paramLabel = "WARD", description = "The ward file.")
  private Path wardFile;

  @Option(
      names = "--trials",
      split = ",",
      paramLabel = "T",
      description = "Of: ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Trial> trials = List.of(Trial.values());

  @Option(
      names = "--visits",
      paramLabel = "N",
      description = "For each kind of nurse's visit. Default: 1000.")
  private int visits = 1000;

  @Option(
      names = "--attempts",
      paramLabel = "N",
      description = "For each other trial. Default: 100.")
  private int attempts = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: 1.")
  private long seed = 1;

  @Mixin private Cores cores;
  @Mixin private Output output;

  /** The times are of the attempts in which it happened at all. */
  private record Row(
      String trial,
      String description,
      int attempts,
      double withinS,
      long inTime,
      long never,
      double medianS,
      double slowestS) {}

  @Override
  public Integer call() {
    if (Math.min(visits, attempts) < 1 || Math.max(visits, attempts) > MOST_ATTEMPTS) {
      throw BadInput.in(
          "--visits or --attempts", "is out of range", "Give a number from 1 to " + MOST_ATTEMPTS);
    }
    Ward ward = WardFile.read(wardFile);
    ward.requireBase(wardFile);
    List<Row> rows = trials.stream().map(trial -> measure(ward, trial)).toList();
    output.print(
        Map.of("trials", rows),
        out ->
            rows.forEach(
                row ->
                    out.println(
                        row.attempts() == 0
                            ? row.description() + ": this ward cannot stage it"
                            : String.format(
                                Locale.ROOT,
                                "%s within %.0f s in %d of %d (median %.2f s, slowest %.2f s, never %d)",
                                row.description(),
                                row.withinS(),
                                row.inTime(),
                                row.attempts(),
                                row.medianS(),
                                row.slowestS(),
                                row.never()))));
    return Subcommand.DONE;
  }

  private Row measure(Ward ward, Trial trial) {
    String name = trial.name().toLowerCase(Locale.ROOT);
    int wanted = trial.isVisit() ? visits : attempts;
    List<Double> times = new ArrayList<>();
    try (var progress = new Progress(output.err(), name, wanted)) {
      for (long first = seed; times.size() < wanted; first += BATCH) {
        List<Double> more =
            cores
                .map(
                    LongStream.range(first, first + BATCH).boxed().toList(),
                    each -> trial.play.apply(new Stage(ward, each)))
                .stream()
                .flatMap(List::stream)
                .toList();
        if (more.isEmpty()) {
          break;
        }
        more.stream().limit((long) wanted - times.size()).forEach(times::add);
        progress.advance(more.size());
      }
    }
    Latency happened =
        Latency.ofMicros(
            times.stream()
                .filter(Double::isFinite)
                .mapToLong(seconds -> Math.round(seconds * Timers.SECONDS)));
    return new Row(
        name,
        trial.description,
        times.size(),
        trial.withinSeconds,
        times.stream().filter(seconds -> seconds <= trial.withinSeconds).count(),
        times.stream().filter(seconds -> seconds.isInfinite()).count(),
        happened.p50() / 1000,
        happened.max() / 1000);
  }
}
