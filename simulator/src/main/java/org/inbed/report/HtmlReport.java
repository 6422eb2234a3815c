package org.inbed.report;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.inbed.cli.Output;
import org.inbed.coverage.Coverage;

/** Renders a report as one page that loads nothing. Only the map needs its script. */
final class HtmlReport {
  private record Section(String id, String heading, Runnable body) {}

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
    List<Section> sections = sections();
    verdict();
    page.markup("<nav class=\"screen\" aria-label=\"Contents\">");
    sections.forEach(
        section -> page.markup("<a href=\"#" + section.id() + "\">" + section.heading() + "</a>"));
    page.markup("</nav>\n");
    sections.forEach(section -> page.section(section.id(), section.heading(), section.body()));
    String version = Objects.toString(HtmlReport.class.getPackage().getImplementationVersion(), "");
    page.element(
        "footer",
        ("Made with INBED Mesh " + version).strip()
            + ". These are a model's figures, not measurements. INBED Mesh is not a certified medical device.");
    page.markup("</main>\n");
    report
        .coverage()
        .ifPresent(
            coverage -> {
              // No '<' may stand in the data, or a room's name could end the element.
              String data =
                  Words.plain(Output.toJson(MapData.of(report, coverage))).replace("<", "\\u003c");
              page.markup("<script id=\"data\" type=\"application/json\">" + data + "</script>\n");
              page.markup("<script type=\"module\">" + script + "</script>\n");
            });
    return page.markup("</body></html>\n").toString();
  }

  private List<Section> sections() {
    var tables = new Tables(report, page);
    Optional<Coverage> floor = report.coverage();
    List<Section> all = new ArrayList<>();
    floor.ifPresent(
        unused ->
            all.add(new Section("floor", "Floor plan", () -> page.markup(resource("map.html")))));
    if (!report.cases().isEmpty()) {
      all.add(new Section("cases", "Failures tried", tables::cases));
    }
    floor
        .filter(unused -> !report.weakSpots().isEmpty())
        .ifPresent(
            coverage ->
                all.add(new Section("weak", "Weak spots", () -> tables.weakSpots(coverage))));
    report
        .replay()
        .filter(replay -> !replay.timeline().isEmpty())
        .ifPresent(
            replay -> all.add(new Section("timeline", "Timeline", () -> tables.timeline(replay))));
    if (!report.latencies().isEmpty()) {
      all.add(
          new Section(
              "latency",
              floor.isPresent() ? "Latency by bed" : "Latency by node",
              tables::latencies));
    }
    if (!report.batteries().isEmpty()) {
      all.add(new Section("battery", "Battery forecast", tables::batteries));
    }
    floor.ifPresent(
        coverage ->
            all.add(
                new Section(
                    "install",
                    "Installation list",
                    () -> new Installation(coverage).writeTo(page))));
    all.add(new Section("assumptions", "Assumptions", this::assumptions));
    return all;
  }

  private void verdict() {
    Report.Verdict verdict = report.verdict();
    boolean flawless =
        report.weakSpots().isEmpty()
            && report.latencies().stream().allMatch(bed -> bed.delivered() == bed.raised());
    page.markup(
            "<header class=\""
                + (!verdict.passed() ? "failed" : flawless ? "passed" : "flawed")
                + "\">")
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

  private void assumptions() {
    List<String> all = new ArrayList<>(report.coverage().map(Assumptions::of).orElse(List.of()));
    all.addAll(report.assumptions());

    page.list(all);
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
