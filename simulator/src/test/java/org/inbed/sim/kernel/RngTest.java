package org.inbed.sim.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RngTest {
  @Test
  void isSplitMix64() {
    var reference = new SplittableRandom(new SplittableRandom(7).nextLong());
    var rng = new Rng(7);
    for (int i = 0; i < 10; i++) {
      assertThat(rng.nextLong()).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void aStreamDependsOnlyOnSeedAndName() {
    var used = new Rng(1);
    used.nextLong();
    long radio = new Rng(1).stream("radio").nextLong();
    assertThat(used.stream("radio").nextLong()).isEqualTo(radio);
    assertThat(
            new long[] {
              radio,
              new Rng(2).stream("radio").nextLong(),
              used.stream("faults").nextLong(),
              used.stream("radio", 0).nextLong(),
              used.stream("radio", 1).nextLong()
            })
        .doesNotHaveDuplicates();
  }

  @Property(tries = 300, seed = "1")
  void drawsStayWithinTheirBounds(@ForAll long a, @ForAll long b) {
    if (a < b) {
      assertThat(new Rng(a ^ b).nextLong(a, b)).isBetween(a, b - 1);
    }
  }

  @Test
  void distributionsHaveTheirMoments() {
    var rng = new Rng(1);
    Stats normal = Stats.of(DoubleStream.generate(rng::nextGaussian).limit(50_000));
    assertThat(normal.mean()).isCloseTo(0, within(0.02));
    assertThat(normal.sampleStandardDeviation()).isCloseTo(1, within(0.02));
    assertThat(Stats.of(DoubleStream.generate(rng::nextExponential).limit(50_000)).mean())
        .isCloseTo(1, within(0.02));
    assertThat(Stats.of(DoubleStream.generate(() -> rng.nextInt(8)).limit(50_000)).mean())
        .isCloseTo(3.5, within(0.04));
  }
}
