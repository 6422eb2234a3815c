package org.inbed.sweep;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.coverage.MarginOption;
import org.inbed.input.BadInput;
import org.inbed.report.ReportOption;
import org.inbed.sim.run.Cores;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed sweep}. */
@AutoService(Subcommand.class)
@Command(
    name = "sweep",
    description = "Fails every relay, or pair, in turn, and names those that cut beds off.",
    footer = {
      "",
      "Examples:",
      "  inbed sweep ward.yaml --report sweep.html",
      "  inbed sweep ward.yaml --failures 2 --seeds 10"
    })
public final class SweepCommand implements Subcommand {
  private static final long MOST_RUNS = 200_000;

  @Parameters(paramLabel = "WARD", description = "The ward file.")
  private Path wardFile;

  @Option(
      names = "--failures",
      paramLabel = "1|2",
      description = "How many relays fail at once. Default: 1.")
  private int failures = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Switch shadowing on, draw it this many times, and give probabilities.")
  private @Nullable Integer seeds;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first seed. Default: the ward file's.")
  private @Nullable Long seed;

  @Mixin private MarginOption margin;
  @Mixin private ReportOption report;
  @Mixin private Cores cores;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (failures != 1 && failures != 2) {
      throw BadInput.in("--failures", failures + " is out of range", "Give 1 or 2");
    }
    double marginDb = margin.db();
    report.check(wardFile);
    Ward given = WardFile.read(wardFile);
    given.requireBase(wardFile);
    var sweep = new Sweep(given, seeds != null);
    if (sweep.ward().wearables().isEmpty()) {
      throw BadInput.in(
          wardFile,
          "has no rooms, beds or wearables to raise alarms from",
          "Add some under 'rooms:'");
    }
    if (seeds != null && given.radio().shadowingDb() == 0) {
      output
          .err()
          .println("Warning: The ward's shadowing_db is 0, so the seeds differ only in timing.");
    }
    int draws = Objects.requireNonNullElse(seeds, 1);
    List<Sweep.Case> runs =
        sweep.runAll(
            failureSets(given.relays().stream().map(Relay::id).toList(), draws),
            Objects.requireNonNullElse(seed, given.seed()),
            draws,
            cores,
            output.err());
    SweepResult result = SweepResult.of(sweep.ward(), failures, runs);
    var findings = new SweepFindings(sweep.ward(), result);
    report.write(() -> SweepReport.of(given, findings, marginDb));
    output.print(result, out -> findings.print(marginDb, out));
    return result.passed() ? DONE : CHECK_FAILED;
  }

  private List<List<Integer>> failureSets(List<Integer> relays, int draws) {
    long each =
        1 + relays.size() + (failures == 2 ? (long) relays.size() * (relays.size() - 1) / 2 : 0);
    if (draws < 1 || each * draws > MOST_RUNS) {
      throw BadInput.in(
          wardFile,
          "that would be " + each * draws + " runs",
          "Choose --seeds and --failures that give from 1 to " + MOST_RUNS);
    }
    List<List<Integer>> sets = new ArrayList<>(List.of(List.of()));
    relays.forEach(relay -> sets.add(List.of(relay)));
    for (int i = 0; failures == 2 && i < relays.size(); i++) {
      for (int other : relays.subList(i + 1, relays.size())) {
        sets.add(List.of(relays.get(i), other));
      }
    }
    return sets;
  }
}
