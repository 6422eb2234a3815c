package org.inbed.planner;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
import org.inbed.input.Names;
import org.inbed.report.Report;
import org.inbed.report.Report.Figure;
import org.inbed.report.Report.WeakSpot;
import org.inbed.report.Words;
import org.inbed.sim.run.Tally;
import org.inbed.sweep.SweepReport;
import org.inbed.sweep.SweepResult;
import org.inbed.ward.Point;

/** A plan put into words, JSON and a report. */
record PlanFindings(Plan plan, Optional<Confirmation> confirmation) {
  private static final int SPOTS_PRINTED = 10;
  private static final int FAILURES_NAMED = 3;

  boolean passed() {
    return plan.weakSpots().isEmpty() && sweep().map(SweepResult::passed).orElse(true);
  }

  private Optional<SweepResult> sweep() {
    return confirmation.map(Confirmation::result);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(plan.notes());
    notes.add(
        confirmation
            .map(run -> "In the sweep with the real protocol, " + run.findings().headline() + ".")
            .orElse("The plan has not been run with the real protocol; 'inbed sweep' does that."));
    confirmation.ifPresent(run -> notes.addAll(run.findings().cutOffs(FAILURES_NAMED)));
    confirmation.flatMap(run -> run.findings().crowding()).ifPresent(notes::add);
    if (confirmation.filter(Confirmation::isPartial).isPresent()) {
      notes.add("Only the busiest relays were failed in it; '--sweep all' fails every one.");
    }
    return notes;
  }

  private int relays() {
    return plan.ward().relays().size();
  }

  private String headline() {
    String with = "with " + Words.count(relays(), "relay") + ", ";
    if (plan.weakSpots().isEmpty()) {
      return with
          + (passed()
              ? "every spot stays covered after any one fails"
              : "every spot is covered, but the sweep does not confirm it");
    }
    return with
        + (plan.weakSpots().get(0).gap().uncovered()
            ? "some spots are not covered"
            : "some spots depend on a single relay");
  }

  private List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure("Relays", relays() + (plan.kept() > 0 ? " (" + plan.kept() + " kept)" : "")));
    figures.add(new Figure("Lower bound", String.valueOf(plan.lowerBound())));
    figures.add(new Figure("Coverage", Coverage.percent(plan.coverage().share())));
    figures.add(
        new Figure(
            "After the worst failure", Coverage.percent(plan.coverage().shareAfterWorstFailure())));
    sweep()
        .ifPresent(
            sweep ->
                figures.add(
                    new Figure(
                        "Alarms in the sweep",
                        sweep.alarms().delivered() + " of " + sweep.alarms().raised())));
    return figures;
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("relays", relays());
    json.put("kept", plan.kept());
    json.put("added", relays() - plan.kept());
    json.put("lower_bound", plan.lowerBound());
    json.put("coverage", plan.coverage().share());
    json.put("coverage_after_worst_failure", plan.coverage().shareAfterWorstFailure());
    json.put("margin_db", plan.coverage().budget().marginDb());
    json.put("sites", plan.sites());
    json.put("base", pair(plan.coverage().backhaul().nodes().get(0)));
    json.put("weak_spots", plan.weakSpots().stream().map(SpotJson::of).toList());
    sweep()
        .ifPresent(
            sweep ->
                json.put(
                    "sweep",
                    new SweepJson(
                        sweep.passed(),
                        sweep.cases(),
                        sweep.singlePointsOfFailure(),
                        sweep.alarms())));
    json.put("notes", notes());
    return json;
  }

  record SweepJson(boolean passed, int cases, List<Integer> singlePointsOfFailure, Tally alarms) {}

  record SpotJson(
      String place,
      List<Double> at,
      double areaM2,
      boolean covered,
      List<Integer> dependsOn,
      String why) {
    static SpotJson of(WeakSpot spot) {
      Gap gap = spot.gap();
      return new SpotJson(
          gap.place(),
          pair(gap.at().roundedToCentimetres()),
          Math.round(gap.areaM2() * 1e4) / 1e4,
          !gap.uncovered(),
          gap.dependsOn(),
          spot.why());
    }
  }

  private static List<Double> pair(Point point) {
    return List.of(point.x(), point.y());
  }

  void summarise(PrintWriter out, Path written) {
    out.println((passed() ? "Passed: " : "Failed: ") + headline() + ".");
    figures().forEach(figure -> out.printf("  %-26s%s%n", figure.label(), figure.value()));
    for (WeakSpot spot : plan.weakSpots().stream().limit(SPOTS_PRINTED).toList()) {
      Gap gap = spot.gap();
      out.printf(
          "%s, %s at %s: %s. %s%n",
          Names.quote(gap.place()),
          gap.size(),
          gap.at().roundedToCentimetres(),
          gap.state(),
          spot.why());
    }
    if (plan.weakSpots().size() > SPOTS_PRINTED) {
      out.println(
          "There are "
              + (plan.weakSpots().size() - SPOTS_PRINTED)
              + " more weak spots; --json and --report list them.");
    }
    notes().forEach(note -> out.println(Words.plain(note)));
    out.println("Wrote " + written + ".");
  }

  Report report() {
    Optional<Report> swept =
        confirmation.map(
            run ->
                SweepReport.of(plan.ward(), run.findings(), plan.coverage().budget().marginDb()));
    List<String> assumptions = new ArrayList<>(swept.map(Report::assumptions).orElse(List.of()));
    assumptions.add(
        "No layout with fewer relays than the lower bound covers as much, given this base station and the "
            + plan.sites()
            + " sites that were considered. The bound itself may be out of reach.");
    return new Report(
        "Relay plan for " + plan.ward().name(),
        new Report.Verdict(passed(), headline(), figures(), notes()),
        swept.flatMap(Report::coverage).or(() -> Optional.of(plan.coverage())),
        plan.weakSpots(),
        swept.map(Report::cases).orElse(List.of()),
        swept.map(Report::latencies).orElse(List.of()),
        swept.map(Report::batteries).orElse(List.of()),
        swept.flatMap(Report::replay),
        assumptions);
  }
}
