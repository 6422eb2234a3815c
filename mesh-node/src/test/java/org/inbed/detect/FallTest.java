package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FallTest {
  /** Table 1 of the belt paper: seconds and m/s2 of two people who fell against a wall. */
  private static final String WALL_FALL_1 =
      "57.311 3.63 57.359 3.43 57.408 7.85 57.506 10.99 57.506 6.47 57.554 4.61 57.603 4.22"
          + " 57.651 22.86 57.700 28.84 57.749 21.78 57.800 9.03 57.846 10.79 57.900 10.79"
          + " 57.944 9.32 57.996 13.15 58.042 20.99 58.186 28.25 58.188 27.47 58.240 10"
          + " 58.286 10.99 58.334 11.67";

  private static final String WALL_FALL_2 =
      "25.254 8.53 25.303 10.79 25.352 11.28 25.401 13.83 25.449 9.42 25.503 8.63 25.546 8.9"
          + " 25.596 8.04 25.645 13.93 25.693 22.7 25.742 10.59 25.791 8.63 25.841 8.34"
          + " 25.888 6.67 25.937 17.46 25.986 27.76 26.082 11.58 26.084 11.38 26.134 10.5"
          + " 26.181 8.83 26.230 12.75";

  private static Wearer with(String rule) {
    return new Wearer(Placement.WAIST, Map.of(Setting.FALL_RULE, rule));
  }

  @ParameterizedTest
  @ValueSource(strings = {"best", "free_fall", "kozina", "posture"})
  void aFallRaisesOneAlarm(String rule) {
    assertThat(with(rule).hold(3, 85).fallFrom(85).hold(5, 0).times(Event.FALL)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"best", "wall"})
  void thePapersFallsAgainstAWallAreFound(String rule) {
    for (String table : List.of(WALL_FALL_1, WALL_FALL_2)) {
      double[] cells = Arrays.stream(table.split(" ")).mapToDouble(Double::parseDouble).toArray();
      Wearer wearer = with(rule).hold(3, 85);
      for (int i = 0; i < cells.length; i += 2) {
        wearer.now = Math.round((3.05 + cells[i] - cells[0]) * 1e6);
        wearer.give(Sample.motion(wearer.now, cells[i + 1] / 9.81, 0, 0));
      }
      assertThat(wearer.hold(4, 0).times(Event.FALL)).hasSize(1);
    }
  }

  @Test
  void oneImpactIsNoFallAgainstAWall() {
    assertThat(with("wall").hold(3, 85).fallFrom(85).hold(5, 0).times(Event.FALL)).isEmpty();
  }

  @Test
  void aHopFoolsKozinaUnlessItWaitsForLying() {
    List<Wearer> wearers =
        List.of(with("kozina"), with("kozina").set(Setting.LYING_AFTER, "on"), with("best"));
    wearers.forEach(w -> w.hold(3, 85).move(0.3, 85, 85, 0.1).move(0.1, 85, 85, 4).hold(4, 85));
    assertThat(wearers).extracting(w -> w.times(Event.FALL).size()).containsExactly(1, 0, 0);
  }

  @Test
  void rollingOutOfBedIsAFallButAKnockInBedIsNot() {
    assertThat(with("best").hold(3, 0).fallFrom(0).hold(3, 0).times(Event.FALL)).hasSize(1);
    assertThat(with("best").hold(3, 0).move(0.02, 0, 0, 4).hold(3, 0).events()).isEmpty();
  }

  @Test
  void aFallThatSilencesTheSensorIsStillRaisedInTime() {
    Wearer wearer = with("best").hold(3, 85).fallFrom(85).hold(0.7, 0).silence(15);
    assertThat(wearer.times(Event.FALL)).singleElement().matches(t -> t < 6);
    assertThat(wearer.events()).endsWith(Event.FALL, Event.SENSOR_FAILURE);
  }

  @Test
  void changingASettingLosesNoPendingFall() {
    Wearer wearer = with("best").hold(3, 85).fallFrom(85).hold(1, 0).set(Setting.RANGE, "8");
    assertThat(wearer.hold(3, 0).times(Event.FALL)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"true,SLIPPED,1", "false,FALLIBLE,0"})
  void theShockSensorConfirmsASlip(boolean shocks, Posture last, int falls) {
    Wearer wearer = with("posture");
    wearer.wiring =
        s -> {
          boolean shock = shocks && s.micros() == 4_800_000;
          return List.of(new Sample(s.micros(), 1, s.acceleration(), null, shock, null, false));
        };
    wearer.hold(3, 85).hold(1, 60).fallFrom(60).hold(3, 0);
    assertThat(wearer.postures).containsExactly(Posture.FALLIBLE, Posture.TESTING, last);
    assertThat(wearer.times(Event.FALL)).hasSize(falls);
  }

  @Test
  void theGyroscopeTakesTheLagOutOfPitch() {
    var tracker = new PostureTracker();
    for (int i = 0; i <= 50; i++) {
      double back = Math.toRadians(i * 1.2);
      var gravity = new Vector(Math.cos(back), 0, Math.sin(back));
      tracker.add(i * 10_000L, gravity, new Vector(0, 120, 0), null, 1.25);
    }
    assertThat(tracker.up().elevation()).isCloseTo(30, within(0.5));
  }
}
