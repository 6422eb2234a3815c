package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.HEART_RATE;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.WEARABLE_SILENT;
import static org.inbed.node.Timers.MILLIS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inbed.detect.Sample;
import org.inbed.detect.Setting;
import org.inbed.detect.Vector;
import org.inbed.event.NodeSetting;
import org.inbed.node.Counter;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.operator.Policy;
import org.inbed.role.SensingWearable;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Network;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a wearable's sensors to the base station, and its settings the other way. */
class SensingTest {
  private static final String WORN = "{id: 43, at: [46, 3]";

  @TempDir Path folder;

  private final Random noise = new Random(1);
  private Vector gravity = new Vector(0, 0, 1);

  private static String wearing(Path recording, String placement) {
    return Wards.LINE.replace(
        WORN, WORN + ", recording: '" + recording + "', placement: " + placement);
  }

  /** Wearable 43, three hops out, is on the chest of a patient who lies still. */
  private Rehearsal onChest(long seed) throws IOException {
    String still =
        IntStream.range(0, 50).mapToObj(i -> i * 0.04 + ",0,0,1\n").collect(Collectors.joining());
    Path first = Files.writeString(folder.resolve("still.csv"), "t_s,ax_g,ay_g,az_g\n" + still);
    var ward = Rehearsal.settled(seed, wearing(first, "chest"));
    feed(ward.network(), ward.network().device(43));
    return ward.pass(2);
  }

  private void feed(Network network, DeviceHost host) {
    long now = host.nowMicros();
    Sample sample =
        Sample.motion(now, gravity.x() + jitter(), gravity.y() + jitter(), gravity.z() + jitter());
    host.call(node -> ((SensingWearable) node).onSample(now, sample));
    network.kernel().after(40 * MILLIS, () -> feed(network, host));
  }

  private double jitter() {
    return 0.003 * noise.nextGaussian();
  }

  private void raiseTrunk(double degrees) {
    gravity = new Vector(Math.sin(Math.toRadians(degrees)), 0, Math.cos(Math.toRadians(degrees)));
  }

  private static Progress send(Rehearsal ward, Setting setting, String value) {
    return ward.command(43, NodeSetting.DETECTOR_KEYS + setting.key(), setting.parse(value));
  }

  private static void set(Rehearsal ward, Setting setting, String value) {
    assertThat(send(ward, setting, value)).isEqualTo(Progress.CONFIRMED);
  }

  private static NetworkView.Tilt tilt(Rehearsal ward) {
    return ward.wearableView(43).tilt();
  }

  @Test
  void aRecordedFallEndsAsAnAlarmAndARecordedWalkDoesNot() {
    Path person = Needs.shared("data/motion/sisfall_waist/SA01");
    var fall = Rehearsal.settled(1, wearing(person.resolve("F01_R01.csv.gz"), "waist"));
    assertThat(fall.alarm(FALL, 43).firstRelay()).isEqualTo(3);
    fall.expectEachAlarmOnce();
    var walk = Rehearsal.settled(1, wearing(person.resolve("D01_R01.csv.gz"), "waist")).pass(90);
    assertThat(walk.open()).noneMatch(alarm -> alarm.kind() == FALL);
  }

  @Test
  void aRecordedPulseIsShownAndAlarmsOutsideItsLimits() {
    var ward = Rehearsal.settled(1, wearing(Needs.shared("data/ecg/100.csv.gz"), "ecg"));
    assertThat(ward.wearableView(43).heartRateBpm()).isBetween(68, 82);
    assertThat(ward.open()).isEmpty();
    var strict = new Policy(true, Map.of(), Policy.Proximity.AUTOMATIC, 40, 60);
    ward.operate((base, now) -> base.setPolicy(now, strict, Rehearsal.USER));
    ward.opensWithin(30, HEART_RATE, 43);
  }

  @Test
  void aPulseThatIsNoLongerMeasuredIsNoLongerShown() {
    var ward = Rehearsal.settled(1, Wards.LINE);
    DeviceHost host = ward.network().device(43);
    host.callWearable(wearable -> wearable.setHeartRate(70));
    assertThat(ward.pass(20).wearableView(43).heartRateBpm()).isEqualTo(70);
    host.callWearable(wearable -> wearable.setHeartRate(0));
    assertThat(ward.pass(30).wearableView(43).heartRateBpm()).isNull();
  }

  @EachSeed
  void tiltArrivesInRealTimeOrInBurstsOnceItIsAskedFor(long seed) throws IOException {
    var ward = onChest(seed).pass(20);
    assertThat(tilt(ward)).isNull();
    set(ward, Setting.REPORTING, "real_time");
    raiseTrunk(10);
    ward.pass(5).throughout(30, () -> tilt(ward).ageMillis() < 3500);
    assertThat(tilt(ward).readings()).containsExactly(List.of(10, 0, 10));

    set(ward, Setting.REPORTING, "burst");
    set(ward, Setting.COORDINATES, "spherical");
    assertThat(tilt(ward.pass(7)).spherical()).isTrue();
    assertThat(tilt(ward).readings())
        .hasSize(3)
        .allMatch(it -> it.get(1) == 10 && Math.abs(it.get(2) - 1000) < 15);

    set(ward, Setting.REPORTING, "off");
    assertThat(tilt(ward.pass(30)).ageMillis()).isGreaterThan(29_000);
  }

  @EachSeed
  void theFastestReportingHoldsUpNoAlarm(long seed) throws IOException {
    var ward = onChest(seed);
    set(ward, Setting.REPORT_PERIOD, "100");
    set(ward, Setting.REPORTING, "real_time");
    long before = ward.counted(43, Counter.SENT);
    assertThat(ward.pass(20).counted(43, Counter.SENT) - before).isBetween(60L, 100L);
    ward.play("wearable: 43, event: fall", "wearable: 42, event: fall").opensWithin(1, FALL, 43);
    ward.opensWithin(1, FALL, 42).pass(60).expectEachAlarmOnce();
    assertThat(ward.technicalAlarms()).isEmpty();
  }

  @Test
  void thresholdsAndOrientationTakeEffectAndOutlastABatteryChange() throws IOException {
    var ward = onChest(1);
    set(ward, Setting.RISE_LIFT, "0");
    set(ward, Setting.RISE_ANGLE, "60");
    set(ward, Setting.RANGE, "4");
    set(ward, Setting.SAMPLE_RATE, "20");
    set(ward, Setting.ORIENTATION, "y");
    assertThat(ward.command(43, NodeSetting.DETECTOR_KEYS + Setting.RANGE.key(), 3))
        .isEqualTo(Progress.REFUSED);
    assertThat(ward.wearableView(43).settings()).hasSize(5).containsEntry(102, 4);
    ward.play("wearable: 43, fault: power_off, for: 1s").pass(10);
    raiseTrunk(80);
    ward.throughout(10, () -> !ward.isOpen(RISING, 43));
    gravity = new Vector(0, 0.71, 0.71);
    ward.throughout(10, () -> !ward.isOpen(RISING, 43));
    gravity = new Vector(0, 0.98, 0.17);
    ward.opensWithin(5, RISING, 43);
  }

  @Test
  void aCalibrationStepIsConfirmedOnceMeasuredAndRefusedInTheWrongPosition() throws IOException {
    var ward = onChest(1);
    assertThat(send(ward, Setting.CALIBRATE, "x_up")).isEqualTo(Progress.REFUSED);
    // This sensor reads 0.1 g too much on x.
    gravity = new Vector(1.1, 0, 0);
    set(ward, Setting.CALIBRATE, "x_up");
    gravity = new Vector(0.1, 1, 0);
    set(ward, Setting.CALIBRATE, "y_up");
    gravity = new Vector(0.1, 0, 1);
    set(ward, Setting.CALIBRATE, "z_up");
    set(ward, Setting.REPORTING, "real_time");
    assertThat(tilt(ward.pass(5)).readings().get(0).get(0)).isZero();
    set(ward, Setting.CALIBRATE, "reset");
    assertThat(tilt(ward.pass(5)).readings().get(0).get(0)).isBetween(5, 6);
  }

  @Test
  void aWearableConfirmsGoingDormantAndIsThenMissed() throws IOException {
    var ward = onChest(1);
    set(ward, Setting.DORMANT, "on");
    ward.opensWithin(30, WEARABLE_SILENT, 43);
  }
}
