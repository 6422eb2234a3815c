package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.NURSE_FORGOTTEN;
import static org.inbed.event.AlarmKind.RESTLESSNESS;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.SENSOR_FAILURE;

import java.util.List;
import org.inbed.node.Counter;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;

/** What a nurse's presence does to alarms, and every safeguard against clearing by mistake. */
class BedsideTest {
  private static final String AT_BED_41 = "nurse: 200, move_to: [14.4, 4]";
  private static final String TOUCHES_41 = "nurse: 200, move_to: [14.92, 4]";
  private static final String LEAVES = "nurse: 200, move_to: [2, 0]";
  private static final String RISES = "wearable: 41, event: rising";
  private static final String FALLS = "wearable: 41, event: fall";

  private static Rehearsal ward(long seed, String rules) {
    return Rehearsal.settled(seed, Wards.TWO_BEDS + Wards.NURSE + "rules: {" + rules + "}\n");
  }

  /** The nurse has come to a rising, and ended it by standing at the bed. */
  private static Rehearsal attended(long seed, String rules) {
    return ward(seed, rules).play(RISES).pass(15).play(AT_BED_41).endsWithin(8, RISING, 41);
  }

  @EachSeed
  void aNurseAtTheBedEndsThatPatientsAlarmsAndNobodyElses(long seed) {
    var ward = ward(seed, "").play(RISES, FALLS, "wearable: 42, event: rising").pass(15);
    ward.play(AT_BED_41).endsWithin(8, FALL, 41).staysOpen(120, RISING, 42);
    assertThat(ward.logged(What.CLEARED))
        .extracting(LogEntry::alarm, LogEntry::device, LogEntry::by)
        .containsExactlyInAnyOrder(tuple(RISING, 41, "nurse 200"), tuple(FALL, 41, "nurse 200"));
    ward.play("wearable: 42, event: restlessness").opensWithin(1, RESTLESSNESS, 42);
  }

  @EachSeed
  void newAlarmsAreHeldBackAndLoggedUntilThirtySecondsAfterTheNurseLeft(long seed) {
    var ward = attended(seed, "").pass(60).play(LEAVES).pass(25);
    ward.play("wearable: 41, event: restlessness").staysQuiet(7);
    assertThat(ward.logged(What.SUPPRESSED))
        .extracting(LogEntry::alarm, LogEntry::detail)
        .containsExactly(tuple(RESTLESSNESS, "nurse 200 is with the patient"));
    ward.play("wearable: 41, event: restlessness").opensWithin(1, RESTLESSNESS, 41);
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void aTechnicalAlarmIsNeitherEndedNorHeldBack(long seed) {
    var ward = attended(seed, "").play("wearable: 41, fault: sensor_failure");
    ward.opensWithin(10, SENSOR_FAILURE, 41).play(TOUCHES_41).staysOpen(40, SENSOR_FAILURE, 41);
  }

  @EachSeed
  void aNurseTwoMetresAwayIsBelowTheThreshold(long seed) {
    var ward = ward(seed, "lead_db: 0").play(RISES).pass(15).play("nurse: 200, move_to: [13, 4]");
    ward.staysOpen(90, RISING, 41);
  }

  @EachSeed
  void aNurseWhoWalksPastTheBedDoesNotDwell(long seed) {
    var ward = ward(seed, "").play(RISES).pass(15).play("nurse: 200, move_to: [14.4, -2]").pass(2);
    ward.play("nurse: 200, walk_to: [14.4, 9]").staysOpen(40, RISING, 41);
  }

  @EachSeed
  void aNurseBetweenTwoBedsGivesNoClearLeadSoBothAlarmsStay(long seed) {
    var ward = ward(seed, "").play(RISES, "wearable: 42, event: rising").pass(15);
    ward.play("nurse: 200, move_to: [15.9, 4]").throughout(90, () -> ward.open().size() == 2);
  }

  @EachSeed
  void aQuietNeighbourCountsAsARivalToo(long seed) {
    var ward = ward(seed, "").play(RISES).pass(1).play("nurse: 200, move_to: [15.9, 4]");
    ward.staysOpen(400, RISING, 41);
  }

  @EachSeed
  void aTouchEndsTheAlarmWithinThreeSecondsInEveryMode(long seed) {
    for (String mode : List.of("automatic", "confirm", "off")) {
      var ward = ward(seed, "proximity_mode: " + mode).play(FALLS).pass(5);
      ward.play(TOUCHES_41).endsWithin(3, FALL, 41);
    }
  }

  @EachSeed
  void aRisingThatWasHeldBackIsRaisedIfThePatientIsStillUp(long seed) {
    var ward = attended(seed, "").play(RISES).staysQuiet(20).play(LEAVES).staysQuiet(26);
    ward.opensWithin(7, RISING, 41).expectEachAlarmOnce();
  }

  @EachSeed
  void aRisingThatWasHeldBackIsDroppedIfThePatientLiesDownOrTheWardSaysSo(long seed) {
    attended(seed, "")
        .play(RISES)
        .pass(5)
        .play("wearable: 41, event: lying", LEAVES)
        .staysQuiet(90);
    attended(seed, "raise_held_rising: false").play(RISES).pass(5).play(LEAVES).staysQuiet(90);
  }

  @EachSeed
  void aRisingThatWasHeldBackSurvivesARestartOfTheBase(long seed) {
    var ward = attended(seed, "").play(RISES).pass(5);
    ward.play(LEAVES, "base: true, fault: power_off, for: 5s").opensWithin(40, RISING, 41);
  }

  @EachSeed
  void aRisingThatWasDroppedDoesNotComeBackWithARestartOfTheBase(long seed) {
    var ward = attended(seed, "").pass(60).play(RISES).pass(5);
    ward.play("wearable: 41, event: lying", LEAVES).pass(35);
    ward.play("base: true, fault: power_off, for: 5s").staysQuiet(60);
  }

  @EachSeed
  void aFallBesideTheNurseRingsAndOnlyANewTouchEndsIt(long seed) {
    var ward = attended(seed, "").pass(10).play(FALLS).opensWithin(1, FALL, 41);
    ward.staysOpen(90, FALL, 41).play(TOUCHES_41).endsWithin(3, FALL, 41);
  }

  @EachSeed
  void aFallIsNotEndedByATouchThatBeganBeforeIt(long seed) {
    var ward = attended(seed, "").play(TOUCHES_41).pass(3).play(FALLS).opensWithin(1, FALL, 41);
    ward.staysOpen(60, FALL, 41).play(AT_BED_41).pass(3).play(TOUCHES_41).endsWithin(3, FALL, 41);
  }

  @EachSeed
  void aWardCanChooseToHoldFallsBackToo(long seed) {
    var ward = attended(seed, "hold_falls: true").play(FALLS).staysQuiet(10);
    assertThat(ward.logged(What.SUPPRESSED)).extracting(LogEntry::alarm).containsExactly(FALL);
  }

  @EachSeed
  void aForgottenDeviceStopsSuppressingAndIsReportedUntilItIsFetched(long seed) {
    var ward = attended(seed, "forgotten_after: 3m").staysQuiet(165);
    ward.opensWithin(30, NURSE_FORGOTTEN, 200).pass(31).play(RISES).opensWithin(1, RISING, 41);
    ward.staysOpen(60, RISING, 41).play(TOUCHES_41).endsWithin(3, RISING, 41);
    ward.play(LEAVES).within(40, () -> ward.open().isEmpty());
  }

  @EachSeed
  void aDeviceForgottenOnThePatientDoesNotCountAsATouchForEver(long seed) {
    var ward = ward(seed, "forgotten_after: 3m").play(TOUCHES_41);
    ward.opensWithin(220, NURSE_FORGOTTEN, 200).pass(31).play(RISES).opensWithin(1, RISING, 41);
    ward.play("base: true, fault: power_off, for: 1m").pass(61).staysOpen(120, RISING, 41);
    assertThat(ward.isOpen(NURSE_FORGOTTEN, 200)).isTrue();
  }

  @EachSeed
  void aForgottenDeviceThatRestartsIsStillForgotten(long seed) {
    var ward =
        attended(seed, "forgotten_after: 3m").opensWithin(200, NURSE_FORGOTTEN, 200).pass(31);
    ward.play(RISES)
        .pass(1)
        .play("nurse: 200, fault: power_off, for: 3s")
        .staysOpen(90, RISING, 41);
  }

  @EachSeed
  void inTheStricterModeContactOnlyEnablesTheButton(long seed) {
    var ward = ward(seed, "proximity_mode: confirm").play(RISES).pass(15);
    ward.play("nurse: 200, action: press").staysOpen(5, RISING, 41);
    assertThat(ward.screen(200).button()).isNull();
    ward.play(AT_BED_41).staysOpen(30, RISING, 41);
    assertThat(ward.screen(200).button()).isEqualTo(41);
    ward.play("nurse: 200, action: press").endsWithin(2, RISING, 41);
  }

  @EachSeed
  void aWearableGoesBackToSleepOnceItsAlarmHasEnded(long seed) {
    var ward = attended(seed, "").play("wearable: 41, event: lying", LEAVES).pass(60);
    long before = ward.counted(41, Counter.SENT);
    assertThat(ward.pass(300).counted(41, Counter.SENT) - before).isBetween(25L, 40L);
  }
}
