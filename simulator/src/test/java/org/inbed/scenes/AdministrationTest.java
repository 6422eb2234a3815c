package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.RISK_AREA;
import static org.inbed.event.AlarmKind.UNKNOWN_DEVICE;
import static org.inbed.scenes.Rehearsal.BASE;
import static org.inbed.scenes.Rehearsal.USER;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.inbed.event.NodeSetting;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.operator.Refused;
import org.inbed.role.DeviceNode;
import org.inbed.root.WardKeys;
import org.inbed.sim.run.DeviceHost;
import org.junit.jupiter.api.Test;

/** Commands, channel changes and new keys, all over the mesh. */
class AdministrationTest {
  private static final String WARD = Wards.LINE + Wards.NURSE;

  private static void set(Rehearsal ward, int device, NodeSetting setting, int value) {
    assertThat(ward.command(device, setting.key(), value)).isEqualTo(Progress.CONFIRMED);
  }

  @EachSeed
  void aRiskAreaIsSwitchedOnTunedAndSwitchedOff(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("wearable: 43, walk_to: [46, 1]").pass(10);
    set(ward, 3, NodeSetting.RISK_THRESHOLD_DBM, -55);
    set(ward, 3, NodeSetting.RISK_AREA, 1);
    ward.play("relay: 3, fault: power_off, for: 1s").staysQuiet(40);
    set(ward, 3, NodeSetting.RISK_THRESHOLD_DBM, -72);
    ward.opensWithin(12, RISK_AREA, 43);
    set(ward, 3, NodeSetting.RISK_AREA, 0);
    long id = ward.alarm(RISK_AREA, 43).id();
    ward.operate((base, now) -> base.end(now, id, USER, "seen to")).staysQuiet(60);
    assertThat(ward.logged(What.COMMAND_SENT))
        .hasSize(4)
        .allMatch(entry -> entry.by().equals(USER));
    assertThat(ward.logged(What.COMMAND_CONFIRMED)).hasSize(4);
  }

  @EachSeed
  void transmitPowerLogLevelAndRestartReachEveryKindOfDevice(long seed) {
    var ward = Rehearsal.settled(seed, WARD);
    for (int device : List.of(3, 43, 200)) {
      DeviceHost host = ward.network().device(device);
      set(ward, device, NodeSetting.TX_POWER_DBM, 3);
      set(ward, device, NodeSetting.LOG_LEVEL, 3);
      DeviceNode before = host.node();
      set(ward, device, NodeSetting.RESTART, 1);
      DeviceNode after = ward.pass(10).network().device(device).node();
      assertThat(after).isNotNull().isNotSameAs(before);
      assertThat(after.radioSettings().txPowerDbm()).isEqualTo(3);
      assertThat(ward.pass(60).network().device(device).node())
          .as("restarted once")
          .isSameAs(after);
    }
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void aNurseDevicesThresholdsTakeEffect(long seed) {
    var ward = Rehearsal.settled(seed, Wards.TWO_BEDS + Wards.NURSE);
    set(ward, 200, NodeSetting.NEAR_DBM, -50);
    ward.play("wearable: 41, event: rising", "nurse: 200, move_to: [14.4, 4]").pass(1);
    ward.staysOpen(30, RISING, 41);
    set(ward, 200, NodeSetting.LEAD_DB, 30);
    set(ward, 200, NodeSetting.NEAR_DBM, -64);
    ward.staysOpen(30, RISING, 41);
    set(ward, 200, NodeSetting.DWELL_MS, 60_000);
    ward.play("nurse: 200, move_to: [12, 4]").pass(5).play("nurse: 200, move_to: [14.4, 4]");
    set(ward, 200, NodeSetting.LEAD_DB, 8);
    ward.staysOpen(30, RISING, 41);
    set(ward, 200, NodeSetting.TOUCH_DBM, -62);
    ward.within(3, () -> ward.open().isEmpty());
  }

  @Test
  void aCommandThatMakesNoSenseIsRefusedAndOneThatNobodyAnswersExpires() {
    var ward = Rehearsal.settled(1, WARD);
    assertThatThrownBy(() -> ward.command(3, NodeSetting.TX_POWER_DBM.key(), 99))
        .hasMessage("tx_power_dbm must be from -40 to 20.");
    assertThatThrownBy(() -> ward.command(43, NodeSetting.RISK_AREA.key(), 1))
        .hasMessage("Device 43 has no such setting.");
    assertThatThrownBy(() -> ward.command(7, NodeSetting.RESTART.key(), 1))
        .isInstanceOf(Refused.class);
    ward.play("relay: 3, fault: power_off");
    assertThat(ward.command(3, NodeSetting.LOG_LEVEL.key(), 0)).isEqualTo(Progress.EXPIRED);
    assertThat(ward.pass(1).logged(What.COMMAND_FAILED)).hasSize(1);
  }

  @EachSeed
  void aCommandWaitsForARelayThatIsRestarting(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("relay: 3, fault: power_off, for: 1m");
    set(ward, 3, NodeSetting.TX_POWER_DBM, 2);
  }

  @EachSeed
  void aChannelChangeTakesEverybodyAlongWithoutAGap(long seed) {
    var ward =
        Rehearsal.settled(seed, WARD).operate((base, now) -> base.changeChannel(now, 15, USER));
    ward.pass(57);
    for (int second = 0; second < 6; second++) {
      ward.play("wearable: 43, event: rising").pass(1);
    }
    assertThat(allOn(ward, 15)).isTrue();
    ward.within(3, () -> ward.network().ledger().undelivered() == 0).pass(60).expectEachAlarmOnce();
    assertThat(ward.view().commands())
        .hasSize(8)
        .allMatch(it -> it.progress() == Progress.CONFIRMED);
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void aChannelChangeStrandsNobodyBehindARelayThatWasOff(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("relay: 2, fault: power_off, for: 3m");
    ward.operate((base, now) -> base.changeChannel(now, 15, USER)).pass(170);
    ward.play("wearable: 43, event: fall").opensWithin(200, FALL, 43);
    ward.within(200, () -> allOn(ward, 15) && ward.open().size() == 1).expectEachAlarmOnce();
    ward.play("base: true, fault: power_off, for: 1s", "relay: 2, fault: power_off, for: 1s")
        .pass(2);
    assertThat(allOn(ward, 15)).isTrue();
  }

  @EachSeed
  void aWearableThatMissedAChannelChangeFindsTheWardWithItsAlarm(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("wearable: 43, fault: power_off, for: 2m");
    ward.operate((base, now) -> base.changeChannel(now, 26, USER)).pass(121);
    ward.play("wearable: 43, event: fall").opensWithin(40, FALL, 43).expectEachAlarmOnce();
  }

  private static boolean allOn(Rehearsal ward, int channel) {
    return ward.view().channel() == channel
        && ward.network().devices().stream()
            .allMatch(it -> ward.status(it.id()).channel() == channel);
  }

  @EachSeed
  void rotatingTheKeysLosesNoAlarm(long seed) {
    var ward = rekey(Rehearsal.settled(seed, WARD), keys -> keys.rotated(new Random(seed)));
    for (int round = 0; round < 60; round++) {
      ward.play("wearable: " + (41 + round % 4) + ", event: rising");
      ward.within(10, () -> ward.network().ledger().undelivered() == 0).pass(2);
    }
    ward.pass(60).expectEachAlarmOnce();
    assertThat(ward.network().devices()).allMatch(it -> ward.status(it.id()).keyEpoch() == 2);
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @EachSeed
  void devicesThatSleptThroughTwoRotationsCatchUpWithTheirAlarms(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("relay: 2, fault: power_off, for: 10m");
    var random = new Random(seed);
    rekey(ward, keys -> keys.rotated(random)).play("wearable: 43, event: fall").pass(240);
    rekey(ward, keys -> keys.rotated(random)).pass(360).opensWithin(120, FALL, 43);
    ward.within(120, () -> ward.open().size() == 1).pass(130).expectEachAlarmOnce();
    assertThat(ward.network().devices()).allMatch(it -> ward.status(it.id()).keyEpoch() == 3);
  }

  @EachSeed
  void aRevokedRelayIsLeftOutAndNoAlarmIsLost(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND);
    rekey(ward, keys -> keys.without(1).rotated(new Random(seed)));
    for (int round = 0; round < 60; round++) {
      ward.play("wearable: " + (round % 2 == 0 ? 41 : 43) + ", event: rising");
      ward.within(10, () -> ward.network().ledger().undelivered() == 0).pass(5);
    }
    assertThat(ward.status(1).keyEpoch()).isOne();
    assertThat(ward.status(1).routed()).isFalse();
    assertThat(ward.parentOf(3)).isEqualTo(2);
    assertThat(ward.technicalAlarms()).isEmpty();
    ward.play("relay: 1, fault: power_off").expectEachAlarmOnce();
  }

  @EachSeed
  void anAlarmFromARevokedWearableIsReportedAsThatAndNotAsAPatients(long seed) {
    var ward =
        rekey(Rehearsal.settled(seed, WARD), keys -> keys.without(43).rotated(new Random(seed)));
    ward.staysQuiet(240).play("wearable: 43, event: fall").opensWithin(5, UNKNOWN_DEVICE, BASE);
    assertThat(ward.pass(30).open())
        .singleElement()
        .matches(it -> it.detail().contains("device 43"));
    assertThat(ward.status(43).keyEpoch()).isOne();
    ward.play("wearable: 43, fault: power_off").endsWithin(70, UNKNOWN_DEVICE, BASE);
  }

  @EachSeed
  void aRevokedNurseDeviceEndsNothing(long seed) {
    var ward =
        rekey(Rehearsal.settled(seed, Wards.TWO_BEDS + Wards.NURSE), keys -> keys.without(200));
    ward.pass(20).play("wearable: 41, event: fall").pass(2).play("nurse: 200, move_to: [14.92, 4]");
    ward.staysOpen(30, FALL, 41);
  }

  /** As {@code provision} and then a restart of the base station do. */
  private static Rehearsal rekey(Rehearsal ward, UnaryOperator<WardKeys> change) {
    ward.network().rekey(change);
    return ward.play("base: true, fault: power_off, for: 1s").pass(1.1);
  }
}
