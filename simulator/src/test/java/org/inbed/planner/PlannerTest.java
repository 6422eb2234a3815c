package org.inbed.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inbed.coverage.BruteForce;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Wards;
import org.inbed.planner.PlanOptions.Mounting;
import org.inbed.testing.Needs;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.ward.Wearable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static Plan plan(Ward ward, Mounting mounting, boolean repair, int budget) {
    return Planner.plan(
        "w", ward, new PlanOptions(5, mounting, List.of(), repair, budget, 0.03), steps -> {});
  }

  private static Plan plan(Ward ward) {
    return plan(ward, Mounting.ROOMS, false, PlanOptions.NO_BUDGET);
  }

  private static void assertSurvivesAnyFailure(Plan plan) {
    assertThat(plan.weakSpots()).isEmpty();
    assertThat(plan.coverage().shareAfterWorstFailure()).isEqualTo(1);
    assertThat(new BruteForce(plan.ward()).shares(10_000)).containsOnly(1);
    assertThat(plan.lowerBound()).isBetween(1, plan.ward().relays().size());
  }

  @Test
  void theReferenceWardNeedsAtMost22Relays() {
    Ward ward = WardFile.read(Needs.shared("wards/nephrology.yaml")).withRelays(List.of());
    Plan plan =
        Planner.plan(
            "w",
            ward,
            new PlanOptions(5, Mounting.ROOMS, List.of(), false, PlanOptions.NO_BUDGET, 0.4),
            steps -> {});
    assertThat(plan.ward().relays()).hasSizeLessThanOrEqualTo(22);
    assertSurvivesAnyFailure(plan);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aJumbleOfWallsIsCoveredEverywhereAndAlwaysAlike(long seed) {
    Plan plan = plan(Wards.jumble(seed));
    assertSurvivesAnyFailure(plan);
    assertThat(plan(Wards.jumble(seed)).ward()).isEqualTo(plan.ward());
  }

  @Test
  void anOpenHallGetsTheProvenMinimum() {
    // The base hears the first 15 m; a pair of relays hears 29 m more.
    Plan plan = plan(Wards.hall(70));
    assertThat(plan.ward().relays()).hasSize(4).hasSize(plan.lowerBound());
    assertSurvivesAnyFailure(plan);
  }

  @Test
  void aDistantRoomIsNamedOrElseReachedByTwoChains() {
    Ward ward =
        Wards.hall(5)
            .withRooms(List.of(Wards.box("Near", 0, 0, 5, 5), Wards.box("Annexe", 130, 0, 135, 5)));
    assertThat(plan(ward).weakSpots())
        .singleElement()
        .satisfies(
            spot -> {
              assertThat(spot.gap().place()).isEqualTo("Annexe");
              assertThat(spot.why()).contains("way to the base station", "--sites anywhere");
            });
    Plan bridged = plan(ward, Mounting.ANYWHERE, false, PlanOptions.NO_BUDGET);
    assertThat(bridged.ward().relays()).hasSize(6);
    assertSurvivesAnyFailure(bridged);
  }

  @Test
  void aVaultIsNamedAndTheRestIsStillCovered() {
    Room vault = Wards.box("Vault", 30, 5.5, 33, 8);
    Ward ward =
        Wards.hall(40)
            .withRooms(List.of(Wards.box("Hall", 0, 0, 40, 5), vault))
            .withWalls(Wards.wallsAround(vault, 80));
    assertThat(plan(ward).weakSpots())
        .extracting(spot -> spot.gap().place(), spot -> spot.gap().uncovered())
        .containsExactly(tuple("Vault", true));
  }

  @Test
  void socketsLimitThePlaces() {
    List<Point> sockets =
        List.of(new Point(20, 1), new Point(22, 1), new Point(24, 4), new Point(38, 1));
    Plan plan =
        plan(Wards.hall(60).withSockets(sockets), Mounting.SOCKETS, false, PlanOptions.NO_BUDGET);
    assertThat(plan.ward().relays()).extracting(Relay::at).isSubsetOf(sockets);
    assertThat(plan.weakSpots())
        .extracting(spot -> spot.why().substring(0, 15))
        .containsExactly("No socket hears", "Only one usable");
  }

  @Test
  void pinnedAndRiskAreaRelaysStayAndRepairKeepsAll() {
    Relay pinned = Relay.of(9, new Point(3, 1)).withPinned(true);
    Relay exit = Relay.of(1, new Point(4, 1)).withRiskArea("Exit");
    Relay loose = Relay.of(5, new Point(28, 2));
    Step fault =
        new Step.DeviceFault(Duration.ZERO, 5, Step.Fault.HANG, Optional.empty(), Optional.empty());
    Ward ward =
        Wards.hall(40)
            .withRelays(List.of(pinned, exit, loose))
            .withScript(List.of(fault))
            .withWearables(List.of(Wearable.of(2, new Point(9, 1))));
    Ward afresh = plan(ward).ward();
    assertThat(afresh.relays())
        .contains(pinned, exit)
        .extracting(Relay::id)
        .containsExactly(9, 1, 3, 4);
    assertThat(afresh.script()).isEmpty();
    Plan repaired = plan(ward, Mounting.ROOMS, true, PlanOptions.NO_BUDGET);
    assertThat(repaired.ward().relays()).startsWith(pinned, exit, loose).hasSize(4);
    assertThat(repaired.ward().script()).containsExactly(fault);
    assertSurvivesAnyFailure(repaired);
  }

  @Test
  void aBudgetBuysCoverageBeforeSpares() {
    List<Coverage> byBudget =
        IntStream.rangeClosed(0, 3)
            .mapToObj(n -> plan(Wards.hall(70), Mounting.ROOMS, false, n).coverage())
            .toList();
    assertThat(byBudget)
        .extracting(coverage -> coverage.ward().relays().size())
        .containsExactly(0, 1, 2, 3);
    assertThat(byBudget.get(1).share()).isBetween(0.6, 0.7);
    assertThat(byBudget.get(2).share()).isEqualTo(1);
    assertThat(byBudget.get(3).share()).isEqualTo(1);
  }

  @Test
  void aSpareDoesNotStandBesideItsTwin() {
    Plan plan = plan(Wards.hall(30));
    assertSurvivesAnyFailure(plan);
    List<Relay> relays = plan.ward().relays();
    assertThat(relays).hasSize(2);
    assertThat(relays.get(0).at().distanceTo(relays.get(1).at())).isGreaterThanOrEqualTo(3);
  }

  @Test
  void anAvoidedRoomIsCoveredFromOutside() {
    Room lift = Wards.box("Lift", 22, 0, 34, 5);
    Ward ward = Wards.hall(1).withRooms(List.of(Wards.box("Hall", 0, 0, 22, 5), lift));
    Plan plan =
        Planner.plan(
            "w",
            ward,
            new PlanOptions(5, Mounting.ROOMS, List.of("lift"), false, PlanOptions.NO_BUDGET, 0.03),
            steps -> {});
    assertSurvivesAnyFailure(plan);
    assertThat(plan.ward().relays()).noneMatch(relay -> lift.contains(relay.at()));
  }

  @Test
  void aMissingBaseStationIsPlaced() {
    Plan plan = plan(Ward.named("Test").withRooms(Wards.hall(24).rooms()));
    assertThat(plan.ward().relays()).isEmpty();
    assertThat(plan.weakSpots()).isEmpty();
  }
}
