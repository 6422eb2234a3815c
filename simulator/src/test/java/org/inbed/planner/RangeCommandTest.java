package org.inbed.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.inbed.testing.Cli;
import org.junit.jupiter.api.Test;

class RangeCommandTest {
  @Test
  void theDefaultRadioReachesAsFarAsInThePaper() {
    JsonNode range = Cli.run("range", "--json").json();
    assertThat(range.at("/reach_m/0").asDouble()).isCloseTo(25, within(1.0));
    assertThat(range.at("/reach_m/1").asDouble()).isBetween(15.0, 25.0);
    assertThat(range.at("/rows/6/distance_m").asDouble()).isEqualTo(25);
    assertThat(range.at("/rows/6/delivery/0").asDouble()).isBetween(0.95, 0.99);
  }

  @Test
  void shadowingBlursTheEdge() {
    JsonNode range = Cli.run("range", "--shadowing", "--json").json();
    assertThat(range.at("/rows/6/delivery/0").asDouble()).isBetween(0.55, 0.75);
  }

  @Test
  void aMisspeltMaterialIsRefused() {
    Cli run = Cli.run("range", "--wall", "brik");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("'brick'");
  }
}
