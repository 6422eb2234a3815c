package org.inbed.sim.experiment;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.sim.air.MacSettings;
import org.inbed.sim.kernel.Rng;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Contention at one sink, averaged over seeds. */
abstract class StarExperiment implements Callable<Integer> {
  @Command(
      name = "star",
      description = "Senders that all hear each other contend for one sink, as CSV.",
      showDefaultValues = true,
      footer = "%nExample:%n  inbed experiment star --nodes=10 --load=200")
  static final class Star extends StarExperiment {
    Star() {
      super(false);
    }
  }

  @Command(
      name = "hidden",
      description = "The star, with two groups of senders that cannot hear each other, as CSV.",
      showDefaultValues = true,
      footer = "%nExample:%n  inbed experiment hidden --nodes=10 --load=200")
  static final class Hidden extends StarExperiment {
    Hidden() {
      super(true);
    }
  }

  private final boolean hidden;

  @Mixin private Output output;
  @Mixin private MacOptions mac;

  @Option(names = "--psdu", split = ",", paramLabel = "BYTES", description = "Frame lengths.")
  private List<Integer> sizes = List.of(50);

  @Option(names = "--nodes", split = ",", paramLabel = "N", description = "Numbers of senders.")
  private List<Integer> counts = List.of(2, 5, 10, 20, 50);

  @Option(
      names = "--load",
      split = ",",
      paramLabel = "FPS",
      description = "Frames a second, of all senders together.")
  private List<Double> loads = List.of(10.0, 50.0, 100.0, 150.0, 200.0, 400.0, 1000.0);

  @Option(names = "--seeds", paramLabel = "N", description = "Runs for each row.")
  private int seeds = 8;

  @Option(names = "--frames", paramLabel = "N", description = "Frames that a run is sized for.")
  private int frames = 4000;

  @Option(names = "--min-seconds", paramLabel = "S", description = "The shortest run.")
  private int minSeconds = 20;

  StarExperiment(boolean hidden) {
    this.hidden = hidden;
  }

  @Override
  public Integer call() {
    checkOptions();
    var table = new Table();
    long runs = (long) sizes.size() * counts.size() * loads.size() * seeds;
    try (var progress = new Progress(output.err(), hidden ? "hidden" : "star", runs)) {
      for (int psdu : sizes) {
        for (int senders : counts) {
          for (double load : loads) {
            long seconds = Math.max(minSeconds, (long) Math.ceil(frames / load));
            var setup = new StarRun.Setup(hidden, senders, load, psdu, seconds);
            describe(table.addRow(), setup, runSeeds(setup, progress));
          }
        }
      }
    }
    table.print(output);
    return Subcommand.DONE;
  }

  private void checkOptions() {
    mac.check();
    sizes.forEach(MacOptions::checkPsdu);
    counts.forEach(count -> MacOptions.within("--nodes", 1, 1000, count));
    loads.forEach(load -> MacOptions.within("--load", 0.01, 1e5, load));
    MacOptions.within("--seeds", 1, 1000, seeds);
    MacOptions.within("--frames", 1, 1e7, frames);
    MacOptions.within("--min-seconds", 1, 1e6, minSeconds);
  }

  private List<Map<String, Double>> runSeeds(StarRun.Setup setup, Progress progress) {
    return IntStream.range(mac.seed(), mac.seed() + seeds)
        .parallel()
        .mapToObj(
            seed -> {
              Map<String, Double> values = new StarRun(setup, mac, new Rng(seed)).run();
              progress.advance(1);
              return values;
            })
        .toList();
  }

  private void describe(Table.Row row, StarRun.Setup setup, List<Map<String, Double>> runs) {
    MacSettings settings = mac.settings();
    row.whole("senders", setup.senders())
        .general("load_fps", 6, setup.loadFps())
        .general("rate_per_sender_fps", 6, setup.loadFps() / setup.senders())
        .whole("psdu_bytes", setup.psdu())
        .whole("min_be", settings.minExponent())
        .whole("max_be", settings.maxExponent())
        .whole("max_backoffs", settings.maxBackoffs())
        .whole("max_retries", settings.maxRetries())
        .whole("queue", mac.queue())
        .general("seconds", 6, (double) setup.seconds())
        .whole("seeds", seeds);
    for (String name : runs.get(0).keySet()) {
      Stats stats = Stats.of(runs.stream().map(run -> run.get(name)).toList());
      row.general(name + "_mean", 6, stats.mean())
          .general(name + "_sd", 3, seeds < 2 ? Double.NaN : stats.sampleStandardDeviation());
    }
  }
}
