package org.inbed.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.LinkBudget;
import org.inbed.input.Durations;
import org.inbed.report.Report.Figure;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.Tally;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;

/** The report of one simulated run. */
public final class RunReport {
  public static final String BATTERY_ASSUMPTION =
      "A wearable's cell is taken to give 200,000 transmissions and a nurse device's 630,000, as in the INBED paper, less what the receiver draws. Sensors and displays are left out.";

  private RunReport() {}

  /** {@code ward} is empty for a measured network; {@code killed} relays went off halfway. */
  public static Report of(
      RunResult run, ReplayRecorder recorder, Optional<Ward> ward, List<Integer> killed) {
    Optional<Coverage> coverage =
        ward.map(floor -> new Coverage(floor, LinkBudget.DEFAULT_MARGIN_DB));
    List<Figure> figures = new ArrayList<>(figures(run.alarms()));
    if (run.alarms().delivered() > 0) {
      figures.add(Figure.ofMillis("Median latency", run.latencyMs().p50()));
      figures.add(Figure.ofMillis("Slowest", run.latencyMs().max()));
    }
    String length = Durations.format(Duration.ofMillis(Math.round(run.durationS() * 1000)));
    return new Report(
        "Simulated run of " + run.name() + ", " + length + ", seed " + run.seed(),
        new Report.Verdict(
            run.alarms().keptPromise(),
            headline(run.alarms()),
            figures,
            coverage.flatMap(RunReport::floorNote).stream().toList()),
        coverage,
        coverage.map(WeakSpots::of).orElse(List.of()),
        List.of(),
        run.devices().stream()
            .filter(device -> device.raised() > 0)
            .map(
                d ->
                    new Report.Latency(
                        d.id(),
                        d.raised(),
                        d.delivered(),
                        d.latencyMs().p50(),
                        d.latencyMs().max()))
            .toList(),
        batteries(run),
        Optional.of(recorder.replay("The simulated run.", run, ward, killed)),
        ward.isEmpty()
            ? List.of("The links are those of the measured trace.")
            : List.of(
                "The run itself has the ward's shadowing and interference.",
                "Batteries are forecast from this run's traffic. A wearable sends far more often while its alarm is open, so a short, eventful run gives short lives. "
                    + BATTERY_ASSUMPTION));
  }

  private static String headline(Tally alarms) {
    if (!alarms.keptPromise()) {
      return alarms.lost()
          + " lost and "
          + alarms.duplicated()
          + " shown twice, of "
          + Words.count(alarms.raised(), "alarm");
    }
    if (alarms.held() > 0) {
      return "no alarm was lost, but " + alarms.held() + " still had no path to the base station";
    }
    return alarms.raised() == 0
        ? "no alarm was raised in this run"
        : "every alarm reached the base station, once";
  }

  /** What a verdict on the beds alone would hide. */
  public static Optional<String> floorNote(Coverage coverage) {
    return coverage.gaps().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The layout has weak spots: with the margin, "
                + Coverage.percent(coverage.share())
                + " of the floor is covered, and "
                + Coverage.percent(coverage.shareAfterWorstFailure())
                + " after the worst single failure.");
  }

  public static List<Figure> figures(Tally alarms) {
    return List.of(
        new Figure("Alarms delivered", alarms.delivered() + " of " + alarms.raised()),
        new Figure("Held without a path", String.valueOf(alarms.held())),
        new Figure("Lost", String.valueOf(alarms.lost())));
  }

  public static List<Report.Battery> batteries(RunResult run) {
    return run.devices().stream()
        .flatMap(
            device ->
                Optional.ofNullable(device.battery()).stream()
                    .map(
                        cell ->
                            new Report.Battery(device.id(), cell.days(), cell.daysWithReceiver())))
        .toList();
  }

  /** Runs the ward's script with the ward's seed. */
  public static RunResult run(Ward ward, Duration length, Consumer<Network> beforeStart) {
    Network network = new WardRun(ward, ward.seed()).network();
    beforeStart.accept(network);
    network.start(true);
    network.kernel().runUntil(Durations.micros(length));
    return RunResult.of(ward.name(), ward.seed(), network, id -> id);
  }
}
