package org.inbed.calibrate;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
  private static final String WARD =
      """
      radio: {tx_power_dbm: 3, loss_at_1m_db: %s, exponent: %s, wearable_loss_db: %s}
      materials: {brick: %s}
      walls:
        - {from: [10, -9], to: [10, 9], material: brick}
        - {from: [20, -9], to: [20, 9], loss_db: %s}
        - {from: [0, 20], to: [30, 20], material: concrete}
      base: {at: [0, 0]}
      relays: [{id: 1, at: [3, 1]}, {id: 2, at: [9, 4]}, {id: 3, at: [12, 0]}, {id: 4, at: [23, 2]}]
      wearables: [{id: 5, at: [18, 3]}]
      """;
  private static final String BEDSIDE =
      "distance_m,rssi_dbm\n0.05,-20\n0.1,-22\n1,-40\n1.5,-44\n3,-56\n5,-60\n";

  @TempDir Path folder;

  private Cli run(String survey, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("survey.csv"), survey);
    List<Object> args = new ArrayList<>(List.of("calibrate", file, "--json"));
    args.addAll(List.of(options));
    return Cli.run(args.toArray());
  }

  private Path assumedWard() throws IOException {
    return Files.writeString(folder.resolve("ward.yaml"), WARD.formatted(50, 2.3, 13, 10, 7));
  }

  @ParameterizedTest
  @CsvSource({"xbee-three-rooms, 54, -50.1, 2.29, 5.2", "euratech-packets, 1204, -63.9, 1.98, 5.5"})
  void agreesWithPublishedFits(String name, int spots, double at1m, double exponent, double sigma) {
    JsonNode fit =
        Cli.run("calibrate", Needs.shared("data/rssi/" + name + ".csv"), "--json").json();
    assertThat(fit.get("spots").asInt()).isEqualTo(spots);
    assertThat(fit.get("rssi_at_1m_dbm").asDouble()).isCloseTo(at1m, within(0.1));
    assertThat(fit.get("exponent").asDouble()).isCloseTo(exponent, within(0.01));
    assertThat(fit.get("sigma_db").asDouble()).isCloseTo(sigma, within(0.1));
  }

  @Test
  void aSpotWithManyFramesWeighsNoMore() throws IOException {
    String survey = "distance_m,rssi_dbm\n1,-40\n100,-80\n" + "10,-66\n".repeat(500);
    assertThat(run(survey).json().get("rssi_at_1m_dbm").asDouble()).isEqualTo(-42);
  }

  @Test
  void aRoomIsOneSpotHoweverItsNameIsTyped() throws IOException {
    String survey =
        "room,distance_m,rssi_dbm\nWard A,1,-40\nward\u00a0a,1,-41\nB,1,-42\nB,9,-60\nB,30,\n";
    Cli cli = run(survey);
    assertThat(cli.json().get("spots").asInt()).isEqualTo(3);
    assertThat(cli.err()).contains("Rows without an RSSI: 1");
  }

  @Test
  void deviceIdsRevealWallsAndTheBody() throws IOException {
    Ward truth = WardFile.parse("truth", WARD.formatted(45, 2.6, 9, 6, 4));
    var survey = new StringBuilder("from,to,rssi_dbm\n");
    for (int from = 0; from < 5; from++) {
      for (int to = from + 1; to <= 5; to++) {
        double rssi =
            PathLoss.of(truth)
                .rssiDbm(
                    truth.placeOf(from).orElseThrow(), truth.placeOf(to).orElseThrow(), to == 5);
        survey.append((from == 0 ? "base" : from) + "," + to + "," + rssi + "\n");
      }
    }
    Path out = folder.resolve("out.yaml");
    JsonNode fit = run(survey.toString(), "--ward", assumedWard(), "-o", out).json();
    Ward fitted = WardFile.read(out);
    assertThat(fitted.radio()).isEqualTo(truth.radio().withShadowingDb(0));
    assertThat(fitted.walls()).extracting(Wall::lossDb).containsExactly(6.0, 4.0, 12.0);
    assertThat(fit.at("/losses/3/error_db").isNull()).as("concrete was never crossed").isTrue();
    assertThat(WardFile.parse("pasted", fit.get("yaml").asText()).radio())
        .isEqualTo(fitted.radio());
  }

  @Test
  void aWallThatEveryPathCrossesKeepsItsLoss() throws IOException {
    String survey =
        "x1,y1,x2,y2,rssi_dbm\n9.5,0,10.5,0,-50\n5,0,15,0,-70\n5,1,15,1,-70\n-85,0,15,0,-90\n";
    JsonNode fit = run(survey, "--ward", assumedWard()).json();
    assertThat(fit.at("/losses/0/loss_db").asDouble()).isEqualTo(10);
    assertThat(fit.get("rssi_at_1m_dbm").asDouble()).isEqualTo(-40);
  }

  @Test
  void noWallIsFittedAsAnAmplifier() throws IOException {
    String survey =
        """
        x1,y1,x2,y2,rssi_dbm
        0,0,1,0,-40
        -1,0,9,0,-60
        -99,0,1,0,-80
        5,0,15,0,-58
        5,1,15,1,-58
        5,2,15,2,-58
        """;
    assertThat(run(survey, "--ward", assumedWard()).json().at("/losses/0/loss_db").asDouble())
        .isZero();
  }

  @Test
  void theSampleSurveyGivesBackWhatItWasMadeFrom() {
    Path ward = folder.resolve("ward.yaml");
    Cli.run("import", Needs.root().resolve("config/drawings/sample-ward.dxf"), "-o", ward);
    Path survey = Needs.root().resolve("config/surveys/sample-ward.csv");
    assertThat(Cli.run("calibrate", survey, "--ward", ward, "-o", ward).status()).isZero();
    Ward fitted = WardFile.read(ward);
    assertThat(fitted.materials().lossDb("brick")).isCloseTo(8, within(2.0));
    assertThat(fitted.radio().exponent()).isCloseTo(2.1, within(0.2));
    assertThat(fitted.rules().touchDbm().orElseThrow())
        .isGreaterThan(fitted.rules().nearDbm().orElseThrow());
  }

  @Test
  void thresholdsLieMidwayAndAllowForTheBodyUnlessWorn() throws IOException {
    JsonNode worn = run(BEDSIDE, "--worn").json().get("proximity");
    assertThat(worn.at("/near/dbm").asInt()).isEqualTo(-49);
    assertThat(worn.at("/touch/dbm").asInt()).isEqualTo(-30);
    assertThat(run(BEDSIDE).json().at("/proximity/near/dbm").asInt()).isEqualTo(-49 - 13);
  }

  @Test
  void aLoudDistantSpotRaisesTheThresholdAndShowsWhenHeldOut() throws IOException {
    JsonNode near = run(BEDSIDE + "4,-43\n", "--worn").json().at("/proximity/near");
    assertThat(near.get("false_rate").asDouble()).isZero();
    assertThat(near.get("miss_rate").asDouble()).isEqualTo(0.25);
    assertThat(near.get("held_out_false_rate").asDouble()).isCloseTo(1 / 3.0, within(0.001));
  }

  @Test
  void noThresholdIsMadeUpWithoutSpotsForIt() throws IOException {
    JsonNode fit = run("distance_m,rssi_dbm\n5,-60\n10,-66\n20,-72\n").json();
    assertThat(fit.at("/proximity/near").isNull()).isTrue();
    assertThat(fit.get("yaml").asText()).doesNotContain("near_dbm");
  }

  @Test
  void aGermanSpreadsheetGivesTheSameResult() throws IOException {
    String saved =
        "Messung Station 3\n\n"
            + BEDSIDE
                .replace(',', ';')
                .replace('.', ',')
                .replace("distance_m;rssi_dbm", "Distance (m); RSSI (dBm)");
    Path file = Files.writeString(folder.resolve("de.csv"), saved.replace("\n", "\r\n"), UTF_16);
    assertThat(Cli.run("calibrate", file, "--json").json()).isEqualTo(run(BEDSIDE).json());
  }

  @Test
  void aSignalThatGrowsWithDistanceFailsAndWritesNothing() throws IOException {
    Path out = folder.resolve("out.yaml");
    Cli cli = run("distance_m,rssi_dbm\n1,-70\n5,-60\n9,-50\n", "--ward", assumedWard(), "-o", out);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          distance_m,rssi_dbm/1,55 | survey.csv:2: rssi_dbm '55'
          distance_m,rssi_dbm/1e12,-55 | survey.csv:2: distance_m
          distance_m,rssi_dbm/-1,-55 | survey.csv:2: distance_m
          room,distance_m,rssi_dbm/a,2,-55/b,2,-56/c,2,-57 | different distances
          distance_m,rssi_dbm | three spots
          from,to,rssi_dbm/1,2,-55 | --ward
          seq,rssi_dbm/1,-55 | how far apart
          """)
  void aBadSurveyNamesTheCause(String rows, String message) throws IOException {
    Cli cli = run(rows.replace('/', '\n'));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }
}
