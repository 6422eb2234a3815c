package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeartTest {
  private final Random random = new Random(3);

  /** A QRS half a beat into every period, a tall T wave, drift, hum and noise. */
  private void beat(Wearer wearer, int rateHz, double seconds, int bpm, double height) {
    long start = wearer.now;
    double period = 60.0 / bpm;
    for (int i = 1; i <= seconds * rateHz; i++) {
      double t = (double) i / rateHz;
      double fromPeak = t % period - period / 2;
      double heart =
          bump(fromPeak, 0.012) + 0.4 * bump(fromPeak - Math.min(0.25, period / 3), 0.05);
      double noise =
          0.3 * Math.sin(t) + 0.03 * Math.sin(100 * Math.PI * t) + 0.01 * random.nextGaussian();
      wearer.now = start + Math.round(t * 1e6);
      wearer.give(Sample.ecg(wearer.now, height * heart + noise));
    }
  }

  private static double bump(double seconds, double width) {
    return Math.exp(-seconds * seconds / (2 * width * width));
  }

  @ParameterizedTest
  @CsvSource({"125,72,1", "250,30,1", "360,180,1", "1000,60,-0.3", "500,120,400"})
  void everyBeatIsFoundAtAnyRateAndGain(int rateHz, int bpm, double height) {
    var wearer = new Wearer(Placement.ECG);
    beat(wearer, rateHz, 20, bpm, height);
    assertThat(wearer.detectors.heartRateBpm()).isEqualTo(bpm);
    wearer.detectors.finish();
    assertThat(wearer.beats).hasSize(bpm / 3);
    assertThat(wearer.beats.get(5) / 1e6).isCloseTo(5.5 * 60 / bpm, within(0.03));
    assertThat(wearer.events()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 150, 180, 210})
  void aSuddenChangeOfRateIsFollowed(int bpm) {
    var wearer = new Wearer(Placement.ECG);
    beat(wearer, 250, 6 * Math.PI, 60, 1);
    beat(wearer, 250, 16, bpm, 1);
    assertThat(wearer.detectors.heartRateBpm()).isEqualTo(bpm);
  }

  @Test
  void noHeartbeatIsAFailureAndNoStaleRate() {
    var wearer = new Wearer(Placement.ECG);
    beat(wearer, 250, 6 * Math.PI, 70, 1);
    beat(wearer, 250, 4 * Math.PI, 70, 0);
    assertThat(wearer.detectors.heartRateBpm()).isZero();
    assertThat(wearer.details(Event.SENSOR_FAILURE)).containsExactly("ECG shows no heartbeat");
    beat(wearer, 250, 15, 90, 0.5);
    assertThat(wearer.detectors.heartRateBpm()).isEqualTo(90);
    assertThat(wearer.events()).endsWith(Event.SENSOR_RECOVERED);
  }

  @Test
  void aGapDoesNotSlowTheRate() {
    var wearer = new Wearer(Placement.ECG);
    beat(wearer, 250, 10, 60, 1);
    beat(wearer.silence(3), 250, 5, 60, 1);
    assertThat(wearer.detectors.heartRateBpm()).isEqualTo(60);
  }
}
