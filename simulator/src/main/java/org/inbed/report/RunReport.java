package org.inbed.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.LinkBudget;
import org.inbed.input.Durations;
import org.inbed.report.Report.Figure;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.medium.WardMedium;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.Tally;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;

/** The report of one simulated run. */
public final class RunReport {
  public static final String BATTERY_ASSUMPTION =
      "A wearable's cell is taken to give 200,000 transmissions, as in the INBED paper, less what its receiver draws. Its sensor's current is left out.";

  private RunReport() {}

  /** {@code ward} is empty for a measured network; {@code killed} relays went off halfway. */
  public static Report of(RunResult run, Optional<Ward> ward, List<Integer> killed) {
    Optional<Coverage> coverage =
        ward.map(floor -> new Coverage(floor, LinkBudget.DEFAULT_MARGIN_DB));
    Map<Integer, Integer> parents = new TreeMap<>();
    run.devices()
        .forEach(
            device ->
                Optional.ofNullable(device.parent())
                    .ifPresent(parent -> parents.put(device.id(), parent)));
    var replay =
        new Report.Replay(
            run.durationS(),
            parents,
            run.timeline().stream()
                .map(
                    m ->
                        new Report.Moment(
                            m.seconds(), m.what(), m.alarm(), m.device(), m.firstRelay()))
                .toList(),
            ward.map(floor -> waypoints(floor, run.durationS())).orElse(List.of()),
            outages(ward.map(Ward::script).orElse(List.of()), killed, run.durationS()));
    List<Figure> figures = new ArrayList<>(figures(run.alarms()));
    if (run.alarms().delivered() > 0) {
      figures.add(Figure.ofMillis("Median latency", run.latencyMs().p50()));
      figures.add(Figure.ofMillis("Slowest", run.latencyMs().max()));
    }
    String length = Durations.format(Duration.ofMillis(Math.round(run.durationS() * 1000)));
    return new Report(
        "Simulated run of " + run.name() + ", " + length + ", seed " + run.seed(),
        new Report.Verdict(run.alarms().keptPromise(), headline(run.alarms()), figures, List.of()),
        coverage,
        coverage.map(RunReport::weakSpots).orElse(List.of()),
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
        Optional.of(replay),
        ward.isEmpty()
            ? List.of("The links are those of the measured trace.")
            : List.of(
                "The run itself has the ward's shadowing and interference. Its tree is the one that the protocol had formed at the end.",
                BATTERY_ASSUMPTION));
  }

  private static String headline(Tally alarms) {
    if (!alarms.keptPromise()) {
      return alarms.lost()
          + " lost and "
          + alarms.duplicated()
          + " shown twice, of "
          + alarms.raised()
          + " alarms";
    }
    if (alarms.held() > 0) {
      return "no alarm was lost, but " + alarms.held() + " still had no path to the base station";
    }
    return alarms.raised() == 0
        ? "no alarm was raised in this run"
        : "every alarm reached the base station, once";
  }

  public static List<Figure> figures(Tally alarms) {
    return List.of(
        new Figure("Alarms delivered", alarms.delivered() + " of " + alarms.raised()),
        new Figure("Held", String.valueOf(alarms.held())),
        new Figure("Lost", String.valueOf(alarms.lost())));
  }

  public static List<Report.WeakSpot> weakSpots(Coverage coverage) {
    return coverage.gaps().stream()
        .map(
            gap ->
                new Report.WeakSpot(
                    gap,
                    gap.uncovered() ? "No path has the margin." : "No second path has the margin."))
        .toList();
  }

  public static List<Report.Battery> batteries(RunResult run) {
    return run.devices().stream()
        .filter(device -> device.role().equals("wearable"))
        .flatMap(
            device ->
                Optional.ofNullable(device.battery()).stream()
                    .map(
                        cell ->
                            new Report.Battery(device.id(), cell.days(), cell.daysWithReceiver())))
        .toList();
  }

  /** Walks the script through the simulator's own floor, without any radio. */
  private static List<Report.Waypoint> waypoints(Ward ward, double endSeconds) {
    var kernel = new Kernel();
    var floor = new WardMedium(kernel, ward, new Rng(ward.seed()));
    Map<Integer, List<Report.Waypoint>> tracks = new TreeMap<>();
    for (Step step : ward.script().stream().sorted(Comparator.comparing(Step::t)).toList()) {
      int device =
          step instanceof Step.Walk walk
              ? walk.device()
              : step instanceof Step.Move move ? move.device() : -1;
      double now = seconds(step.t());
      if (device < 0 || now > endSeconds) {
        continue;
      }
      kernel.runUntil(Durations.micros(step.t()));
      List<Report.Waypoint> track = tracks.computeIfAbsent(device, id -> new ArrayList<>());
      track.removeIf(neverReached -> neverReached.seconds() > now);
      track.add(new Report.Waypoint(now, device, floor.placeOf(device)));
      if (step instanceof Step.Walk walk) {
        track.add(new Report.Waypoint(floor.walkTo(device, walk.to()) / 1e6, device, walk.to()));
      } else if (step instanceof Step.Move move) {
        floor.moveTo(device, move.to());
        track.add(new Report.Waypoint(now, device, move.to()));
      }
    }
    return tracks.values().stream().flatMap(List::stream).toList();
  }

  private static List<Report.Outage> outages(
      List<Step> script, List<Integer> killed, double endSeconds) {
    List<Report.Outage> outages = new ArrayList<>();
    for (Step step : script) {
      if (step instanceof Step.DeviceFault fault) {
        boolean atOnce =
            List.of(Step.Fault.WIPE, Step.Fault.ROLLBACK, Step.Fault.NEAR_WRAP)
                .contains(fault.fault());
        double lasts = fault.lasts().map(RunReport::seconds).orElse(atOnce ? 1 : endSeconds + 1);
        String word = fault.fault().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        outages.add(
            new Report.Outage(
                fault.device(), seconds(fault.t()), seconds(fault.t()) + lasts, word));
      }
    }
    killed.forEach(
        relay ->
            outages.add(new Report.Outage(relay, endSeconds / 2, endSeconds + 1, "power off")));
    return outages;
  }

  private static double seconds(Duration time) {
    return Durations.micros(time) / 1e6;
  }
}
