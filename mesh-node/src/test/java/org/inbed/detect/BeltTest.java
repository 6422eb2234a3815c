package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BeltTest {
  private final Wearer wearer = new Wearer(Placement.WAIST);

  private void wire(long lagMicros, Integer... sensors) {
    wearer.wiring =
        s ->
            Arrays.stream(sensors)
                .map(
                    n ->
                        Wearer.from(
                            s.at(s.micros() - (n == 4 ? lagMicros : 0)), n, s.acceleration()))
                .toList();
  }

  @Test
  void fourSensorsRaiseOneAlarm() {
    wire(45_000, 1, 2, 3, 4);
    wearer.hold(5, 85).fallFrom(85).hold(5, 0);
    assertThat(wearer.events()).containsExactly(Event.LYING, Event.FALL);
  }

  @Test
  void theLossOfTheLeadingSensorIsReportedAndLosesNoAlarm() {
    wire(0, 1, 2, 3, 4);
    wearer.hold(5, 0);
    wire(0, 2, 3, 4);
    wearer.move(2, 0, 85, 1).hold(12, 85).fallFrom(85).hold(5, 0);
    assertThat(wearer.events())
        .containsExactly(Event.RISING, Event.SENSOR_FAILURE, Event.LYING, Event.FALL);
    assertThat(wearer.details(Event.SENSOR_FAILURE)).containsExactly("accelerometer 1 is silent");
  }

  @Test
  void aStuckLeaderHandsOver() {
    wearer.wiring =
        s -> List.of(Wearer.from(s, 1, new Vector(0, 0, 1)), Wearer.from(s, 2, s.acceleration()));
    wearer.hold(35, 0).move(2, 0, 85, 1).hold(2, 85);
    assertThat(wearer.events()).containsExactly(Event.SENSOR_FAILURE, Event.RISING);
  }

  @Test
  void aSensorOutOfStepIsReported() {
    wire(80_000, 1, 4);
    assertThat(wearer.hold(5, 0).details(Event.SENSOR_FAILURE))
        .containsExactly("accelerometer 4 is more than 50 ms behind the others");
  }
}
