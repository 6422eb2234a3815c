package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.NURSE_SILENT;
import static org.inbed.event.AlarmKind.RISING;

import java.util.List;
import org.inbed.role.NurseScreen;

/** Nurse devices as mobile relays and as pagers. */
class NurseDeviceTest {
  private static final String WARD = Wards.LINE + Wards.NURSE;

  @EachSeed
  void itJoinsAnywhereAndListsTheWardsAlarmsWithTheirBeds(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("wearable: 41, event: rising");
    ward.within(2, () -> ward.shows(200, RISING, 41))
        .play("nurse: 200, walk_to: [50, -7]")
        .pass(55);
    assertThat(ward.parentOf(200)).isIn(2, 3);
    ward.play("wearable: 41, event: fall").within(3, () -> ward.shows(200, FALL, 41));
    assertThat(ward.screen(200).alarms())
        .extracting(NurseScreen.Line::kind, NurseScreen.Line::bed)
        .containsExactly(tuple(FALL, 1), tuple(RISING, 1));
    long id = ward.alarm(FALL, 41).id();
    ward.operate((base, now) -> base.end(now, id, Rehearsal.USER, "seen to"));
    ward.within(3, () -> !ward.shows(200, FALL, 41));
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void afterARestartOfItsOwnOrTheBasesItHasTheWholeListAgain(long seed) {
    var ward = Rehearsal.settled(seed, WARD);
    for (int wearable = 41; wearable <= 44; wearable++) {
      for (String event : List.of("restlessness", "rising", "fall")) {
        ward.play("wearable: " + wearable + ", event: " + event);
      }
    }
    ward.pass(5)
        .play("nurse: 200, fault: wipe")
        .within(10, () -> ward.screen(200).alarms().size() == 12);
    ward.play("base: true, fault: power_off, for: 5s").pass(5.1);
    long id = ward.alarm(FALL, 41).id();
    ward.operate((base, now) -> base.end(now, id, Rehearsal.USER, "seen to")).pass(20);
    assertThat(ward.screen(200).alarms()).hasSize(11);
  }

  @EachSeed
  void aFallThatItHearsShowsAtOnceWithoutWaitingForTheBase(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("nurse: 200, move_to: [44, 0]").pass(20);
    ward.play("base: true, fault: hang", "wearable: 43, event: fall");
    ward.within(0.6, () -> ward.shows(200, FALL, 43));
    assertThat(ward.screen(200).alarms()).allMatch(NurseScreen.Line::heardDirectly);
  }

  @EachSeed
  void withTheBaseGoneItShowsWhatItHearsAndSaysThatItIsCutOff(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("nurse: 200, move_to: [44, 0]").pass(20);
    ward.play("base: true, fault: power_off, for: 3m").within(30, () -> !ward.status(200).routed());
    ward.throughout(14, () -> !ward.screen(200).cutOff())
        .within(2, () -> ward.screen(200).cutOff());
    ward.play("wearable: 43, event: rising").within(2, () -> ward.shows(200, RISING, 43));
    ward.throughout(100, () -> ward.shows(200, RISING, 43));
    ward.within(80, () -> !ward.screen(200).cutOff())
        .throughout(60, () -> ward.shows(200, RISING, 43));
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void anAlarmRaisedAsTheBaseDiesShowsWithinSeconds(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("nurse: 200, move_to: [44, 0]").pass(20);
    ward.play("base: true, fault: power_off", "wearable: 43, event: rising");
    ward.within(10, () -> ward.shows(200, RISING, 43));
  }

  @EachSeed
  void itBridgesADeadRelayAsALastResortAndIsDroppedWhenThatIsBack(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("nurse: 200, move_to: [30, -3]").pass(20);
    ward.play("relay: 2, fault: power_off, for: 1m", "wearable: 43, event: fall");
    ward.opensWithin(5, FALL, 43).within(10, () -> ward.parentOf(3) == 200);
    assertThat(ward.shows(200, FALL, 43)).isTrue();
    ward.pass(60).within(30, () -> ward.parentOf(3) == 2).expectEachAlarmOnce();
  }

  @EachSeed
  void oneThatLeavesTheWardIsReportedAndSaysSoItself(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("nurse: 200, move_to: [900, 0]");
    ward.opensWithin(30, NURSE_SILENT, 200).within(10, () -> ward.screen(200).cutOff()).pass(300);
    ward.play("nurse: 200, move_to: [44, 0]").endsWithin(15, NURSE_SILENT, 200);
  }
}
