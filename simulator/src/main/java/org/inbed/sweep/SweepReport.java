package org.inbed.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inbed.coverage.Coverage;
import org.inbed.report.Report;
import org.inbed.report.Report.Figure;
import org.inbed.report.RunReport;
import org.inbed.report.WeakSpots;
import org.inbed.report.Words;
import org.inbed.ward.Ward;

/** The report of a sweep. */
public final class SweepReport {
  private static final Duration QUIET_RUN = Duration.ofMinutes(15);
  private static final int FAILURES_NAMED = 5;

  private SweepReport() {}

  /** {@code given} is the ward as its file has it. */
  public static Report of(Ward given, SweepFindings findings, double marginDb) {
    Ward swept = findings.swept();
    SweepResult result = findings.result();
    var coverage = new Coverage(given.withWearables(swept.wearables()), marginDb);
    List<Figure> figures =
        new ArrayList<>(List.of(new Figure("Failures tried", String.valueOf(result.cases()))));
    figures.addAll(RunReport.figures(result.alarms()));
    figures.add(Figure.ofMillis("Slowest", result.latencyMs().max()));
    List<String> notes = new ArrayList<>(findings.cutOffs(FAILURES_NAMED));
    findings.crowding().ifPresent(notes::add);
    RunReport.floorNote(coverage).ifPresent(notes::add);
    return new Report(
        "Failure sweep of " + swept.name(),
        new Report.Verdict(result.passed(), findings.headline(), figures, notes),
        Optional.of(coverage),
        WeakSpots.of(coverage),
        cases(findings),
        IntStream.range(0, swept.wearables().size())
            .mapToObj(bed -> latency(swept.wearables().get(bed).id(), bed, result.runs()))
            .toList(),
        RunReport.batteries(
            RunReport.run(coverage.ward().withScript(List.of()), QUIET_RUN, network -> {})),
        Optional.of(Rehearsal.of(given, swept, result)),
        List.of(
            "The sweep runs the real protocol on whatever links work, with or without the margin, "
                + (swept.radio().shadowingDb() == 0
                    ? "and with shadowing off"
                    : "over " + Words.count(result.seeds(), "draw") + " of shadowing")
                + ". It has no nurses, and a wearable in every bed, or in every room of a ward without beds. A bed counts as cut off if its alarm takes more than 10 s.",
            "Batteries are forecast from the first "
                + QUIET_RUN.toMinutes()
                + " minutes of a night without alarms, with the ward's shadowing and nurses. "
                + RunReport.BATTERY_ASSUMPTION));
  }

  private static List<Report.Case> cases(SweepFindings findings) {
    Map<List<Integer>, List<Sweep.Case>> byFailure =
        findings.result().runs().stream()
            .collect(
                Collectors.groupingBy(Sweep.Case::failed, LinkedHashMap::new, Collectors.toList()));
    List<Report.Case> cases = new ArrayList<>();
    byFailure.forEach(
        (failed, runs) -> {
          long raised = runs.stream().mapToLong(run -> run.alarms().raised()).sum();
          List<List<Integer>> unheard = runs.stream().map(Sweep.Case::unheard).toList();
          cases.add(
              new Report.Case(
                  failed,
                  raised,
                  raised - unheard.stream().mapToLong(List::size).sum(),
                  runs.stream().mapToDouble(run -> run.latencyMs().max()).max().orElseThrow(),
                  findings.beds(SweepResult.cutOffs(findings.swept(), unheard))));
        });
    return cases;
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
}
