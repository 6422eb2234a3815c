package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RisingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 10, 50, 400})
  void standingUpRaisesOneAlarmAtAnyRate(int rateHz) {
    var wearer = new Wearer(Placement.THIGH);
    wearer.rateHz = rateHz;
    wearer.hold(5, 0).move(2, 0, 80, 1).hold(5, 80);
    assertThat(wearer.times(Event.RISING)).singleElement().matches(t -> t > 6 && t <= 7.1);
    assertThat(wearer.detectors.isUp()).isTrue();
    wearer.move(2, 80, 0, 1).hold(3, 0);
    assertThat(wearer.events()).endsWith(Event.LYING);
    assertThat(wearer.detectors.isUp()).isFalse();
  }

  @Test
  void raisedKneesFoolOnlyThePlainRule() {
    assertThat(new Wearer(Placement.THIGH).hold(2, 0).hold(5, -60).events()).isEmpty();
    var plain = new Wearer(Placement.THIGH, Map.of(Setting.RISE_RULE, "plain"));
    assertThat(plain.hold(2, 0).hold(5, -60).events()).containsExactly(Event.RISING);
  }

  @Test
  void theCounterFadesBetweenBriefSwingsOfTheLeg() {
    var wearer = new Wearer(Placement.THIGH, Map.of(Setting.RISE_HOLD, "1000"));
    for (int i = 0; i < 5; i++) {
      wearer.hold(3, 0).hold(0.7, 80);
    }
    assertThat(wearer.times(Event.RISING)).isEmpty();
    assertThat(wearer.hold(0.2, 0).hold(1, 80).times(Event.RISING)).hasSize(1);
  }

  @Test
  void plainTiltAlarmsAt30AndRearmsUnder25() {
    var wearer = new Wearer(Placement.CHEST, Map.of(Setting.RISE_RULE, "plain"));
    assertThat(wearer.hold(1, 0).hold(1, 29).events()).isEmpty();
    wearer.hold(1, 31).hold(1, 26).hold(1, 40).hold(1, 24).hold(1, 31);
    assertThat(wearer.events()).containsExactly(Event.RISING, Event.LYING, Event.RISING);
  }

  @Test
  void theChestIsJudgedFromTheAngleAtWhichItRests() {
    assertThat(new Wearer(Placement.CHEST).hold(20, 0).hold(1, 22).times(Event.RISING)).hasSize(1);
    var propped = new Wearer(Placement.CHEST).hold(20, 26).hold(3, 34).hold(10, 26);
    assertThat(propped.events()).isEmpty();
    assertThat(propped.hold(1, 50).events()).containsExactly(Event.RISING);
  }

  @Test
  void sittingUpByInchesIsNotLearnedAsRest() {
    var wearer = new Wearer(Placement.CHEST).hold(20, 0).move(40, 0, 35, 1);
    assertThat(wearer.events()).containsExactly(Event.RISING);
  }

  @Test
  void restlessnessCountsTo40AndFadesWhenQuiet() {
    var fidgeting = new Wearer(Placement.THIGH).hold(1, 0);
    var turning = new Wearer(Placement.THIGH).hold(1, 0);
    for (int i = 0; i < 15; i++) {
      fidgeting.hold(0.5, -30).hold(0.5, 0);
      turning.hold(0.5, -30).hold(9, 0);
    }
    assertThat(fidgeting.times(Event.RESTLESSNESS)).singleElement().matches(t -> t > 9 && t < 12);
    assertThat(turning.events()).isEmpty();
  }
}
