package org.inbed.planner;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.coverage.MarginOption;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.planner.PlanOptions.Mounting;
import org.inbed.report.ReportOption;
import org.inbed.sim.run.Cores;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed plan}. */
@AutoService(Subcommand.class)
@Command(
    name = "plan",
    description = "Places the fewest relays that keep every spot covered after any one fails.",
    footer = {"", "Example:", "  inbed plan ward.yaml -o planned.yaml --report plan.html"})
public final class PlanCommand implements Subcommand {
  @Parameters(paramLabel = "WARD", description = "The ward file.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "WARD",
      description = "Where to write the ward with its relays.")
  private Path target;

  @Mixin private MarginOption margin;

  @Option(
      names = "--sites",
      paramLabel = "WHERE",
      description =
          "Where new relays may go: sockets, rooms or anywhere (default: the ward's sockets if it lists any, else rooms).")
  private @Nullable Mounting mounting;

  @Option(
      names = "--avoid",
      paramLabel = "ROOM",
      description = "Cover this room, such as a lift, but put no new relay in it. May be repeated.")
  private List<String> avoid = new ArrayList<>();

  @Option(names = "--repair", description = "Keep every relay, and add the fewest.")
  private boolean repair;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "Use at most N relays in all, as well as can be.")
  private int budget = PlanOptions.NO_BUDGET;

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Search X times as long (default: 1).")
  private double effort = 1;

  @Option(
      names = "--sweep",
      paramLabel = "WHICH",
      description =
          "Confirm with the real protocol by failing relays: all, none or auto (default: all, but on a large floor the busiest).")
  private Confirmation.Extent extent = Confirmation.Extent.AUTO;

  @Mixin private ReportOption report;
  @Mixin private Cores cores;
  @Mixin private Output output;

  @Override
  public Integer call() {
    double marginDb = margin.db();
    require(budget >= 0, "--budget", "Use 0 or more");
    require(effort >= 0 && effort <= 1000, "--effort", "Use 0 to 1000");
    cores.check();
    AtomicFile.checkWritable(target);
    report.check(file, target);
    Ward ward = WardFile.read(file);
    Mounting usual = ward.sockets().isEmpty() ? Mounting.ROOMS : Mounting.SOCKETS;
    var options =
        new PlanOptions(
            marginDb, mounting == null ? usual : mounting, avoid, repair, budget, effort);
    Plan plan;
    try (var progress = new Progress(output.err(), "placing relays", Planner.PROGRESS_STEPS)) {
      plan = Planner.plan(file.toString(), ward, options, progress::advance);
    }
    WardFile.write(plan.ward(), target);
    var findings =
        new PlanFindings(
            plan,
            extent == Confirmation.Extent.NONE
                ? Optional.empty()
                : Optional.of(Confirmation.of(plan, extent, cores, output.err())));
    report.write(findings::report);
    output.print(findings.json(), out -> findings.summarise(out, target));
    return findings.passed() ? DONE : CHECK_FAILED;
  }

  private static void require(boolean valid, String option, String mend) {
    if (!valid) {
      throw BadInput.in(option, "out of range", mend);
    }
  }
}
