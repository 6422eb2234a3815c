package org.inbed.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
import org.inbed.report.Html.Markup;
import org.inbed.report.Report.WeakSpot;
import org.inbed.ward.Ward;

/** A report's findings, each as a sentence and a table with the worst rows first. */
final class Tables {
  private final Report report;
  private final Optional<Ward> ward;
  private final Html page;

  Tables(Report report, Html page) {
    this.report = report;
    this.page = page;
    ward = report.coverage().map(Coverage::ward);
  }

  void timeline(Replay replay) {
    page.element("p", replay.about() + " These are its alarms as the base station saw them.");
    page.table(
        List.of("Time", "What", "Alarm", "Device", "Through or by"),
        replay.timeline(),
        moment ->
            List.of(
                onMap("seconds", moment.seconds(), Words.clock(moment.seconds())),
                moment.what(),
                moment.alarm().replace('_', ' '),
                label(moment.device()),
                moment.firstRelay() == null ? moment.by() : label(moment.firstRelay())));
  }

  /** A room's beds share a row where they share a fate. */
  void weakSpots(Coverage coverage) {
    Ward floor = coverage.ward();
    Map<Object, List<WeakSpot>> rows = new LinkedHashMap<>();
    for (WeakSpot spot : report.weakSpots()) {
      Gap gap = spot.gap();
      Object key =
          gap.areaM2() > 0
              ? spot
              : floor
                  .bedAt(gap.at())
                  .<Object>map(bed -> List.of(bed.room(), gap.dependsOn()))
                  .orElse(spot);
      rows.computeIfAbsent(key, unused -> new ArrayList<>()).add(spot);
    }
    page.element(
        "p",
        "Where a wearable lacks the margin, now or after one failure. Those that lack it now come first, and beds before floor.");
    page.table(
        List.of("Place", "Size", "State", "At x, y (m)", "Why, at that spot"),
        List.copyOf(rows.values()),
        spots -> {
          Gap gap = spots.get(0).gap();
          boolean many = spots.size() > 1;
          return List.of(
              many
                  ? Words.beds(floor, spots.stream().map(spot -> spot.gap().at()).toList())
                  : gap.place(),
              Html.unbroken(many ? spots.size() + " spots" : gap.size()),
              Html.flagged(gap.state(), gap.uncovered()),
              Html.unbroken(String.format(Locale.ROOT, "%.1f, %.1f", gap.at().x(), gap.at().y())),
              spots.get(0).why());
        });
  }

  void cases() {
    page.element(
        "p",
        "In each run the real protocol forms its tree, the relay loses power, and every bed raises an alarm. The worst runs come first.");
    page.table(
        List.of("Failed", "Heard within 10 s", "Slowest", "Cut off"),
        report.cases().stream()
            .sorted(
                Comparator.<Report.Case>comparingLong(c -> c.inTime() - c.raised())
                    .thenComparingDouble(c -> -c.slowestMs()))
            .toList(),
        run ->
            List.of(
                run.failed().size() == 1
                    ? onMap("relay", run.failed().get(0), label(run.failed().get(0)))
                    : run.failed().isEmpty()
                        ? "nothing"
                        : run.failed().stream()
                            .map(this::label)
                            .collect(Collectors.joining(" and ")),
                Html.flagged(run.inTime() + " of " + run.raised(), run.inTime() < run.raised()),
                Html.unbroken(run.slowestMs() == 0 ? "" : Words.millis(run.slowestMs())),
                run.cutOff().isEmpty() ? "none" : run.cutOff()));
  }

  void latencies() {
    double longest =
        report.latencies().stream().mapToDouble(Report.Latency::slowestMs).max().orElse(1);
    page.element(
        "p",
        "From detection to the base station's record, worst first. The dark bar is the median, the light one the slowest.");
    page.table(
        List.of("Device", "Delivered", "Median", "Slowest", ""),
        report.latencies().stream()
            .sorted(
                Comparator.<Report.Latency, Boolean>comparing(l -> l.delivered() == l.raised())
                    .thenComparingDouble(l -> -l.slowestMs()))
            .toList(),
        bed ->
            List.of(
                label(bed.device()),
                Html.flagged(
                    bed.delivered() + " of " + bed.raised(), bed.delivered() < bed.raised()),
                Html.unbroken(bed.delivered() == 0 ? "" : Words.millis(bed.medianMs())),
                Html.unbroken(bed.delivered() == 0 ? "" : Words.millis(bed.slowestMs())),
                bar(bed.medianMs() / longest, bed.slowestMs() / longest)));
  }

  void batteries() {
    double longest =
        report.batteries().stream().mapToDouble(Report.Battery::daysSendingOnly).max().orElse(1);
    page.element(
        "p",
        "How long a fresh cell would last, shortest first. "
            + (report.cases().isEmpty()
                ? "It assumes that this run's traffic goes on, open alarms and all, which drain a cell far faster than a quiet night."
                : "It assumes quiet nights; open alarms drain a cell faster."));
    page.table(
        List.of("Device", "Lasts", "Counting only sending", ""),
        report.batteries().stream()
            .sorted(Comparator.comparingDouble(Report.Battery::days))
            .toList(),
        cell ->
            List.of(
                label(cell.device()),
                Html.unbroken(Words.days(cell.days())),
                Html.unbroken(Words.days(cell.daysSendingOnly())),
                bar(cell.days() / longest, cell.daysSendingOnly() / longest)));
  }

  private String label(int id) {
    return ward.map(floor -> Words.device(floor, id)).orElse("node " + id);
  }

  /** Text that, when clicked, shows that relay's failure or that moment on the floor plan. */
  private Object onMap(String what, Number value, String text) {
    return ward.isEmpty()
        ? text
        : new Markup(
            "<a href=\"#floor\" data-" + what + "=\"" + value + "\">" + Html.escape(text) + "</a>");
  }

  private static Markup bar(double dark, double light) {
    return new Markup(
        "<span class=\"bar\"><i style=\"width:"
            + Math.round(100 * light)
            + "%\"></i><b style=\"width:"
            + Math.round(100 * dark)
            + "%\"></b></span>");
  }
}
