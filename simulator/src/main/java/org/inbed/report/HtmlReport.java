package org.inbed.report;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.cli.Output;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.report.Html.Markup;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;

/** Renders a report as one page that loads nothing. Only the map needs its script. */
final class HtmlReport {
  private final Report report;
  private final Html page = new Html();

  private HtmlReport(Report report) {
    this.report = report;
  }

  static String render(Report report) {
    return new HtmlReport(report).render();
  }

  private String render() {
    String script = resource("report.js");
    String hash =
        Base64.getEncoder()
            .encodeToString(Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes());
    page.markup("<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
        .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
        .markup(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;")
        .markup(" style-src 'unsafe-inline'; script-src 'sha256-" + hash + "'\">")
        .element("title", report.title())
        .markup("<style>" + resource("report.css") + "</style></head><body><main>\n");
    verdict();
    report
        .coverage()
        .ifPresent(
            coverage ->
                page.section("floor", "Floor plan", () -> page.markup(resource("map.html"))));
    report.replay().ifPresent(this::timeline);
    tableSection("weak", "Weak spots", report.weakSpots(), this::weakSpots);
    tableSection("cases", "Failures tried", report.cases(), this::cases);
    tableSection("latency", "Latency by bed", report.latencies(), this::latencies);
    tableSection("battery", "Battery forecast", report.batteries(), this::batteries);
    report
        .coverage()
        .ifPresent(
            coverage -> page.section("install", "Installation list", () -> installation(coverage)));
    page.section("assumptions", "Assumptions", this::assumptions);
    page.markup("</main>\n");
    report
        .coverage()
        .ifPresent(
            coverage -> {
              // No '<' may stand in the data, or a room's name could end the element.
              String data = Output.toJson(MapData.of(report, coverage)).replace("<", "\\u003c");
              page.markup("<script id=\"data\" type=\"application/json\">" + data + "</script>\n");
              page.markup("<script type=\"module\">" + script + "</script>\n");
            });
    return page.markup("</body></html>\n").toString();
  }

  private void tableSection(String id, String heading, List<?> rows, Runnable body) {
    if (!rows.isEmpty()) {
      page.section(id, heading, body);
    }
  }

  private void verdict() {
    Report.Verdict verdict = report.verdict();
    page.markup("<header class=\"" + (verdict.passed() ? "passed" : "failed") + "\">")
        .element("p", report.title())
        .element("h1", (verdict.passed() ? "Passed: " : "Failed: ") + verdict.headline())
        .markup("<dl>");
    verdict
        .figures()
        .forEach(
            figure ->
                page.markup("<div>")
                    .element("dt", figure.label())
                    .element("dd", figure.value())
                    .markup("</div>"));
    page.markup("</dl>").list(verdict.notes());
    page.markup("</header>\n");
  }

  private void timeline(Report.Replay replay) {
    tableSection(
        "timeline",
        "Timeline at the base station",
        replay.timeline(),
        () ->
            page.table(
                List.of("Time", "What", "Alarm", "Device", "First relay"),
                replay.timeline(),
                moment ->
                    List.of(
                        clock(moment.seconds()),
                        moment.what(),
                        moment.alarm().replace('_', ' '),
                        label(moment.device()),
                        Objects.toString(moment.firstRelay(), ""))));
  }

  private void weakSpots() {
    page.table(
        List.of("Place", "Around", "Size", "State", "Why"),
        report.weakSpots(),
        spot ->
            List.of(
                spot.gap().place(),
                spot.gap().at().roundedToCentimetres(),
                spot.gap().size(),
                flagged(spot.gap().state(), spot.gap().uncovered()),
                spot.why()));
  }

  private void cases() {
    List<Report.Case> worstFirst =
        report.cases().stream()
            .sorted(
                Comparator.<Report.Case>comparingLong(c -> c.delivered() - c.raised())
                    .thenComparingDouble(c -> -c.slowestMs()))
            .toList();
    page.element(
        "p",
        "In each run the tree forms, the relay fails, and every bed raises an alarm. The worst runs come first.");
    page.table(
        List.of("Failed", "Delivered", "Slowest", "Not heard from"),
        worstFirst,
        run ->
            List.of(
                run.failed().isEmpty() ? "nothing" : labels(run.failed()),
                flagged(run.delivered() + " of " + run.raised(), run.delivered() < run.raised()),
                run.delivered() == 0 ? "" : millis(run.slowestMs()),
                labels(run.unheard())));
  }

  private void latencies() {
    double longest =
        report.latencies().stream().mapToDouble(Report.Latency::slowestMs).max().orElse(1);
    page.element(
        "p",
        "From detection to the base station's record, slowest first. The dark bar is the median.");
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
                flagged(bed.delivered() + " of " + bed.raised(), bed.delivered() < bed.raised()),
                bed.delivered() == 0 ? "" : millis(bed.medianMs()),
                bed.delivered() == 0 ? "" : millis(bed.slowestMs()),
                bar(bed.medianMs() / longest, bed.slowestMs() / longest)));
  }

  private void batteries() {
    double longest = report.batteries().stream().mapToDouble(Report.Battery::days).max().orElse(1);
    page.element(
        "p",
        "How long a fresh cell would last if the wearable went on as simulated, shortest first.");
    page.table(
        List.of("Device", "Counting only what it sends", "Lasts", ""),
        report.batteries().stream()
            .sorted(Comparator.comparingDouble(Report.Battery::days))
            .toList(),
        cell ->
            List.of(
                label(cell.device()),
                Math.round(cell.daysSendingOnly()) + " days",
                Math.round(cell.days()) + " days",
                bar(cell.days() / longest, 0)));
  }

  private void installation(Coverage coverage) {
    Ward ward = coverage.ward();
    Backhaul backhaul = coverage.backhaul();
    int[] parents = backhaul.parents(Backhaul.NO_NODE);
    page.markup(
        "<p class=\"screen\"><button id=\"print\" type=\"button\">Print the map and this list</button></p>");
    page.table(
        List.of("Done", "Device", "Room", "x (m)", "y (m)", "Next hop", "Headroom", "Note"),
        IntStream.range(0, parents.length).boxed().toList(),
        node -> {
          int id = coverage.idOf(node);
          Point at = backhaul.nodes().get(node);
          int parent = parents[node];
          return List.of(
              new Markup("<span class=\"tick\"></span>"),
              node == 0 ? "Base station" : "Relay " + id,
              MapData.placeName(ward, id, at),
              String.format(Locale.ROOT, "%.2f", at.x()),
              String.format(Locale.ROOT, "%.2f", at.y()),
              node == 0
                  ? ""
                  : parent == Backhaul.NO_NODE
                      ? flagged("none with the margin", true)
                      : parent == 0 ? "base station" : "relay " + coverage.idOf(parent),
              parent == Backhaul.NO_NODE ? "" : (int) backhaul.headroomDb(node, parent) + " dB",
              ward.relay(id).map(HtmlReport::note).orElse(""));
        });
  }

  private static String note(Relay relay) {
    return Stream.of(
            relay.name(),
            relay.riskArea().map(area -> "risk area: " + area),
            Optional.of("pinned").filter(word -> relay.pinned()))
        .flatMap(Optional::stream)
        .collect(Collectors.joining("; "));
  }

  private void assumptions() {
    List<String> all = new ArrayList<>(report.coverage().map(Assumptions::of).orElse(List.of()));
    all.addAll(report.assumptions());
    all.add("These are a model's figures. INBED Mesh is not a certified medical device.");
    page.list(all);
  }

  private String label(int id) {
    return report
        .coverage()
        .map(coverage -> MapData.label(coverage.ward(), id))
        .orElse("node " + id);
  }

  private String labels(List<Integer> ids) {
    int named = 4;
    return ids.stream().limit(named).map(this::label).collect(Collectors.joining(", "))
        + (ids.size() > named ? " and " + (ids.size() - named) + " more" : "");
  }

  private static Object flagged(String text, boolean bad) {
    return bad ? new Markup("<strong class=\"bad\">" + Html.escape(text) + "</strong>") : text;
  }

  private static Markup bar(double dark, double light) {
    return new Markup(
        "<span class=\"bar\"><i style=\"width:"
            + Math.round(100 * light)
            + "%\"></i><b style=\"width:"
            + Math.round(100 * dark)
            + "%\"></b></span>");
  }

  static String millis(double ms) {
    return ms < 10_000 ? Math.round(ms) + " ms" : Math.round(ms / 1000) + " s";
  }

  private static String clock(double seconds) {
    long tenths = Math.round(seconds * 10);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%d",
        tenths / 36_000,
        tenths / 600 % 60,
        tenths / 10 % 60,
        tenths % 10);
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      // A browser hashes the script with bare line feeds, whatever the checkout made of them.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
