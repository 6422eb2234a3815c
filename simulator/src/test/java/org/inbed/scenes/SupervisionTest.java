package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.LOW_BATTERY;
import static org.inbed.event.AlarmKind.RELAY_DOWN;
import static org.inbed.event.AlarmKind.SENSOR_FAILURE;
import static org.inbed.event.AlarmKind.WEARABLE_SILENT;
import static org.inbed.scenes.Rehearsal.USER;

import java.util.List;

/** Nothing fails silently, each cause is one alarm, and each clears itself. */
class SupervisionTest {
  @EachSeed
  void oneDeadRelayIsOneAlarmThatNamesWhoIsCutOff(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE).play("relay: 2, fault: power_off, for: 3m");
    ward.opensWithin(30, RELAY_DOWN, 2).pass(30);
    assertThat(ward.alarm(RELAY_DOWN, 2).cutOff()).containsExactly(3, 42, 43, 44);
    ward.within(140, () -> ward.open().isEmpty()).staysQuiet(120);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 2");
  }

  @EachSeed
  void theOrderOfTheRelaysNumbersMakesNoDifference(long seed) {
    String yaml =
        Wards.LINE
            .replace("id: 1,", "id: 93,")
            .replace("id: 2,", "id: 92,")
            .replace("id: 3,", "id: 91,");
    var ward = Rehearsal.settled(seed, yaml + "links: [{from: 41, to: base, pdr: 0}]\n");
    ward.play("relay: 93, fault: power_off, for: 2m").pass(240);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 93");
  }

  @EachSeed
  void aDeadRelayThatOthersCoverForCutsOffNobody(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND).play("relay: 1, fault: power_off").pass(120);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 1");
    assertThat(ward.alarm(RELAY_DOWN, 1).cutOff()).isEmpty();
  }

  @EachSeed
  void aRelayThatDiesDuringARestartOfTheBaseIsStillOneAlarm(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE).pass(120);
    ward.play("base: true, fault: power_off, for: 10s", "relay: 2, fault: power_off").pass(90);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 2");
    assertThat(ward.alarm(RELAY_DOWN, 2).cutOff()).containsExactly(3, 42, 43, 44);
  }

  @EachSeed
  void aFaultThatWasHiddenBehindADeadRelayIsReportedOnceThatIsBack(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE).play("relay: 2, fault: power_off, for: 2m").pass(60);
    ward.play("wearable: 43, fault: power_off").endsWithin(80, RELAY_DOWN, 2);
    ward.opensWithin(32, WEARABLE_SILENT, 43).pass(60);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 2", "wearable_silent 43");
  }

  @EachSeed
  void aRelayThatIsDeafOrMuteIsReportedToo(long seed) {
    for (String fault : List.of("deaf", "mute", "hang")) {
      var ward =
          Rehearsal.settled(seed, Wards.LINE).play("relay: 3, fault: " + fault + ", for: 2m");
      ward.opensWithin(fault.equals("deaf") ? 45 : 30, RELAY_DOWN, 3).pass(180);
      assertThat(ward.open()).isEmpty();
      assertThat(ward.technicalAlarms()).as(fault).containsExactly("relay_down 3");
    }
  }

  @EachSeed
  void aSilentWearableIsReportedWithinThirtySeconds(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE).play("wearable: 43, fault: power_off, for: 1m");
    ward.opensWithin(30, WEARABLE_SILENT, 43).endsWithin(65, WEARABLE_SILENT, 43);
    assertThat(ward.technicalAlarms()).containsExactly("wearable_silent 43");
  }

  @EachSeed
  void aWearableThatNeverSpeaksIsReportedUnlessNobodyWearsIt(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE, "t: 0s, wearable: 43, fault: power_off");
    assertThat(ward.technicalAlarms()).containsExactly("wearable_silent 43");
    ward.operate((base, now) -> base.assign(now, 43, 0, false, USER)).staysQuiet(60);
    ward.play("base: true, fault: power_off, for: 2s").staysQuiet(60);
    ward.operate((base, now) -> base.assign(now, 43, 4, true, USER));
    ward.opensWithin(31, WEARABLE_SILENT, 43);
  }

  @EachSeed
  void aLowBatteryIsReportedAndClearsOnlyWellAboveTheThreshold(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE + Wards.NURSE).play("wearable: 43, battery_v: 2.4");
    ward.opensWithin(20, LOW_BATTERY, 43).play("wearable: 43, battery_v: 2.55");
    ward.staysOpen(60, LOW_BATTERY, 43).play("wearable: 43, battery_v: 3");
    ward.endsWithin(20, LOW_BATTERY, 43).play("nurse: 200, battery_v: 2.4");
    ward.opensWithin(130, LOW_BATTERY, 200);
  }

  @EachSeed
  void aFailedSensorIsReportedUntilItRecovers(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE).play("wearable: 43, fault: sensor_failure, for: 1m");
    ward.opensWithin(10, SENSOR_FAILURE, 43).staysOpen(45, SENSOR_FAILURE, 43);
    ward.endsWithin(25, SENSOR_FAILURE, 43);
  }

  @EachSeed
  void anOutageThatIsOpenAcrossARestartOfTheBaseStaysOneAlarm(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE).play("relay: 2, fault: power_off, for: 4m").pass(60);
    ward.play("base: true, fault: power_off, for: 5s").pass(5.1);
    ward.throughout(120, () -> ward.alarm(RELAY_DOWN, 2).cutOff().equals(List.of(3, 42, 43, 44)));
    ward.endsWithin(75, RELAY_DOWN, 2).staysQuiet(90);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 2");
  }

  @EachSeed
  void aWardWithOneRelayInEarshotBlamesThatRelayAndNotTheBasesRadio(long seed) {
    String hidden = "links: [{from: 41, to: base, pdr: 0}]\n";
    var ward =
        Rehearsal.settled(seed, Wards.LINE + hidden).play("relay: 1, fault: power_off").pass(120);
    assertThat(ward.technicalAlarms()).containsExactly("relay_down 1");
  }
}
