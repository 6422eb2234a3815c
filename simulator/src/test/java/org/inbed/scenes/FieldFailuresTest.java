package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.BASE_DISK;
import static org.inbed.event.AlarmKind.BASE_RADIO;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RELAY_DOWN;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.scenes.Rehearsal.BASE;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inbed.node.Counter;
import org.inbed.operator.NetworkView.State;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.Tally;
import org.inbed.testing.Needs;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.junit.jupiter.api.Test;

/** Ways in which other meshes have failed in the field. */
class FieldFailuresTest {
  @EachSeed
  void theOnlyLinkToTheBaseLosesHalfItsFramesAndIsKeptAndReportedAsWeak(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE).pass(240);
    ward.play("link: [base, 1], fault: lossy, value: 0.5, for: 2m");
    boolean reported = false;
    for (int round = 0; round < 12; round++) {
      ward.play("wearable: 43, event: rising").throughout(10, () -> ward.parentOf(1) == BASE);
      reported |= ward.problems("weak_link").stream().anyMatch(it -> it.devices().contains(1));
    }
    assertThat(reported).as("reported while it lasted").isTrue();
    ward.expectEachAlarmOnce();
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void aRelayRestartsAndHearsItsFormerChildFirstAndNoIslandForms(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    ward.play("base: true, fault: power_off, for: 2m").pass(1);
    ward.play("relay: 1, fault: power_off, for: 1s").pass(1.1);
    ward.play("wearable: 41, event: rising", "wearable: 42, event: fall");
    ward.throughout(20, () -> ward.parentOf(1) == -1);
    ward.throughout(90, () -> IntStream.of(1, 2, 3).allMatch(id -> !ward.status(id).routed()));
    assertThat(Tally.of(ward.network())).isEqualTo(new Tally(2, 0, 2, 0, 0));
    ward.opensWithin(18, FALL, 42).opensWithin(2, RISING, 41).expectEachAlarmOnce();
  }

  @EachSeed
  void anyDeviceLosesPowerOrItsStateOrGetsAnOldImageAndTrafficResumesUnaided(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    for (String device : List.of("relay: 2", "wearable: 43", "base: true")) {
      for (String fault : List.of("power_off", "rollback", "wipe")) {
        ward.play(device + ", fault: " + fault + ", for: 2s").pass(2.1);
        ward.play("wearable: 43, event: rising");
        ward.within(10, () -> ward.network().ledger().undelivered() == 0).pass(40);
      }
    }
    ward.expectEachAlarmOnce();
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void aWearableBrownsOutBetweenTwoAlarmsWhileEveryCounterWraps(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    Set<Long> sessions = new HashSet<>();
    ward.network()
        .air()
        .observe(
            frame -> {
              if (frame.radio() == 2 && !frame.isAck()) {
                sessions.add(Envelope.of(frame.payload()).session());
              }
            });
    for (String device :
        List.of("base: true", "relay: 1", "relay: 2", "relay: 3", "wearable: 43")) {
      ward.play(device + ", fault: near_wrap, value: 1");
    }
    ward.play("wearable: 43, event: rising").pass(0.01);
    ward.play("wearable: 43, fault: power_off, for: 1s").pass(2);
    ward.play("wearable: 43, event: rising").pass(10).expectEachAlarmOnce();
    assertThat(ward.alarm(RISING, 43).count()).isEqualTo(2);
    assertThat(sessions).hasSize(2);
  }

  @EachSeed
  void aCopyCarriedAwayForHalfAnHourDoesNotRingAgain(long seed) {
    var ward = carriedAway(seed, "for: 20s");
    ward.opensWithin(40, FALL, 41);
    long id = ward.alarm(FALL, 41).id();
    ward.operate((base, now) -> base.end(now, id, Rehearsal.USER, "seen to")).pass(1800);
    assertThat(ward.status(200).alarmsKept()).isOne();
    ward.play("nurse: 200, move_to: [2, 0]").throughout(60, () -> !ward.isOpen(FALL, 41));
    ward.expectEachAlarmOnce();
    assertThat(ward.shows(200, FALL, 41)).isFalse();
  }

  @EachSeed
  void anAlarmCarriedAwayForHalfAnHourAndNeverSeenRingsWithItsTrueAge(long seed) {
    var ward = carriedAway(seed, "for: 2h");
    ward.play("wearable: 41, fault: power_off").pass(1800).play("nurse: 200, move_to: [2, 0]");
    ward.opensWithin(10, FALL, 41);
    double age = ward.now() - ward.network().ledger().raised().get(0).atMicros() / 1e6;
    assertThat(ward.alarm(FALL, 41).ageMillis() / 1000.0).isBetween(age - 1, age + 1);
  }

  /** While the relay is off, the nurse device takes a fall and leaves the building. */
  private static Rehearsal carriedAway(long seed, String relayOff) {
    var ward = Rehearsal.settled(seed, Wards.TWO_BEDS + Wards.NURSE);
    ward.play("relay: 1, fault: power_off, " + relayOff, "nurse: 200, move_to: [15, 8]");
    ward.play("link: [base, 200], fault: cut, for: 1m", "link: [base, 41], fault: cut").pass(1);
    ward.play("wearable: 41, event: fall").within(5, () -> ward.status(200).alarmsKept() == 1);
    return ward.play("nurse: 200, move_to: [900, 0]");
  }

  @EachSeed
  void aGeneratorTestRestartsEverythingWhileTenWearablesAlarm(long seed) {
    String yaml =
        Wards.FLOOR
            + list("relays", 12, i -> at(1 + i, 13 + 15 * (i % 3) + i / 3, 2 * (i / 3) - 3))
            + list("wearables", 10, i -> at(41 + i, 16 + 15 * (i % 3), 2 * (i / 3) - 4));
    var ward = Rehearsal.settled(seed, yaml);
    ward.play("base: true, fault: power_off, for: 62s");
    IntStream.rangeClosed(1, 12)
        .forEach(id -> ward.play("relay: " + id + ", fault: power_off, for: 2s"));
    ward.pass(2);
    long busyBefore = ward.network().device(2).dongle().usage().busyMicros();
    IntStream.range(41, 51).forEach(id -> ward.play("wearable: " + id + ", event: rising").pass(1));
    ward.pass(50);
    long busy = ward.network().device(2).dongle().usage().busyMicros() - busyBefore;
    assertThat(busy / 60e6).as("share of the air in use").isLessThan(0.1);
    ward.within(10, () -> ward.network().ledger().undelivered() == 0).pass(60);
    ward.expectEachAlarmOnce();
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void aLoudNeighbourThatNeverHearsIsPassedOverForAWeakerTwoWayOne(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.DIAMOND
                + "links: [{from: 3, to: 1, pdr: 0}, {from: 3, to: 2, loss_db: 4, both_ways: true}]\n");
    expectToSettleOnRelayTwo(ward);
  }

  @EachSeed
  void dataPassesButOnlyAcknowledgementsAreLostAndTheRelayMovesOnce(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.DIAMOND + "links: [{from: 3, to: 2, loss_db: 4, both_ways: true}]\n",
            "t: 0s, relay: 2, fault: power_off, for: 20s");
    assertThat(ward.parentOf(3)).isEqualTo(1);
    ward.play("link: [1, 3], fault: cut, both_ways: false", "wearable: 43, event: fall");
    ward.opensWithin(2, FALL, 43).within(20, () -> ward.parentOf(3) == 2);
    expectToSettleOnRelayTwo(ward);
  }

  private static void expectToSettleOnRelayTwo(Rehearsal ward) {
    for (int minute = 0; minute < 10; minute++) {
      ward.play("wearable: 43, event: rising").throughout(60, () -> ward.parentOf(3) == 2);
    }
    ward.expectEachAlarmOnce();
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  /**
   * Sixty relays hear each other, and only the one that starts last can reach the base, which is
   * off for longer than any route lives.
   */
  @Test
  void aFullNeighbourTableMakesRoomForTheOneNeighbourWithARoute() {
    String yaml =
        Wards.FLOOR
            + list("relays", 61, i -> i == 60 ? at(99, 15, 0) : at(1 + i, 27 + i % 8, i / 8 - 4))
            + "wearables: [{id: 141, at: [36, 3]}]\n";
    var ward =
        Rehearsal.settled(
            1,
            yaml,
            "t: 0s, base: true, fault: power_off, for: 100s",
            "t: 0s, relay: 99, fault: power_off, for: 50s");
    ward.pass(30).play("wearable: 141, event: fall");
    assertThat(ward.status(1).tables())
        .anyMatch(table -> table.name().equals("neighbours") && table.size() == table.limit());
    ward.opensWithin(20, FALL, 141);
    ward.pass(120);
    assertThat(ward.view().nodes()).allMatch(node -> node.state() == State.UP);
    long frames = ward.network().air().framesOnAir();
    assertThat(ward.pass(10).network().air().framesOnAir() - frames)
        .as("calm again")
        .isLessThan(2500);
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void aRelayFreezesWhileItsRadioKeepsAcknowledging(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND);
    int frozen = ward.parentOf(3);
    ward.play("relay: " + frozen + ", fault: hang", "wearable: 43, event: fall");
    ward.opensWithin(2, FALL, 43).opensWithin(30, RELAY_DOWN, frozen).expectEachAlarmOnce();
    assertThat(ward.counted(3, Counter.UNCONFIRMED)).isPositive();
  }

  @EachSeed
  void theFirstRelayDiesJustAfterConfirming(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND);
    Network network = ward.network();
    DeviceHost first = network.device(1);
    network
        .air()
        .observe(
            frame -> {
              if (frame.radio() == 1
                  && !frame.isAck()
                  && Envelope.of(frame.payload()).type() == FrameType.TO_WEARABLE) {
                network.kernel().after(frame.airMicros() + 500, first::powerOff);
              }
            });
    ward.play("wearable: 41, event: fall").opensWithin(2, FALL, 41);
    assertThat(first.running()).isFalse();
    assertThat(ward.alarm(FALL, 41).firstRelay()).isNotEqualTo(1);
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void aNurseDeviceWithAnExcellentLinkWalksPastAndRelaysKeepTheirParents(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.LINE + Wards.NURSE + "links: [{from: 2, to: 1, pdr: 0.7, both_ways: true}]\n");
    ward.play("nurse: 200, walk_to: [50, 0.5]");
    ward.throughout(60, () -> IntStream.of(1, 2, 3).allMatch(id -> ward.parentOf(id) == id - 1));
  }

  @EachSeed
  void wifiNearTwoRelaysIsCountedAsBusyAndTheAreaIsNamed(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.DIAMOND + "interferers: [{at: [15, 0], power_dbm: 0, duty: 0.6, from: 3m}]\n");
    raiseEachMinute(ward, 43, 12);
    assertThat(ward.counted(1, Counter.CHANNEL_BUSY) + ward.counted(2, Counter.CHANNEL_BUSY))
        .isPositive();
    assertThat(ward.problems("busy_channel"))
        .singleElement()
        .matches(problem -> problem.title().contains("Near room"))
        .matches(problem -> problem.cause().contains("Wi-Fi"));
  }

  @EachSeed
  void noiseAtTheBaseAloneIsCountedAsMissingAcknowledgementsAndTheBaseIsNamed(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.LINE
                + "interferers: [{at: [-1, 0], power_dbm: -20, duty: 0.5, burst: 10ms, from: 3m}]\n");
    raiseEachMinute(ward, 43, 12);
    assertThat(ward.counted(1, Counter.NO_ACK))
        .isGreaterThan(10 + 5 * ward.counted(1, Counter.CHANNEL_BUSY));
    assertThat(ward.problems("busy_channel", "no_acknowledgement"))
        .singleElement()
        .matches(problem -> problem.devices().get(0) == BASE)
        .matches(problem -> (problem.title() + problem.cause()).contains("around Station"));
  }

  @EachSeed
  void measuredNoiseFromABusyLibraryLosesNoAlarm(long seed) {
    Path trace = Needs.shared("data/links/meyer-heavy.txt");
    String yaml =
        Wards.DIAMOND.replace(
            "radio: {", "radio: {tx_power_dbm: 8, noise_trace: '" + trace + "', ");
    var ward = Rehearsal.settled(seed, yaml);
    raiseEachMinute(ward, 43, 10);
    assertThat(ward.network().ledger().alarmTransmissions())
        .as("three each in silence")
        .isGreaterThan(30);
  }

  private static void raiseEachMinute(Rehearsal ward, int wearable, int minutes) {
    for (int minute = 0; minute < minutes; minute++) {
      ward.play("wearable: " + wearable + ", event: rising").pass(60);
    }
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void theBasesRadioGoesDeafAndIsOneAlarmAndIsResetUntilItWorks(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND);
    ward.play("base: true, fault: deaf, for: 2m", "wearable: 43, event: fall");
    ward.opensWithin(30, BASE_RADIO, BASE).staysOpen(90, BASE_RADIO, BASE);
    assertThat(ward.alarm(BASE_RADIO, BASE).cutOff()).containsExactly(41, 43);
    assertThat(ward.network().base().dongle().resets()).isGreaterThan(3);
    ward.endsWithin(25, BASE_RADIO, BASE).opensWithin(10, FALL, 43).pass(90);
    assertThat(ward.technicalAlarms()).containsExactly("base_radio 0");
    ward.expectEachAlarmOnce();
  }

  /**
   * Nodes are given no wall clock, so all that can be wrong with theirs is its start and its rate.
   */
  @EachSeed
  void clocksStartAtZeroAndDriftApartWithoutAFalseOutageOrASkippedEscalation(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    ward.play("relay: 1, fault: drift, value: 500", "relay: 3, fault: drift, value: -500");
    ward.play("wearable: 43, fault: drift, value: 500", "relay: 2, fault: wipe").staysQuiet(1800);
    ward.play("wearable: 43, event: rising").pass(58);
    assertThat(ward.alarm(RISING, 43).escalated()).isFalse();
    ward.within(4, () -> ward.alarm(RISING, 43).escalated());
  }

  @EachSeed
  void theBasesDiskIsFullAndTheAlarmSoundsButKeepsItsKeeper(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    ward.play("base: true, fault: disk_full, for: 1m", "wearable: 43, event: fall");
    ward.opensWithin(1, FALL, 43).opensWithin(3, BASE_DISK, BASE);
    ward.throughout(50, () -> ward.status(43).alarmsKept() == 1);
    ward.endsWithin(15, BASE_DISK, BASE).expectEachAlarmOnce();
    assertThat(ward.alarm(FALL, 43).count()).isOne();
  }

  @EachSeed
  void aThirdOfAllFramesIsLostAndNoNodeVanishesOrMoves(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE);
    ward.play("link: [base, 1], fault: lossy, value: 0.7");
    ward.throughout(
        600,
        () ->
            IntStream.of(1, 2, 3)
                .allMatch(
                    id ->
                        ward.nodeView(id).state() == State.UP
                            && ward.nodeView(id).parent() == id - 1));
    ward.play("relay: 3, fault: power_off").pass(600);
    assertThat(ward.nodeView(3).parent()).isEqualTo(2);
    assertThat(ward.nodeView(3).neighbours()).isNotEmpty();
    assertThat(ward.nodeView(3).detailAgeMillis()).isGreaterThanOrEqualTo(599_000);
  }

  private static String list(String section, int count, IntFunction<String> item) {
    return section + ": " + IntStream.range(0, count).mapToObj(item).toList() + "\n";
  }

  private static String at(int id, int x, int y) {
    return "{id: " + id + ", at: [" + x + ", " + y + "]}";
  }
}
