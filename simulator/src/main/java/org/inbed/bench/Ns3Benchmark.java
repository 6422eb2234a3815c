package org.inbed.bench;

import com.google.auto.service.AutoService;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The grid experiment in ns-3 and here, back to back, each as a whole process. */
@AutoService(Benchmark.class)
@Command(
    name = "ns3",
    description = {
      "Runs the grid experiment in ns-3 and here, and prints the ratio of their times.",
      "The exit status is 1 if the frame counts disagree. ns-3 takes minutes at the default size."
    },
    showDefaultValues = true,
    footer = "%nExample:%n  inbed benchmark ns3 --nodes 400 --seconds 600")
public final class Ns3Benchmark implements Benchmark {
  record Times(double wallS, double cpuS) {}

  record Count(String name, long ns3, long inbed, double tolerance, boolean matches) {}

  record Result(
      int nodes,
      int seconds,
      Times ns3,
      Times inbed,
      double ratio,
      double cpuRatio,
      List<Count> counts) {}

  @Mixin private Output output;

  @Option(names = "--nodes", paramLabel = "N", description = "Radios in the grid, 400 or more.")
  private int nodes = 1000;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Simulated seconds, a multiple of 30.")
  private int seconds = 3600;

  @Option(names = "--ns3", paramLabel = "PROGRAM", description = "The ns-3 reference program.")
  private Path reference = Path.of("../shared/ns3/run");

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkOptions();
    String program = reference.toAbsolutePath().toString();
    String[] grid = {
      "grid", "--nodes=" + nodes, "--seconds=" + seconds, "--repeats=1", "--channel=neighbours"
    };
    // Its first call compiles it, which is not to be timed.
    TimedProcess.run(List.of(program, "--help"));
    output.err().println("Running ns-3");
    TimedProcess theirs = TimedProcess.run(Lists.asList(program, grid));
    output.err().println("Running inbed");
    TimedProcess ours = TimedProcess.run(TimedProcess.inbed(Lists.asList("experiment", grid)));
    var result =
        new Result(
            nodes,
            seconds,
            new Times(theirs.wallSeconds(), theirs.cpuSeconds()),
            new Times(ours.wallSeconds(), ours.cpuSeconds()),
            theirs.wallSeconds() / ours.wallSeconds(),
            theirs.cpuSeconds() / ours.cpuSeconds(),
            List.of(
                compare("unicast_sent", 0, theirs, ours),
                compare("broadcast_sent", 0, theirs, ours),
                compare("unicast_delivered", 0.005, theirs, ours),
                compare("broadcast_received", 0.02, theirs, ours),
                compare("frames_on_air", 0.02, theirs, ours)));
    output.print(result, out -> summarise(out, result));
    return result.counts().stream().allMatch(Count::matches)
        ? Subcommand.DONE
        : Subcommand.CHECK_FAILED;
  }

  private void checkOptions() {
    if (nodes < 400 || nodes > 30_000) {
      throw BadInput.in("--nodes " + nodes, "is out of range", "Use 400 to 30000");
    }
    if (seconds < 30 || seconds > 10_000_000 || seconds % 30 != 0) {
      throw BadInput.in(
          "--seconds " + seconds,
          "would not give both simulators the same requests",
          "Use a multiple of 30, up to 9999990");
    }
    if (!Files.isRegularFile(reference) || !Files.isExecutable(reference)) {
      throw BadInput.in(reference, "is not a program", "Name the ns-3 reference with --ns3");
    }
  }

  private Count compare(String name, double tolerance, TimedProcess theirs, TimedProcess ours) {
    long ns3 = cell(theirs.output(), name);
    long inbed = cell(ours.output(), name);
    return new Count(name, ns3, inbed, tolerance, Math.abs(inbed - ns3) <= tolerance * ns3);
  }

  private long cell(String csv, String column) {
    List<List<String>> rows = csv.lines().map(Splitter.on(',')::splitToList).toList();
    try {
      return Long.parseLong(rows.get(1).get(rows.get(0).indexOf(column)));
    } catch (IndexOutOfBoundsException | NumberFormatException e) {
      throw BadInput.in(reference, "printed no " + column, "Name the ns-3 reference with --ns3");
    }
  }

  private static void summarise(PrintWriter out, Result result) {
    out.printf("Grid of %d nodes for %d s%n%n", result.nodes(), result.seconds());
    out.printf("%-20s %12s %12s%n", "", "ns-3", "inbed");
    for (Count count : result.counts()) {
      String verdict = count.matches() ? "" : "  differs by more than %.1f %%";
      out.printf("%-20s %12d %12d", count.name(), count.ns3(), count.inbed());
      out.println(verdict.formatted(100 * count.tolerance()));
    }
    String times = "%-20s %12.2f %12.2f%n";
    out.printf(times, "wall seconds", result.ns3().wallS(), result.inbed().wallS());
    out.printf(times, "CPU seconds", result.ns3().cpuS(), result.inbed().cpuS());
    out.printf(
        "%ninbed is %.1f times as fast by the clock, and %.1f times by CPU time.%n",
        result.ratio(), result.cpuRatio());
  }
}
