package org.inbed.bench.live;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import org.inbed.bench.Benchmark;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed benchmark soak}. */
@AutoService(Benchmark.class)
@Command(
    name = "soak",
    description = {
      "Raises five alarms a second through real daemons, kills a relay or the base station every"
          + " 10 s, and counts the alarms in the database. Needs Linux and socat."
    },
    footer = {"%nExample:", "  inbed benchmark soak --alarms 1000"})
public final class SoakBenchmark implements Benchmark {
  private static final int MAX_ALARMS = 1_000_000;
  private static final int FULL_SOAK = 1000;
  private static final double MAX_LATE_GROWTH_MB = 2;

  @Option(names = "--alarms", paramLabel = "N", description = "How many (default 1000).")
  private int alarms = FULL_SOAK;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (alarms < 1 || alarms > MAX_ALARMS) {
      throw BadInput.in("--alarms", "it is out of range", "Use 1 to " + MAX_ALARMS);
    }
    try (var scratch = Scratch.create();
        var ward = new LiveWard(scratch.folder())) {
      output.err().println("starting six daemons");
      ward.start(1, 2, 3, 4, LiveWard.WEARABLE);
      Soak soak =
          Soak.run(ward, alarms, Duration.ofMillis(200), Duration.ofSeconds(10), this::show);
      output.print(
          soak,
          out ->
              out.printf(
                  "%d alarms raised, %d in the database (%d different), after %d kills.%n"
                      + "Resident MB of the relay that was spared, by tenths: %s%n",
                  soak.raised(),
                  soak.recorded(),
                  soak.distinct(),
                  soak.kills(),
                  soak.relayResidentMb()));
      if (!soak.exact()) {
        output.err().println(soak.settled() ? "" : "Some alarms still have no receipt.");
        output.err().println(ward.logs());
      }
      boolean lean =
          Collections.max(soak.relayResidentMb()) <= RelayBenchmark.MAX_MEGABYTES
              && (alarms < FULL_SOAK || soak.lateGrowthMb() <= MAX_LATE_GROWTH_MB);
      if (!lean) {
        output.err().println("The relay's memory is over its target, or still growing.");
      }
      return soak.exact() && lean ? Subcommand.DONE : Subcommand.CHECK_FAILED;
    }
  }

  private void show(int raised) {
    if (raised % 100 == 0) {
      output.err().println(raised + " of " + alarms + " raised");
    }
  }
}
