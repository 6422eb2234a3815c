package org.inbed.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.inbed.coverage.Wards;
import org.inbed.testing.Cli;
import org.inbed.ward.Point;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Relay;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.ward.Wearable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOptionTest {
  @TempDir Path folder;

  private String report(String command) throws IOException {
    Ward ward =
        Wards.hall(50)
            .withRadio(RadioModel.DEFAULTS.withShadowingDb(0))
            .withDuration(Duration.ofMinutes(2))
            .withRelays(List.of(Relay.of(7, new Point(35, 2))))
            .withWearables(List.of(Wearable.of(42, new Point(48, 1))))
            .withScript(
                List.of(
                    new Step.Detect(Duration.ofSeconds(60), 42, Step.Event.RISING),
                    new Step.Walk(Duration.ofSeconds(70), 42, new Point(28, 1)),
                    new Step.Walk(Duration.ofSeconds(75), 42, new Point(43, 4))));
    WardFile.write(ward, folder.resolve("ward.yaml"));
    Cli.run(command, folder.resolve("ward.yaml"), "--report", folder.resolve("report.html"));
    return Files.readString(folder.resolve("report.html"));
  }

  @Test
  void aRunHasItsTimelineAndAnInterruptedWalk() throws IOException {
    assertThat(report("simulate"))
        .contains(
            "Passed: every alarm reached",
            "<td>rising</td>",
            "Battery forecast",
            "{\"seconds\":78.0,\"device\":42")
        .doesNotContain("{\"seconds\":90.0,\"device\":42");
  }

  @Test
  void aSweepNamesTheVitalRelay() throws IOException {
    assertThat(report("sweep"))
        .contains(
            "Failed: beds are cut off without relay 7",
            "Latency by bed",
            "1 of 2",
            "A run of the ward's script");
  }

  @Test
  void aPlanIsReplayedWithItsWorstFailure() throws IOException {
    WardFile.write(Wards.hall(30), folder.resolve("hall.yaml"));
    Cli.run(
        "plan",
        folder.resolve("hall.yaml"),
        "-o",
        folder.resolve("out.yaml"),
        "--effort",
        "0.05",
        "--report",
        folder.resolve("plan.html"));
    assertThat(Files.readString(folder.resolve("plan.html")))
        .contains(
            "Passed: with 2 relays",
            "Failures tried",
            "<td>relay down</td>",
            "Battery forecast",
            " m from ");
  }

  @Test
  void recordingAReplayDoesNotChangeTheRun() {
    String plain = Cli.run("simulate", "--duration", "3m", "--alarms", "9", "--json").out();
    assertThat(
            Cli.run(
                    "simulate",
                    "--duration",
                    "3m",
                    "--alarms",
                    "9",
                    "--json",
                    "--report",
                    folder.resolve("run.html"))
                .out())
        .isEqualTo(plain)
        .contains("rising");
  }

  @Test
  void aReportNeverReplacesTheWard() throws IOException {
    Path ward = Files.writeString(folder.resolve("ward.yaml"), "base: {at: [0, 0]}");
    assertThat(Cli.run("simulate", ward, "--report", ward).err()).contains("would overwrite");
    assertThat(ward).hasContent("base: {at: [0, 0]}");
  }
}
