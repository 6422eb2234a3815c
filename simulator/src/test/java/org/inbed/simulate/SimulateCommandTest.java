package org.inbed.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path folder;

  /** A line: 5 - 0 - 7. */
  @BeforeEach
  void writeLinks() throws IOException {
    Files.writeString(
        folder.resolve("links.csv"),
        """
        src,dst,channel,pdr,mean_rssi
        5,0,15,0.9,-70
        0,5,15,0.9,-70
        0,7,15,0.9,-70
        7,0,15,0.9,-70
        """);
  }

  private Cli simulate(String options) {
    return Cli.run(
        Stream.concat(Stream.of("simulate"), Pattern.compile(" ").splitAsStream(options))
            .map(
                word ->
                    switch (word) {
                      case "LINKS" -> folder.resolve("links.csv");
                      case "WARD" -> Needs.root().resolve("config/wards/trial.yaml");
                      default -> word;
                    })
            .toArray());
  }

  @Test
  void theBuiltInWardGetsASummary() {
    Cli run = simulate("--duration 4m --alarms 20");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("0 held, 0 lost, 0 twice", "Latency:", "Worst:", "base 0");
  }

  @Test
  void oneSeedGivesOneResult() {
    String options = "WARD --duration 5m --alarms 20 --json --seed ";
    assertThat(simulate(options + 3).out()).isEqualTo(simulate(options + 3).out());
    assertThat(simulate(options + 3).json().get("timeline"))
        .isNotEqualTo(simulate(options + 4).json().get("timeline"));
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    String options = "WARD --duration 3m --alarms 5 --seeds 4 --json --threads ";
    Cli alone = simulate(options + 1);
    assertThat(alone.json().at("/alarms/delivered").asInt()).isEqualTo(20);
    assertThat(simulate(options + 3).out()).isEqualTo(alone.out());
  }

  @Test
  void alarmsBehindADeadRelayAreHeldAndNotLost() {
    JsonNode run =
        simulate("--links LINKS --root 5 --duration 10m --alarms 30 --kill 0 --json").json();
    int held = run.at("/alarms/held").asInt();
    assertThat(held).isBetween(5, 25);
    assertThat(run.at("/alarms/delivered").asInt()).isEqualTo(30 - held);
    assertThat(run.get("timeline"))
        .filteredOn(moment -> moment.get("alarm").asText().equals("relay_down"))
        .extracting(moment -> moment.get("device").asInt())
        .containsExactly(0);
  }

  @Test
  void aLargeMeshReportsMoreSlowlyButNothingFalse() throws IOException {
    var ward = new StringBuilder("version: 1\nbase: {at: [0, 0]}\nrelays:\n");
    for (int i = 0; i < 120; i++) {
      ward.append("  - {id: %s, at: [%s, %s]}\n".formatted(i + 1, 5 + i % 12 * 20, i / 12 * 20));
    }
    ward.append("wearables:\n");
    for (int i = 0; i < 120; i++) {
      ward.append("  - {id: %s, at: [%s, %s]}\n".formatted(i + 201, 8 + i % 12 * 20, i / 12 * 20));
    }
    ward.append("script:\n  - {t: 90s, wearable: 250, fault: power_off}\n");
    Path file = Files.writeString(folder.resolve("large.yaml"), ward);
    JsonNode timeline =
        Cli.run("simulate", file, "--duration", "3m", "--json").json().get("timeline");
    assertThat(timeline.findValuesAsText("alarm")).containsExactly("wearable_silent");
    assertThat(timeline.at("/0/device").asInt()).isEqualTo(250);
    assertThat(timeline.at("/0/t_s").asDouble()).isBetween(120.0, 145.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--links LINKS | Add --root ID",
        "--links LINKS --root 9 | --root",
        "--links LINKS --root 5 --kill 5 | is the root",
        "--links LINKS --root 5 --channel 27 | 11 to 26",
        "WARD --links LINKS | Give one or the other",
        "WARD --replay | Add --links",
        "WARD --kill 101 | no relay 101",
        "WARD --alarms 5 --duration 1m | more than 2m",
        "WARD --seeds 0 | out of range",
        "missing.yaml | missing.yaml"
      })
  void aMistakeIsNamedWithItsMend(String options, String words) {
    Cli run = simulate(options);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }
}
