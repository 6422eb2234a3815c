package org.inbed.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.inbed.event.AlarmKind;
import org.inbed.station.Rig;
import org.inbed.store.Admission;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  private static final Path SAMPLES = Needs.root().resolve("config/prometheus");

  @TempDir static Path folder;
  static String text;

  @BeforeAll
  static void scrape() {
    try (var rig = new Rig(folder.resolve("ward.db"))) {
      var metrics = new Metrics(rig.station, "w3", () -> Map.of("hl7", false));
      rig.station.admissions().admit(new Admission("QZX", "Quaxley", 1, 42), "Ada");
      rig.end(rig.hear(42, AlarmKind.FALL), "Mrs Quaxley is fine");
      rig.hear(42, AlarmKind.FALL);
      eventually(() -> assertThat(rig.receipts).hasSize(2));
      text = metrics.text();
    }
  }

  @Test
  void countsTheWardUnderItsLabelAndNamesNoPatient() {
    assertThat(text.lines())
        .contains(
            "inbed_alarms_open{ward=\"w3\",alarm=\"fall\",priority=\"high\"} 1",
            "inbed_alarms_raised_total{ward=\"w3\",alarm=\"fall\"} 2",
            "inbed_alarm_delay_seconds_bucket{ward=\"w3\",le=\"0.25\"} 0",
            "inbed_alarm_delay_seconds_bucket{ward=\"w3\",le=\"0.5\"} 2",
            "inbed_receiver_up{ward=\"w3\",receiver=\"hl7\"} 0",
            "inbed_device_battery_volts{ward=\"w3\",device=\"42\",role=\"wearable\"} 2.9",
            "inbed_uplink_delivery_ratio{ward=\"w3\",device=\"1\",role=\"relay\",direction=\"out\"} 0.4")
        .allMatch(line -> line.startsWith("#") || line.contains("{ward=\"w3\""))
        .noneMatch(line -> line.endsWith(" 187"));
    assertThat(text).doesNotContain("Quaxley", "QZX");
  }

  @Test
  void theSampleRulesUseOnlyMetricsThatExist() throws Exception {
    String rules = Files.readString(SAMPLES.resolve("alerts.yml"));
    assertThat(Pattern.compile("inbed_\\w+").matcher(rules).results().map(MatchResult::group))
        .isNotEmpty()
        .allMatch(name -> text.contains("\n" + name + "{"));
  }

  @Test
  void promtoolAcceptsTheMetricsTheRulesAndTheSampleConfig() throws Exception {
    var awkward = new Exposition("a\"b\\c\n");
    awkward.add(Exposition.Family.gauge("other", "Help."), Double.POSITIVE_INFINITY);
    promtool(text + awkward.text(), "check", "metrics");
    Files.copy(SAMPLES.resolve("alerts.yml"), folder.resolve("alerts.yml"));
    Files.copy(getClass().getResourceAsStream("alerts-test.yml"), folder.resolve("test.yml"));
    promtool("", "test", "rules", "test.yml");
    promtool("", "check", "config", "--syntax-only", "" + SAMPLES.resolve("prometheus.yml"));
  }

  @Test
  void anyWardNameGivesALabelThatIsSafeInATopic() {
    assertThat(List.of("Néphrology 3 / East+#", "病棟 2", "+++", "x".repeat(200)))
        .map(WardLabel::of)
        .allMatch(WardLabel::isValid)
        .startsWith("nephrology-3-east", "病棟-2", "ward");
  }

  private static void promtool(String input, String... arguments) throws Exception {
    var builder = new ProcessBuilder(Needs.program("promtool").toString());
    builder.command().addAll(List.of(arguments));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    try (var in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
