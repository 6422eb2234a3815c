package org.inbed.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

/** The main job, on networks that other people measured. All times here are simulated. */
class MeasuredNetworksTest {
  private static JsonNode deliversAll(String trace, int alarms, String options) {
    Object[] words =
        ("simulate --links TRACE --root 0 --json --alarms " + alarms + " " + options)
            .split(" ", -1);
    words[2] = Needs.shared("data/links/" + trace).toString();
    Cli run = Cli.run(words);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("alarms"))
        .hasToString(
            "{\"raised\":%d,\"delivered\":%1$d,\"held\":0,\"lost\":0,\"duplicated\":0}"
                .formatted(alarms));
    return run.json();
  }

  @Test
  void eightHopsAreQuickAndCheap() {
    JsonNode run = deliversAll("grenoble.k7.gz", 2000, "--channel 15 --duration 1h");
    assertThat(run.at("/latency_ms/p99").asDouble()).isBetween(50.0, 500.0);
    assertThat(run.get("transmissions_per_alarm").asDouble()).isBetween(3.5, 5.5);
  }

  @Test
  void theThreeBusiestRelaysDie() {
    JsonNode run =
        deliversAll("grenoble.k7.gz", 2000, "--channel 15 --duration 1h --kill 48,12,17");
    assertThat(run.at("/latency_ms/p99").asDouble()).isBetween(50.0, 1000.0);
    assertThat(run.at("/latency_ms/max").asDouble()).isLessThanOrEqualTo(5000);
    assertThat(run.get("timeline").findValuesAsText("alarm")).contains("relay_down");
  }

  @Test
  void theWorstChannelLosesNothing() {
    deliversAll("grenoble.k7.gz", 500, "--channel 26 --duration 15m");
  }

  @Test
  void aDenseMeshSettles() {
    JsonNode run = deliversAll("grenoble348-links.csv.gz", 100, "--channel 15 --duration 4m");
    assertThat(run.get("busiest_channel_percent").asDouble()).isBetween(1.0, 30.0);
  }
}
