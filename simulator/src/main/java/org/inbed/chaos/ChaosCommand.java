package org.inbed.chaos;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.root.RootConfig;
import org.inbed.sim.run.Cores;
import org.inbed.sim.run.Sabotage;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed chaos}. */
@AutoService(Subcommand.class)
@Command(
    name = "chaos",
    description = "Runs random wards through storms of faults, and checks that no promise breaks.",
    footer = {
      "",
      "The first failure is shrunk to a small ward file, which 'inbed simulate' replays.",
      "",
      "Examples:",
      "  inbed chaos --storms 1000",
      "  inbed chaos --seed 42 --storms 1 --keep storm.yaml"
    })
public final class ChaosCommand implements Subcommand {
  private static final int MOST_STORMS = 100_000_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first storm's seed; the others follow it. Default: 1.")
  private long seed = 1;

  @Option(names = "--storms", paramLabel = "N", description = "Default: 100.")
  private int storms = 100;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "WARD",
      description = "Where the shrunk failure goes. Default: chaos-SEED.yaml.")
  private @Nullable Path file;

  @Option(
      names = "--keep",
      paramLabel = "WARD",
      description = "Write the first storm, whole, as a ward file.")
  private @Nullable Path keep;

  @Mixin private Cores cores;
  @Mixin private Output output;

  private final Sabotage sabotage;

  /** The first failure, made small. */
  private record SmallCase(long seed, String file, int devices, int steps, Violation violation) {}

  private record Report(@JsonUnwrapped Campaign.Result result, @Nullable SmallCase shrunk) {}

  public ChaosCommand() {
    this(Sabotage.NONE);
  }

  ChaosCommand(Sabotage sabotage) {
    this.sabotage = sabotage;
  }

  @Override
  public Integer call() {
    if (storms < 1 || storms > MOST_STORMS) {
      throw BadInput.in(
          "--storms", storms + " is out of range", "Give a number from 1 to " + MOST_STORMS);
    }
    if (file != null) {
      AtomicFile.checkWritable(file);
    }
    if (keep != null) {
      WardFile.write(RandomStorm.draw(seed).ward(), keep);
    }
    Campaign.Result result;
    try (var progress = new Progress(output.err(), "storms", storms)) {
      result =
          Campaign.run(
              seed,
              storms,
              sabotage,
              cores,
              failure -> {
                failure.ifPresent(this::warn);
                progress.advance(1);
              });
    }
    var report =
        new Report(result, result.failures().stream().findFirst().map(this::shrink).orElse(null));
    output.print(report, out -> print(report, out));
    return result.failed() == 0 ? DONE : CHECK_FAILED;
  }

  /**
   * At once, so that the seed is known even if the run is stopped or its file cannot be written.
   */
  private void warn(Campaign.Failure failure) {
    output
        .err()
        .println("Seed " + failure.seed() + " has failed: " + failure.violation().rule().label());
    output.err().flush();
  }

  private SmallCase shrink(Campaign.Failure failure) {

    output.err().println("Shrinking seed " + failure.seed());
    output.err().flush();
    Shrinker.Shrunk small =
        Shrinker.shrink(RandomStorm.draw(failure.seed()).ward(), failure.violation(), sabotage);
    Path target = Objects.requireNonNullElse(file, Path.of("chaos-" + failure.seed() + ".yaml"));
    WardFile.write(small.ward(), target);
    return new SmallCase(
        failure.seed(),
        target.toString(),
        RootConfig.devicesOf(small.ward()).size(),
        small.ward().script().size(),
        small.violation());
  }

  private static void print(Report report, PrintWriter out) {
    Campaign.Result result = report.result();
    out.printf(
        "Storms:  %d from seed %d; %.1f h simulated; %d faults; %d frames%n",
        result.storms(),
        result.seed(),
        result.simulatedS() / 3600,
        result.faults().values().stream().mapToLong(Long::longValue).sum(),
        result.framesSent());
    out.printf("Alarms:  %s%n", result.alarms().words());
    out.printf("Slowest: %.1f s with a working path%n", result.slowestWithPathMs() / 1000.0);
    result
        .failures()
        .forEach(
            failure -> out.printf("Seed %d: %s%n", failure.seed(), failure.violation().words()));
    SmallCase small = report.shrunk();
    if (small == null) {
      out.println("Every invariant held.");
    } else {
      out.printf("FAILED in %d of %d storms.%n", result.failed(), result.storms());
      out.printf(
          "Seed %d, shrunk (devices: %d, steps: %d): %s%n",
          small.seed(), small.devices(), small.steps(), small.violation().words());
      out.printf("Replay it with: inbed simulate %s%n", small.file());
    }
  }
}
