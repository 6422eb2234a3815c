package org.inbed.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Wards;
import org.inbed.testing.Needs;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class HtmlReportTest {
  private static final String AWKWARD_NAME = "</script><em>Süd & \"Co\"";

  private static Report report() {
    Ward ward =
        Wards.hall(40)
            .withRooms(List.of(Wards.box(AWKWARD_NAME, 0, 0, 40, 5)))
            .withRelays(List.of(Relay.of(7, new Point(28, 2))))
            .withWearables(List.of(Wearable.of(42, new Point(38, 1))))
            .withNurses(List.of(Nurse.of(200, new Point(3, 1))));
    var coverage = new Coverage(ward, 5);
    var replay =
        new Replay(
            AWKWARD_NAME,
            120,
            List.of(
                new Replay.Moment(30, "raised", "rising", 42, 7, ""),
                new Replay.Moment(70, "cleared", "rising", 42, null, AWKWARD_NAME)),
            List.of(new Replay.Hop(1, 7, 0), new Replay.Hop(66, 7, null)),
            List.of(new Replay.Delay(42, 80, 101)),
            List.of(
                new Replay.Waypoint(35, 200, new Point(3, 1)),
                new Replay.Waypoint(69, 200, new Point(37, 1))),
            List.of(new Replay.Outage(7, 65, 100, "hang")));
    return new Report(
        AWKWARD_NAME,
        new Report.Verdict(
            false,
            "one relay is vital",
            List.of(new Report.Figure("Relays", "1")),
            List.of(AWKWARD_NAME)),
        Optional.of(coverage),
        List.of(new Report.WeakSpot(coverage.gaps().get(0), AWKWARD_NAME)),
        List.of(new Report.Case(List.of(7), 1, 0, 0, AWKWARD_NAME)),
        List.of(new Report.Latency(42, 2, 2, 30, 45)),
        List.of(new Report.Battery(42, 50, 180)),
        Optional.of(replay),
        List.of());
  }

  @Test
  void thePageLoadsNothingAndKeepsNamesAsText() {
    String page = HtmlReport.render(report());
    assertThat(page)
        .doesNotContain("<em>", " src=", "url(http")
        .doesNotContainPattern(" href=\"[^#]");
    assertThat(page)
        .containsSubsequence(
            "Failed: one relay is vital",
            "Floor plan",
            "Weak spots",
            "Latency by bed",
            "180 days",
            "Installation list",
            "Assumptions");
  }

  @Test
  void aRelayCanBeFailedAndTheRunReplayed(@TempDir Path folder) throws IOException {
    var options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            .addArguments("--headless=new", "--no-sandbox", "--disable-dev-shm-usage");
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build();
    Path page = Files.writeString(folder.resolve("report.html"), HtmlReport.render(report()));
    var browser = new ChromeDriver(service, options);
    try {
      browser.get(page.toUri().toString());
      Function<String, String> text = id -> browser.findElement(By.id(id)).getText();
      assertThat(text.apply("status")).startsWith("100 % of the floor");
      String whole = browser.findElement(By.tagName("image")).getDomAttribute("href");

      browser.findElement(By.id("node-7")).click();
      assertThat(text.apply("status")).startsWith("Without relay 7 (" + AWKWARD_NAME + "), 39.");
      String without = browser.findElement(By.tagName("image")).getDomAttribute("href");
      assertThat(without).isNotEqualTo(whole);

      // With one relay, the failure that hurts each spot most is that relay's.
      browser.findElement(By.cssSelector("input[value=second]")).click();
      assertThat(browser.findElement(By.tagName("image")).getDomAttribute("href"))
          .isEqualTo(without);

      browser.findElement(By.id("next")).click();
      assertThat(text.apply("open")).contains("rising of wearable 42");
      assertThat(browser.findElements(By.cssSelector("#map .hop"))).hasSize(1);
      browser.findElement(By.id("next")).sendKeys(Keys.ENTER, Keys.ENTER, Keys.ENTER);
      assertThat(text.apply("open"))
          .contains("none", "Not yet delivered: wearable 42", "hang at relay 7");
      assertThat(text.apply("clock")).isEqualTo("0:01:20");
      assertThat(browser.findElements(By.cssSelector("#map .hop"))).isEmpty();

      browser.findElement(By.cssSelector("#cases a")).click();
      assertThat(text.apply("status")).contains("Without relay 7", "lose cover: " + AWKWARD_NAME);
      assertThat(browser.findElements(By.tagName("em"))).isEmpty();
    } finally {
      browser.quit();
    }
  }
}
