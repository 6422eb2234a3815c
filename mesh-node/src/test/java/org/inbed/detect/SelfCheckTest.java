package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfCheckTest {
  @ParameterizedTest
  @CsvSource({
    "0,1,is stuck at one value",
    "16,0,is saturated",
    "2,2,is saturated",
    "0,0,reads no gravity"
  })
  void aBrokenSensorFailsOnceAndRecovers(double y, double z, String words) {
    var wearer = new Wearer(Placement.THIGH).hold(2, 0);
    wearer.through(unused -> new Vector(0, y, z)).hold(100, 0);
    assertThat(wearer.details(Event.SENSOR_FAILURE)).containsExactly("accelerometer 1 " + words);
    assertThat(wearer.detectors.hasFailed()).isTrue();
    assertThat(wearer.states)
        .containsSequence(DeviceState.MAINTENANCE, DeviceState.FAILURE, DeviceState.SENDING);
    wearer.through(same -> same).hold(5, 0);
    assertThat(wearer.events()).containsExactly(Event.SENSOR_FAILURE, Event.SENSOR_RECOVERED);
  }

  @Test
  void aSensorThatNeverSpeaksFails() {
    assertThat(new Wearer(Placement.CHEST).silence(3600).times(Event.SENSOR_FAILURE))
        .containsExactly(10.0);
  }

  @Test
  void theEndOfARecordingIsNoFailure() {
    var wearer = new Wearer(Placement.CHEST).hold(3, 0);
    wearer.detectors.finish();
    assertThat(wearer.silence(3600).events()).isEmpty();
  }

  @Test
  void theTimerRepeatsTheSelfCheck() {
    var wearer = new Wearer(Placement.THIGH).hold(61, 0);
    var round =
        List.of(DeviceState.INIT, DeviceState.MAINTENANCE, DeviceState.SENDING, DeviceState.SLEEP);
    assertThat(List.of(wearer.states.subList(0, 4), wearer.states.subList(4, wearer.states.size())))
        .containsOnly(round);
  }

  @Test
  void aStoredDeviceSleepsUntilTheMagnet() {
    var wearer = new Wearer(Placement.THIGH, Map.of(Setting.DORMANT, "on"));
    wearer.hold(3, 80).fallFrom(80).hold(3, 0).silence(3600);
    assertThat(wearer.events()).isEmpty();
    assertThat(wearer.detectors.state()).isEqualTo(DeviceState.DORMANT);
    wearer.give(new Sample(wearer.now, 1, null, null, null, null, true));
    assertThat(wearer.hold(2, 0).hold(2, 80).events()).containsExactly(Event.AWAKE, Event.RISING);
    assertThat(wearer.detectors.settings().get(Setting.DORMANT)).isZero();
  }

  @Test
  void wakingBySettingResumesSupervision() {
    var wearer = new Wearer(Placement.THIGH).hold(1, 0).set(Setting.DORMANT, "on").silence(100);
    assertThat(wearer.events()).isEmpty();
    wearer.set(Setting.DORMANT, "off").silence(11);
    assertThat(wearer.events()).containsExactly(Event.SENSOR_FAILURE);
  }

  @Test
  void aFallOutlastsLesserEventsThatNobodyCollects() {
    var detectors =
        new Detectors(DetectorSettings.defaults(Placement.WAIST).with(Setting.FALL_RULE, 2));
    detectors.onSample(Sample.motion(0, 0.5, 0, 0));
    detectors.onSample(Sample.motion(1000, 3, 0, 0));
    IntStream.range(0, 100).forEach(i -> detectors.configure(Setting.CALIBRATE.key(), 0));
    var events = new ArrayList<Event>();
    for (var next = detectors.poll(); next.isPresent(); next = detectors.poll()) {
      events.add(next.get().event());
    }
    assertThat(events).hasSize(Detectors.MAX_WAITING).contains(Event.FALL);
  }

  @Test
  void garbageLeavesNoLastingHarm() {
    var random = new Random(8);
    double[] values = {0, 1, -1, 1e300, -1e9, 1e-300, Double.NaN, Double.POSITIVE_INFINITY};
    var wearer = new Wearer(Placement.THIGH);
    for (int i = 0; i < 20_000; i++) {
      var v = new Vector(values[random.nextInt(8)], values[random.nextInt(8)], random.nextDouble());
      wearer.now += random.nextInt(500) == 0 ? 30_000_000 : random.nextInt(30_000);
      long stamp = wearer.now - random.nextInt(100_000);
      wearer.give(
          new Sample(stamp, 1 + random.nextInt(4), v, v, random.nextBoolean(), v.x(), false));
    }
    wearer.hold(20, 0).detections.clear();
    wearer.move(2, 0, 80, 1).hold(3, 80).fallFrom(80).hold(3, 0);
    assertThat(wearer.events()).containsExactly(Event.RISING, Event.LYING, Event.FALL);
  }
}
