package org.inbed.sim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.sim.kernel.Rng;
import org.inbed.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentCommandTest {
  @Test
  void oneSeedGivesOneResult() {
    assertThat(hidden(1)).isEqualTo(hidden(1)).isNotEqualTo(hidden(9));
  }

  @Test
  void aLoneFrameTakesTheStandardsTime() {
    JsonNode row =
        Cli.run("experiment", "star", "--nodes=1", "--load=0.1", "--seeds=1", "--json")
            .json()
            .at("/rows/0");
    assertThat(row.get("delay_ms_mean").asDouble()).isCloseTo(3.776, within(0.04));
    assertThat(row.get("delay_ms_sd").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "link, --psdu=128, 16 to 127",
    "link, --snr=NaN, -50 to 100",
    "star, --min-be=6, 0 to 5",
    "hidden, --load=0, 0.01 to",
    "grid, --nodes=1, 2 to 30000",
    "grid, --channel=some, CUTOFF",
    "grid, --load=5, --load"
  })
  void aBadOptionIsRefusedWithItsRange(String name, String option, String words) {
    Cli cli = Cli.run("experiment", name, option);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(words);
    assertThat(cli.out()).isEmpty();
  }

  @Test
  void theHoldOutRecoversAKnownModelThoughMostLinksAreUnheard(@TempDir Path folder)
      throws IOException {
    var nodes = new StringBuilder("id,x_m,y_m\n");
    var links = new StringBuilder("src,dst,pdr,mean_rssi\n");
    var rng = new Rng(1);
    for (int a = 0; a < 200; a++) {
      nodes.append(a + "," + a + ",0\n");
      for (int b = 0; b < 200; b++) {
        double rssi = -50 - 30 * Math.log10(Math.abs(a - b)) + rng.nextGaussian(0, 6);
        if (a != b && rssi > -90) {
          links.append(a + "," + b + ",1," + rssi + "\n");
        }
      }
    }
    Path linksFile = Files.writeString(folder.resolve("links.csv"), links);
    Path nodesFile = Files.writeString(folder.resolve("nodes.csv"), nodes);
    JsonNode result = Cli.run("experiment", "holdout", linksFile, nodesFile, "--json").json();
    assertThat(result.at("/fit/rssi_at_1m_dbm").asDouble()).isCloseTo(-50, within(1.0));
    assertThat(result.at("/fit/exponent").asDouble()).isCloseTo(3, within(0.1));
    assertThat(result.at("/fit/sigma_db").asDouble()).isCloseTo(6, within(0.3));
    assertThat(result.at("/error/bands"))
        .isNotEmpty()
        .allSatisfy(
            band ->
                assertThat(band.get("predicted_good").asDouble())
                    .isCloseTo(band.get("measured_good").asDouble(), within(0.05)));

    Files.writeString(nodesFile, "id,x_m,y_m\n0,0,0\n1,1,0\n");
    assertThat(Cli.run("experiment", "holdout", linksFile, nodesFile).err())
        .contains("nodes.csv", "more positions");
  }

  private static String hidden(int seed) {
    return Cli.run("experiment", "hidden", "--nodes=5", "--load=50", "--frames=9", "--seed=" + seed)
        .out();
  }
}
