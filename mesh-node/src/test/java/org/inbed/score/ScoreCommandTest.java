package org.inbed.score;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inbed.detect.Placement;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
  @TempDir Path folder;

  private static JsonNode row(Cli run, String set, String detector, String rule) {
    for (JsonNode row : run.json().get("scores")) {
      var key =
          List.of(row.get("set").asText(), row.get("detector").asText(), row.get("rule").asText());
      if (key.equals(List.of(set, detector, rule))) {
        return row;
      }
    }
    throw new AssertionError("no such row in " + run.out());
  }

  private static Cli score(String set, String... options) {
    var words = new ArrayList<Object>(List.of("score", Needs.shared("data/" + set), "--json"));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  @Test
  void fallsAtTheWaistMeetTheirTargets() {
    assertFalls(score("motion/sisfall_waist", "--no-plain"), "sisfall_waist", 0.98);
  }

  private static void assertFalls(Cli run, String set, double target) {
    JsonNode row = row(run, set, "fall", "default");
    assertThat(row.get("sensitivity").asDouble()).isGreaterThanOrEqualTo(target);
    assertThat(row.get("specificity").asDouble()).isGreaterThanOrEqualTo(target);
    assertThat(row.get("median_delay_s").asDouble()).isLessThanOrEqualTo(2.5);
  }

  @Test
  void fallsAndRisingsOnTheThighMeetTheirTargets() {
    Cli run = score("motion/umafall_thigh", "--no-plain");
    assertFalls(run, "umafall_thigh", 0.97);
    JsonNode row = row(run, "umafall_thigh", "rising", "default");
    assertThat(row.get("found").asInt()).isGreaterThanOrEqualTo(27);
    assertThat(row.get("median_delay_s").asDouble()).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"selfback_thigh,5", "mex_thigh,125"})
  void nobodyRisesWhileLying(String set, int baseline) {
    Cli run = score("motion/" + set);
    assertThat(row(run, set, "rising", "default").get("false_alarms").asInt()).isZero();
    assertThat(row(run, set, "rising", "plain").get("false_alarms").asInt()).isEqualTo(baseline);
  }

  @Test
  void chestRisingsMeetTheirTargetAndThePlainRuleItsBaseline() {
    Cli run = score("motion/older_chest");
    JsonNode best = row(run, "older_chest", "rising", "default");
    assertThat(best.get("sensitivity").asDouble()).isGreaterThanOrEqualTo(0.92);
    assertThat(best.get("false_alarms").asInt()).isLessThanOrEqualTo(1);
    JsonNode plain = row(run, "older_chest", "rising", "plain");
    assertThat(List.of("events", "found", "false_alarms", "other_alarms"))
        .extracting(key -> plain.get(key).asInt())
        .containsExactly(85, 78, 5, 3);
  }

  @Test
  void beatsMeetTheirTargets() {
    JsonNode row = row(score("ecg", "--no-plain"), "ecg", "beats", "default");
    assertThat(row.get("events").asInt()).isEqualTo(4692);
    assertThat(row.get("sensitivity").asDouble()).isGreaterThanOrEqualTo(0.99);
    assertThat(row.get("predictivity").asDouble()).isGreaterThanOrEqualTo(0.995);
  }

  @Test
  void generatedFallsOnABeltAreScored() {
    Path set = folder.resolve("belt_waist");
    Object[] generate = {
      "generate", "-o", set, "--placement", "waist", "--count", 2, "--sensors", 2, "--rate", 25
    };
    assertThat(Cli.run(generate).status()).isZero();
    assertThat(Cli.run(generate).err()).contains("not empty");
    Cli run = Cli.run("score", set, "--json", "--cross-validate");
    JsonNode best = row(run, "belt_waist", "fall", "default");
    assertThat(best.get("found").asInt()).isEqualTo(12);
    assertThat(best.get("false_alarms").asInt()).isZero();
    assertThat(row(run, "belt_waist", "fall", "wall").get("found").asInt()).isEqualTo(2);
    assertThat(row(run, "belt_waist", "fall", "kozina").get("false_alarms").asInt()).isPositive();
  }

  @Test
  void nobodyHasASayInTheirOwnThresholds() {
    var validation = new CrossValidation(Protocol.THIGH_RISINGS, Placement.THIGH);
    for (int person = 0; person < 2; person++) {
      var tallies = new ArrayList<Tally>();
      for (int point = 0; point < validation.grid().size(); point++) {
        var tally = new Tally();
        tally.events = 1;
        tally.found = point == person ? 1 : 0;
        tallies.add(tally);
      }
      validation.add("set", "person " + person, tallies);
    }
    assertThat(validation.heldOut("set").events).isEqualTo(2);
    assertThat(validation.heldOut("set").found).isZero();
  }
}
