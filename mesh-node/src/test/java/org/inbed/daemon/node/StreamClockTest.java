package org.inbed.daemon.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamClockTest {
  private final StreamClock clock = new StreamClock();

  @Test
  void samplesThatArriveInABurstKeepTheirSpacing() {
    clock.map(0, 5_000_000);

    assertThat(clock.map(40_000, 5_200_000)).isEqualTo(5_040_000);
    assertThat(clock.map(80_000, 5_200_000)).isEqualTo(5_080_000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.99, 1.01})
  void aDriftingSensorIsFollowedWithoutAJump(double rate) {
    long last = clock.map(0, 0);
    for (long now = 40_000; now < 600_000_000; now += 40_000) {
      long mapped = clock.map((long) (now * rate), now);
      assertThat(mapped - last).isCloseTo(40_000, within(2_000L));
      last = mapped;
    }
  }

  @Test
  void aSensorThatRestartsDoesNotTurnTimeBack() {
    clock.map(900_000_000, 1_000_000);

    assertThat(clock.map(0, 1_500_000)).isEqualTo(1_500_000);
  }
}
