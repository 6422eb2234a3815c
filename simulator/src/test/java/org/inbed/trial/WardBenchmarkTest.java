package org.inbed.trial;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A few attempts of each trial on the reference ward. All times here are simulated. */
class WardBenchmarkTest {
  @ParameterizedTest
  @CsvSource({
    "stampede, 8, 8, 8",
    "path_fails, 12, 12, 12",
    "silence, 10, 10, 10",
    "risk_area, 6, 6, 6",
    "touch, 80, 80, 80",
    "right_bed, 80, 40, 80",
    "next_bed, 80, 0, 3"
  })
  void theReferenceWardMeetsItsTargets(String trial, int attempts, int least, int most) {
    JsonNode row =
        Cli.run(
                "benchmark",
                "ward",
                Needs.shared("wards/nephrology.yaml"),
                "--trials",
                trial,
                "--attempts",
                attempts,
                "--visits",
                attempts,
                "--json")
            .json()
            .at("/trials/0");
    assertThat(row.get("attempts").asInt()).isEqualTo(attempts);
    assertThat(row.get("in_time").asInt()).isBetween(least, most);
  }
}
