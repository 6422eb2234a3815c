package org.inbed.bench.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.inbed.bench.live.LiveWard.WEARABLE;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.auto.service.AutoService;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.inbed.bench.Benchmark;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import org.inbed.store.LoggedEvent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed benchmark relay}. */
@AutoService(Benchmark.class)
@Command(
    name = "relay",
    description = {
      "Measures two relay daemons, one on each kind of emulated dongle: memory, idle CPU, the time"
          + " from start to first forward, and latency beside the simulator's. Needs Linux and"
          + " socat, and a quiet machine."
    },
    footer = {"%nExample:", "  inbed benchmark relay"})
public final class RelayBenchmark implements Benchmark {
  private static final int XBEE_RELAY = 1;
  private static final int RCP_RELAY = 3;
  private static final int ALARMS = 100;
  private static final int ALARM_GAP_MILLIS = 300;
  private static final int STARTS = 3;
  private static final int MOST_ALARMS_IN_A_START = 100;

  static final double MAX_MEGABYTES = 100;
  private static final double MAX_IDLE_PERCENT = 1;
  private static final double MAX_START_SECONDS = 3;
  private static final double MAX_DISAGREEMENT = 0.25;

  @Option(
      names = "--idle",
      paramLabel = "D",
      description = "How long to measure idle CPU (default 60s).")
  private Duration idle = Duration.ofSeconds(60);

  @Mixin private Output output;

  record Relay(String dongle, double peakResidentMb, double idleCpuPercent, double firstForwardS) {}

  record Result(
      List<Relay> relays, double liveMedianMs, double simulatedMedianMs, double loadAverage) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (idle.toSeconds() < 1) {
      throw BadInput.in("--idle", "it is too short to measure", "Use 1s or more");
    }
    Result result;
    try (var scratch = Scratch.create();
        var ward = new LiveWard(scratch.folder())) {
      result = measure(ward);
    }
    output.print(result, out -> summarise(result, out));
    return meetsTargets(result) ? Subcommand.DONE : Subcommand.CHECK_FAILED;
  }

  private Result measure(LiveWard ward) throws IOException, InterruptedException {
    output.err().println("starting the daemons");
    ward.start(XBEE_RELAY, RCP_RELAY, WEARABLE);
    output.err().println("timing " + ALARMS + " alarms");
    double live = medianLatencyMillis(ward);

    output.err().println("idling");
    DaemonProcess xbee = ward.daemon(XBEE_RELAY);
    DaemonProcess rcp = ward.daemon(RCP_RELAY);
    double xbeeBefore = xbee.cpuSeconds();
    double rcpBefore = rcp.cpuSeconds();
    MILLISECONDS.sleep(idle.toMillis());
    double xbeeIdle = 1e5 * (xbee.cpuSeconds() - xbeeBefore) / idle.toMillis();
    double rcpIdle = 1e5 * (rcp.cpuSeconds() - rcpBefore) / idle.toMillis();
    double xbeePeak = xbee.peakMegabytes();
    double rcpPeak = rcp.peakMegabytes();

    output.err().println("restarting each relay " + STARTS + " times");
    return new Result(
        List.of(
            new Relay("xbee", xbeePeak, xbeeIdle, medianStartSeconds(ward, xbee)),
            new Relay("rcp", rcpPeak, rcpIdle, medianStartSeconds(ward, rcp))),
        live,
        simulatedMedianMillis(ward),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }

  private static double medianLatencyMillis(LiveWard ward)
      throws IOException, InterruptedException {
    List<Long> latencies = new ArrayList<>();
    for (int i = 0; i < ALARMS; i++) {
      long raised = System.currentTimeMillis();
      ward.daemon(WEARABLE).inject("rising");
      MILLISECONDS.sleep(ALARM_GAP_MILLIS);
      int index = i;
      ward.await("an alarm", () -> ward.risings().size() > index);
      latencies.add(ward.risings().get(index).timeMillis() - raised);
    }
    return Quantiles.median().compute(latencies);
  }

  private static double simulatedMedianMillis(LiveWard ward) throws IOException {
    String json =
        LiveWard.inbed(
            "simulate",
            ward.wardFile().toString(),
            "--alarms=" + ALARMS,
            "--duration=2h",
            "--json");
    return new ObjectMapper().readTree(json).required("latency_ms").required("p50").asDouble();
  }

  /**
   * The relay is the only way to the base station. The wearable raises an alarm every 300 ms, and
   * the clock runs from the start of the process until one of them is in the database.
   */
  private static double medianStartSeconds(LiveWard ward, DaemonProcess relay)
      throws IOException, InterruptedException {
    List<Double> seconds = new ArrayList<>();
    for (int i = 0; i < STARTS; i++) {
      ward.await("all receipts", () -> ward.daemon(WEARABLE).kept() == 0);
      relay.stop();
      int before = ward.risings().size();
      long began = System.currentTimeMillis();
      relay.start();
      for (int n = 0; n < MOST_ALARMS_IN_A_START && ward.risings().size() == before; n++) {
        ward.daemon(WEARABLE).inject("rising");
        MILLISECONDS.sleep(ALARM_GAP_MILLIS);
      }
      ward.await("the first forward", () -> ward.risings().size() > before);
      LoggedEvent first = ward.risings().get(before);
      seconds.add((first.timeMillis() - began) / 1000.0);
    }
    return Quantiles.median().compute(seconds);
  }

  private static boolean meetsTargets(Result result) {
    return Math.abs(result.liveMedianMs() / result.simulatedMedianMs() - 1) <= MAX_DISAGREEMENT
        && result.relays().stream()
            .allMatch(
                relay ->
                    relay.peakResidentMb() <= MAX_MEGABYTES
                        && relay.idleCpuPercent() <= MAX_IDLE_PERCENT
                        && relay.firstForwardS() <= MAX_START_SECONDS);
  }

  private static void summarise(Result result, PrintWriter out) {
    String row = "%-8s %14.1f MB %8.2f %% %13.2f s%n";
    out.printf("%-8s %17s %10s %15s%n", "relay", "peak resident", "idle CPU", "first forward");
    for (Relay relay : result.relays()) {
      out.printf(
          row,
          relay.dongle(),
          relay.peakResidentMb(),
          relay.idleCpuPercent(),
          relay.firstForwardS());
    }
    out.printf(row, "target", MAX_MEGABYTES, MAX_IDLE_PERCENT, MAX_START_SECONDS);
    out.printf(
        "Median latency: %.1f ms live, %.1f ms simulated (%+.0f %%; target within %.0f %%).%n",
        result.liveMedianMs(),
        result.simulatedMedianMs(),
        100 * (result.liveMedianMs() / result.simulatedMedianMs() - 1),
        100 * MAX_DISAGREEMENT);
    out.printf("Load average: %.1f.%n", result.loadAverage());
  }
}
