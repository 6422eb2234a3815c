package org.inbed.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Wards;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  @TempDir Path folder;

  /** Bed 1 is beside the base station, and beds 2 and 3 are far out of its reach. */
  private static Ward hallWithRelaysAt(double... xs) {
    List<Point> beds = List.of(new Point(4, 1), new Point(52, 1), new Point(54, 4));
    return Wards.hall(55)
        .withRooms(List.of(new Room("Hall", Wards.box("", 0, 0, 55, 5).outline(), beds)))
        .withRelays(
            IntStream.range(0, xs.length)
                .mapToObj(i -> Relay.of(i + 1, new Point(xs[i], 2)))
                .toList());
  }

  private Cli sweep(Ward ward, String... options) {
    Path file = folder.resolve("ward.yaml");
    WardFile.write(ward, file);
    return Cli.run(Stream.concat(Stream.of("sweep", file), Stream.of(options)).toArray());
  }

  @Test
  void aVitalRelayIsNamedWithItsBedsAndTheirAlarmsAreHeld() {
    Cli run = sweep(hallWithRelaysAt(10, 44));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "Single points of failure: [2]",
            "Cut off without relay 2 (Hall): Hall, beds 2, 3.",
            "6 raised, 4 delivered, 2 held, 0 lost");
  }

  @Test
  void aNurseWhoHappensToStandThereIsNoSpare() {
    Ward ward = hallWithRelaysAt(44).withNurses(List.of(Nurse.of(200, new Point(45, 2))));
    assertThat(sweep(ward, "--json").json().get("single_points_of_failure")).hasToString("[1]");
  }

  @Test
  void twinsSurviveOneFailureButNotTwo() {
    Ward ward = hallWithRelaysAt(10, 43, 45);
    Cli one = sweep(ward);
    assertThat(one.status()).isZero();
    assertThat(one.out()).contains("each of 3 failures").doesNotContain("margin");
    Cli two = sweep(ward, "--failures", "2", "--json");
    assertThat(two.status()).isEqualTo(1);
    assertThat(two.json().get("cases").asInt()).isEqualTo(3);
    assertThat(two.json().get("single_points_of_failure")).isEmpty();
    assertThat(two.json().get("weaknesses"))
        .singleElement()
        .satisfies(pair -> assertThat(pair.get("failed")).hasToString("[2,3]"));
  }

  @Test
  void aBedThatIsNeverHeardIsNotBlamedOnARelay() {
    Cli run = sweep(hallWithRelaysAt(5));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("even with nothing failed: Hall, beds 2, 3.", "No single point of failure");
  }

  @Test
  void aSpareWithoutTheMarginPassesWithAWarning() {
    Cli run = sweep(hallWithRelaysAt(35, 44));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "less than the 5 dB margin", "Without relay 2 (Hall): Hall, beds 2, 3.");
  }

  @Test
  void seedsGiveProbabilitiesAndTheSameOnAnyNumberOfThreads() {
    Ward ward = hallWithRelaysAt(24, 44);
    Cli alone = sweep(ward, "--seeds", "12", "--threads", "1", "--json");
    assertThat(sweep(ward, "--seeds", "12", "--threads", "5", "--json").out())
        .isEqualTo(alone.out());
    JsonNode result = alone.json();
    assertThat(result.get("runs")).hasSize(3 * 12);
    assertThat(result.get("weaknesses"))
        .anySatisfy(
            weakness -> {
              assertThat(weakness.get("failed")).hasToString("[2]");
              assertThat(weakness.get("probability").asDouble()).isStrictlyBetween(0.0, 1.0);
            });
  }

  @Test
  void theReferenceWardsWestRoomsHangOnOneCorridorRelay() {
    Cli run = Cli.run("sweep", Needs.shared("wards/nephrology.yaml"));
    assertThat(run.out())
        .contains(
            "Cut off without relay 9 (Hall): Room 1, beds 1 to 6; Room 2, beds 1 to 6.",
            " 0 lost, 0 twice");
  }

  @ParameterizedTest
  @CsvSource({
    "--failures=3,Give 1 or 2",
    "--seeds=0,--seeds",
    "--seeds=999999,runs",
    "--threads=0,--threads",
    "--margin=-1,--margin"
  })
  void badOptionsAreRefused(String option, String message) {
    Cli run = sweep(hallWithRelaysAt(44), option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
