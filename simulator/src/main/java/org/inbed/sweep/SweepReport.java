package org.inbed.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inbed.coverage.Coverage;
import org.inbed.input.Durations;
import org.inbed.report.Report;
import org.inbed.report.Report.Figure;
import org.inbed.report.RunReport;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;

/** The report of a sweep. */
public final class SweepReport {
  private static final Duration QUIET_RUN = Duration.ofMinutes(15);

  private SweepReport() {}

  /** {@code swept} is the ward as the sweep ran it. */
  public static Report of(Ward swept, SweepResult result, double marginDb) {
    var coverage = new Coverage(swept, marginDb);
    List<Figure> figures =
        new ArrayList<>(List.of(new Figure("Failures tried", String.valueOf(result.cases()))));
    figures.addAll(RunReport.figures(result.alarms()));
    figures.add(Figure.ofMillis("Slowest", result.latencyMs().max()));
    List<String> notes =
        coverage.gaps().isEmpty()
            ? List.of()
            : List.of(
                "The sweep tries the beds, on whatever links work. With the margin, "
                    + Coverage.percent(coverage.shareAfterWorstFailure())
                    + " of the floor is covered after the worst single failure.");
    return new Report(
        "Failure sweep of " + swept.name(),
        new Report.Verdict(result.passed(), headline(result), figures, notes),
        Optional.of(coverage),
        RunReport.weakSpots(coverage),
        result.runs().stream()
            .map(
                run ->
                    new Report.Case(
                        run.failed(),
                        run.alarms().raised(),
                        run.alarms().delivered(),
                        run.latencyMs().max(),
                        run.unheard()))
            .toList(),
        IntStream.range(0, swept.wearables().size())
            .mapToObj(bed -> latency(swept.wearables().get(bed).id(), bed, result.runs()))
            .toList(),
        RunReport.batteries(quietRun(swept)),
        Optional.empty(),
        List.of(
            "The sweep runs the real protocol, with a wearable in every bed and no nurses. A bed counts as cut off if its alarm takes more than 10 s.",
            "Batteries are forecast from the first "
                + QUIET_RUN.toMinutes()
                + " minutes of a night without alarms. "
                + RunReport.BATTERY_ASSUMPTION));
  }

  public static String headline(SweepResult result) {
    if (result.passed()) {
      return "every bed was heard in each of " + result.cases() + " failures";
    }
    if (!result.unreachable().isEmpty()) {
      return result.unreachable().size() + " of the beds went unheard even with nothing failed";
    }
    if (!result.singlePointsOfFailure().isEmpty()) {
      return "beds are cut off without relay "
          + result.singlePointsOfFailure().stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" or "));
    }
    return result.weaknesses().isEmpty()
        ? "alarms were lost or shown twice"
        : "beds are cut off by " + result.weaknesses().size() + " of the pairs of failures";
  }

  private static Report.Latency latency(int wearable, int bed, List<Sweep.Case> runs) {
    double[] sorted =
        runs.stream()
            .mapToDouble(run -> run.bedLatenciesMs().get(bed))
            .filter(ms -> !Double.isNaN(ms))
            .sorted()
            .toArray();
    int count = sorted.length;
    return new Report.Latency(
        wearable,
        runs.size(),
        count,
        count == 0 ? 0 : sorted[(count - 1) / 2],
        count == 0 ? 0 : sorted[count - 1]);
  }

  private static RunResult quietRun(Ward ward) {
    Network network = new WardRun(ward, ward.seed()).network();
    network.start(true);
    network.kernel().runUntil(Durations.micros(QUIET_RUN));
    return RunResult.of(ward.name(), ward.seed(), network, id -> id);
  }
}
