package org.inbed.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.decode.CaptureKeys;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.input.Durations;
import org.inbed.provision.KeysFile;
import org.inbed.report.ReplayRecorder;
import org.inbed.report.ReportOption;
import org.inbed.report.RunReport;
import org.inbed.sim.air.PcapRecorder;
import org.inbed.sim.run.AlarmLoad;
import org.inbed.sim.run.Cores;
import org.inbed.sim.run.Latency;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.Tally;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed simulate}. */
@AutoService(Subcommand.class)
@Command(
    name = "simulate",
    description = "Runs a ward, or a measured network, in virtual time with the real protocol.",
    footer = {
      "",
      "Examples:",
      "  inbed simulate --duration 1h --alarms 200",
      "  inbed simulate ward.yaml --seed 7 --pcap ward.pcap --report run.html",
      "  inbed simulate --links site.k7.gz --root 0 --channel 15 --alarms 2000 --kill 48,12"
    })
public final class SimulateCommand implements Subcommand {
  private static final int MOST_ALARMS = 1_000_000;
  private static final int MOST_SEEDS = 1000;
  private static final Duration LONGEST = Duration.ofDays(366);

  @Parameters(
      arity = "0..1",
      paramLabel = "WARD",
      description = "The ward file. Without one, the built-in ward.")
  private @Nullable Path wardFile;

  @Mixin private MeasuredOptions measured;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "One seed gives one result. Default: the ward file's, or 1.")
  private @Nullable Long seed;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Run this many seeds from --seed on, on all cores, and sum them up.")
  private int seeds = 1;

  @Option(
      names = "--duration",
      paramLabel = "D",
      description = "Such as 90s or 8h. Default: the ward file's, or 1h.")
  private @Nullable Duration duration;

  @Option(
      names = "--alarms",
      paramLabel = "N",
      description = "Spread this many rising alarms over the run.")
  private int alarms;

  @Option(
      names = "--kill",
      split = ",",
      paramLabel = "A,B",
      description = "Switch these relays off halfway.")
  private List<Integer> kill = new ArrayList<>();

  @Option(
      names = "--pcap",
      paramLabel = "F",
      description = "Write every frame to a capture file, and the run's keys to F.keys.yaml.")
  private @Nullable Path pcap;

  @Mixin private ReportOption report;
  @Mixin private Cores cores;
  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    requireRange("--alarms", alarms, 0, MOST_ALARMS);
    requireRange("--seeds", seeds, 1, MOST_SEEDS);
    report.check(wardFile, measured.file(), pcap);
    Scenario scenario = scenario();
    checkDuration(scenario.duration());
    long first =
        seed != null ? seed : scenario instanceof Scenario.OfWard given ? given.ward().seed() : 1;
    return seeds == 1 ? runOne(scenario, first) : runMany(scenario, first);
  }

  private Scenario scenario() {
    List<Integer> doomed = kill.stream().distinct().toList();
    Path links = measured.file();
    if (links != null) {
      if (wardFile != null) {
        throw BadInput.in("--links", "takes the place of a ward file", "Give one or the other");
      }
      return measured.scenario(links, duration, alarms, doomed);
    }
    Ward ward =
        measured.applyTo(
            wardFile == null
                ? WardFile.readResource(SimulateCommand.class, "/wards/demo.yaml")
                : WardFile.read(wardFile));
    ward.requireBase(String.valueOf(wardFile));
    if (alarms > 0 && ward.wearables().isEmpty()) {
      throw BadInput.in(
          String.valueOf(wardFile),
          "has no wearables to raise --alarms",
          "Add some under 'wearables:'");
    }
    doomed.stream()
        .filter(id -> ward.relay(id).isEmpty())
        .findFirst()
        .ifPresent(
            id -> {
              throw BadInput.in(
                  "--kill", "the ward has no relay " + id, "Name relays of the ward file");
            });
    return new Scenario.OfWard(
        ward, Objects.requireNonNullElse(duration, ward.duration()), alarms, doomed);
  }

  private static void requireRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw BadInput.in(
          option, value + " is out of range", "Give a number from " + least + " to " + most);
    }
  }

  private void checkDuration(Duration length) {
    if (length.isZero() || length.compareTo(LONGEST) > 0) {
      throw BadInput.in(
          "--duration",
          Durations.format(length) + " is out of range",
          "Give from 1ms to " + Durations.format(LONGEST));
    }
    if (alarms > 0 && Durations.micros(length) <= 2 * AlarmLoad.MARGIN_MICROS) {
      throw BadInput.in(
          "--alarms",
          "leaves out the run's first and last minute",
          "Give a --duration of more than 2m");
    }
  }

  private int runOne(Scenario scenario, long runSeed) throws IOException {
    for (Path input : Arrays.asList(wardFile, measured.file())) {
      if (pcap != null && input != null && Files.exists(pcap) && Files.isSameFile(pcap, input)) {
        throw BadInput.in(
            pcap, "the capture would overwrite the input", "Give --pcap a name of its own");
      }
    }
    var recorder = new ReplayRecorder(scenario.duration());
    Outcome outcome;
    try (PcapRecorder capture = pcap == null ? null : new PcapRecorder(pcap);
        var progress = new Progress(output.err(), "simulating", 100)) {
      outcome =
          scenario.run(
              runSeed,
              network -> {
                Optional.ofNullable(capture).ifPresent(to -> record(network, to));
                if (report.isWanted()) {
                  recorder.watch(network);
                }
              },
              () -> progress.advance(1));
    }
    RunResult result = outcome.run();
    Optional<Ward> ward =
        scenario instanceof Scenario.OfWard given ? Optional.of(given.ward()) : Optional.empty();
    report.write(() -> RunReport.of(result, recorder, ward, kill.stream().distinct().toList()));
    output.print(
        outcome,
        out -> {
          RunSummary.print(result, measured.root(), out);
          outcome.printChecks(out);
        });
    return outcome.passed() ? DONE : CHECK_FAILED;
  }

  /** The run's keys go beside the capture, where {@code decode} looks for them. */
  private void record(Network network, PcapRecorder capture) {
    network.air().observe(capture);
    if (pcap != null && Files.isRegularFile(pcap)) {
      String keys = new KeysFile(network.config().keys(), new TreeSet<>()).toYaml();
      AtomicFile.writePrivate(CaptureKeys.beside(pcap), keys.getBytes(UTF_8));
    }
  }

  /** {@code latencyMs} is the worst of each figure over the runs. */
  private record ManyRuns(Tally alarms, Latency latencyMs, long framesSent, List<OneRun> runs) {}

  private record OneRun(
      long seed,
      Tally alarms,
      Latency latencyMs,
      long framesSent,
      double transmissionsPerAlarm,
      boolean passed) {}

  private int runMany(Scenario scenario, long first) {
    if (pcap != null || report.isWanted()) {
      throw BadInput.in(pcap != null ? "--pcap" : "--report", "holds one run", "Leave out --seeds");
    }
    List<OneRun> runs;
    try (var progress = new Progress(output.err(), "simulating", 100L * seeds)) {
      runs =
          cores.map(
              LongStream.range(0, seeds).map(i -> first + i).boxed().toList(),
              each -> {
                Outcome outcome = scenario.run(each, network -> {}, () -> progress.advance(1));
                RunResult run = outcome.run();
                return new OneRun(
                    each,
                    run.alarms(),
                    run.latencyMs(),
                    run.framesSent(),
                    run.transmissionsPerAlarm(),
                    outcome.passed());
              });
    }
    var all =
        new ManyRuns(
            runs.stream().map(OneRun::alarms).reduce(Tally.NONE, Tally::plus),
            runs.stream().map(OneRun::latencyMs).reduce(Latency::worse).orElseThrow(),
            runs.stream().mapToLong(OneRun::framesSent).sum(),
            runs);
    output.print(
        all,
        out -> {
          runs.forEach(
              run ->
                  out.printf(
                      "seed %d: %s; %s; %.2f transmissions an alarm%s%n",
                      run.seed(),
                      run.alarms().words(),
                      run.latencyMs().words(),
                      run.transmissionsPerAlarm(),
                      run.passed() ? "" : "  FAILED"));
          out.printf("In all: %s; at worst %s%n", all.alarms().words(), all.latencyMs().words());
        });
    return runs.stream().allMatch(OneRun::passed) ? DONE : CHECK_FAILED;
  }
}
