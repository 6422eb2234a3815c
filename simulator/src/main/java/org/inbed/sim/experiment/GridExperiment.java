package org.inbed.sim.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.sim.experiment.GridRun.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A large, lightly loaded network, for speed. */
@Command(
    name = "grid",
    description = "A square grid with light traffic: frame counts and the time taken, as CSV.",
    showDefaultValues = true,
    footer = "%nExample:%n  inbed experiment grid --nodes=1000 --channel=neighbours")
final class GridExperiment implements Callable<Integer> {
  /** 30 dB under the noise, a signal changes the SINR by 0.004 dB. */
  private static final double GREATEST_LOSS_DB = 30 - ReferenceMedium.NOISE_DBM;

  private static final Path OWN_STATUS = Path.of("/proc/self/status");

  enum Channel {
    FULL,
    CUTOFF,
    NEIGHBOURS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin private Output output;
  @Mixin private MacOptions mac;

  @Option(names = "--psdu", paramLabel = "BYTES", description = "Frame length.")
  private int psdu = 50;

  @Option(names = "--nodes", split = ",", paramLabel = "N", description = "Sizes of the grid.")
  private List<Integer> counts = List.of(25, 100, 400, 1000);

  @Option(names = "--seconds", paramLabel = "S", description = "Simulated seconds.")
  private int seconds = 60;

  @Option(names = "--repeats", paramLabel = "N", description = "Timed runs for each row.")
  private int repeats = 3;

  @Option(
      names = "--channel",
      split = ",",
      paramLabel = "KIND",
      description = "full reaches 30 dB under the noise; the others end at --max-loss-db.")
  private List<Channel> channels = List.of(Channel.values());

  @Option(names = "--max-loss-db", paramLabel = "DB", description = "The cut-off.")
  private int maxLossDb = 112;

  @SuppressWarnings("unused")
  @Option(names = "--scheduler", paramLabel = "NAME", description = "For ns-3; no effect here.")
  private String scheduler = "PriorityQueue";

  @Override
  public Integer call() throws IOException {
    checkOptions();
    var table = new Table();
    long steps = (long) counts.size() * channels.size() * repeats * GridRun.PROGRESS_STEPS;
    try (var progress = new Progress(output.err(), "grid", steps)) {
      for (int nodes : counts) {
        for (Channel channel : channels) {
          double lossDb =
              channel == Channel.FULL ? GREATEST_LOSS_DB : Math.min(maxLossDb, GREATEST_LOSS_DB);
          var runs = new ArrayList<Result>();
          while (runs.size() < repeats) {
            runs.add(new GridRun(nodes).run(psdu, seconds, lossDb, mac, progress));
          }
          describe(table.addRow().whole("nodes", nodes), channel, runs);
        }
      }
    }
    table.print(output);
    return Subcommand.DONE;
  }

  private void checkOptions() {
    mac.check();
    MacOptions.checkPsdu(psdu);
    counts.forEach(count -> MacOptions.within("--nodes", 2, 30_000, count));
    MacOptions.within("--seconds", 1, 1e7, seconds);
    MacOptions.within("--repeats", 1, 100, repeats);
    MacOptions.within("--max-loss-db", 0, 1000, maxLossDb);
  }

  private void describe(Table.Row row, Channel channel, List<Result> runs) throws IOException {
    row.text("channel", channel.toString());
    if (channel == Channel.FULL) {
      row.text("max_loss_db", "");
    } else {
      row.whole("max_loss_db", maxLossDb);
    }
    GridRun.Counts counted = runs.get(0).counts();
    double cpuS = rank(runs, Result::cpuS, 0.5);
    row.whole("sim_seconds", seconds)
        .whole("unicast_sent", counted.unicastSent())
        .whole("unicast_delivered", counted.unicastDelivered())
        .whole("broadcast_sent", counted.broadcastSent())
        .whole("broadcast_received", counted.broadcastReceived())
        .whole("frames_on_air", counted.framesOnAir())
        .whole("events", counted.events())
        .real("setup_s", "%.3f", rank(runs, Result::setupS, 0.5))
        .real("wall_s", "%.4f", rank(runs, Result::wallS, 0.5))
        .real("wall_min_s", "%.4f", rank(runs, Result::wallS, 0))
        .real("wall_max_s", "%.4f", rank(runs, Result::wallS, 1))
        .real("cpu_s", "%.4f", cpuS)
        .general("sim_s_per_cpu_s", 4, seconds / cpuS)
        .real("peak_rss_mib", "%.1f", peakRssMib());
  }

  private static double rank(List<Result> runs, ToDoubleFunction<Result> measure, double share) {
    double[] sorted = runs.stream().mapToDouble(measure).sorted().toArray();
    return sorted[Math.max(1, (int) Math.ceil(share * sorted.length)) - 1];
  }

  /** Of the whole process so far, earlier rows included. */
  private static double peakRssMib() throws IOException {
    List<String> status = Files.isReadable(OWN_STATUS) ? Files.readAllLines(OWN_STATUS) : List.of();
    return status.stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
        .findFirst()
        .orElse(Double.NaN);
  }
}
