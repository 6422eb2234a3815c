package org.inbed.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.inbed.input.BadInput;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectCommandTest {
  private static final Path FALL = Needs.root().resolve("config/recordings/thigh-fall.csv");

  @TempDir Path folder;

  private Path rewritten(String header, double timeScale, double scale) throws IOException {
    var text = new StringBuilder(header + "\n");
    for (var sample : Recording.read(FALL).samples()) {
      var a = sample.acceleration().times(scale);
      double time = sample.micros() / 1e6 * timeScale;
      text.append(String.format(Locale.ROOT, "%.4f,%.5f,%.5f,%.5f%n", time, a.x(), a.y(), a.z()));
    }
    return Files.writeString(folder.resolve("copy.csv"), text);
  }

  private static Cli detect(Path file, String... more) {
    var words = new ArrayList<Object>(List.of("detect", file, "--placement", "thigh", "--json"));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private static JsonNode events(Cli run) {
    return run.json().at("/recordings/0/events");
  }

  @Test
  void theSampleHoldsARisingAndAFall() {
    JsonNode events = events(detect(FALL));
    assertThat(events.findValuesAsText("event")).containsExactly("rising", "lying", "fall");
    assertThat(events.at("/2/t_s").asDouble()).isBetween(15.5, 16.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,ax,ay,az|1|9.80665",
        "Time (ms),Acc X (m/s^2),Acc Y (m/s^2),Acc Z (m/s^2)|1000|9.80665",
        "t_us,x_mg,y_mg,z_mg|1000000|1000"
      })
  void otherUnitsGiveTheSameEvents(String header, double timeScale, double scale)
      throws IOException {
    assertThat(events(detect(rewritten(header, timeScale, scale)))).isEqualTo(events(detect(FALL)));
  }

  @ParameterizedTest
  @CsvSource({"1000,1,--time-unit,ms", "1,1000,--units,mg"})
  void anUnclearUnitIsAskedFor(double timeScale, double scale, String option, String unit)
      throws IOException {
    Path file = rewritten("t,ax,ay,az", timeScale, scale);
    assertThat(detect(file).status()).isEqualTo(2);
    assertThat(detect(file).err()).contains("copy.csv", "unclear", option);
    assertThat(events(detect(file, option, unit))).isEqualTo(events(detect(FALL)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,ax,ay 0,0,1|bad.csv:1: no column 'az'",
        "t,mv 0,1|there is no acceleration",
        "t,ax,ay,az 0,0,,1|bad.csv:2: this and every later row lacks a value",
        "t,ax,ay,az|there are no samples",
        "t,ax,ay,az 0,0,0,1 1,0,one,1|bad.csv:3: ay 'one' is not a number",
        "t,ax,ay,az 9,0,0,1 1,0,0,1|bad.csv:3: time goes back",
        "t,t_ms,ax,ay,az 0,0,0,0,1|two ways",
        "t,ax,ay,az,sensor 0,0,0,1,5|from 1 to 4"
      })
  void badRecordingsAreNamedWithTheirPlace(String rows, String words) throws IOException {
    Cli run = detect(Files.writeString(folder.resolve("bad.csv"), rows.replace(' ', '\n')));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void gapsAndRepeatedStampsAreRead() throws IOException {
    String rows = "t,ax,ay,az\n0,0,0,1\n0,0,0,1\n0.5,,,\n1,NaN,0,1\n9e8,1,0,0\n";
    Cli run = detect(Files.writeString(folder.resolve("gaps.csv"), rows));
    assertThat(events(run).findValuesAsText("event")).containsExactly("sensor_failure", "rising");
    assertThat(run.err()).contains("gaps: 2, from line 4");
  }

  @Test
  void aMistypedSettingSuggestsTheRightOne() {
    assertThat(detect(FALL, "--set", "fal_rule=kozina").err()).contains("'fall_rule'");
    assertThat(events(detect(FALL, "--set", "fall_rule=wall")).findValuesAsText("event"))
        .containsExactly("rising", "lying");
  }

  @Test
  void aLiveStreamGivesTheSamplesOfTheFile() throws IOException {
    var lines = new SampleLines("port");
    assertThat(Files.readAllLines(FALL).stream().flatMap(line -> lines.accept(line).stream()))
        .containsExactlyElementsOf(Recording.read(FALL).samples());
  }

  @Test
  void aLiveStreamIsJoinedLateAndSurvivesBadLines() {
    var lines = new SampleLines("port");
    assertThat(lines.accept("02,9.8")).isEmpty();
    assertThat(lines.accept("1.00,0,0.02,9.8")).isEmpty();
    assertThat(lines.accept("1.02,0,0.02,9.8").orElseThrow().acceleration().z())
        .isCloseTo(1, within(0.01));
    for (String bad : List.of("1.04,0,0", "1.06,0,x,9.8", "booting sensor", "9".repeat(2000))) {
      assertThatThrownBy(() -> lines.accept(bad))
          .isInstanceOf(BadInput.class)
          .hasMessageStartingWith("port:");
    }
    assertThat(lines.accept("1.08,0,0,9.8\r").orElseThrow().micros()).isEqualTo(1_080_000);
  }
}
