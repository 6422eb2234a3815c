package org.inbed.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShadowingTest {
  private static final Point HERE = new Point(3, 4);

  @Property(tries = 300, seed = "1")
  void isSymmetricSteadyAndSmooth(@ForAll long seed) {
    var rng = new Rng(seed);
    var field = new Shadowing(5, rng);
    var there = new Point(rng.nextDouble(-5, 10), rng.nextDouble(-5, 10));
    double loss = field.lossDb(HERE, there, 20);
    assertThat(field.lossDb(there, HERE, 20)).isEqualTo(loss);
    assertThat(field.lossDb(HERE, new Point(there.x() + 0.005, there.y()), 20))
        .isCloseTo(loss, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.6, 2.5", "1, 5", "2, 5", "30, 5"})
  void hasItsFullSpreadFromOneMetre(double metres, double sigmaDb) {
    Stats losses = Stats.of(overSeeds(field -> field.lossDb(HERE, east(metres), 20)));
    assertThat(losses.mean()).isCloseTo(0, within(0.2));
    assertThat(losses.sampleStandardDeviation()).isCloseTo(sigmaDb, within(0.15));
  }

  @Test
  void forgetsWithDistanceAndChannel() {
    assertThat(correlation(0.05, 20)).isGreaterThan(0.95);
    assertThat(correlation(1.2, 20)).isBetween(0.35, 0.55);
    assertThat(correlation(10, 20)).isBetween(-0.05, 0.05);
    assertThat(correlation(0, 21)).isBetween(-0.05, 0.05);
  }

  private static double correlation(double movedMetres, int channel) {
    double[] before = overSeeds(field -> field.lossDb(HERE, east(20), 20));
    double[] after = overSeeds(field -> field.lossDb(HERE, east(20 + movedMetres), channel));
    var pairs = new PairedStatsAccumulator();
    IntStream.range(0, before.length).forEach(i -> pairs.add(before[i], after[i]));
    return pairs.pearsonsCorrelationCoefficient();
  }

  private static Point east(double metres) {
    return new Point(HERE.x() + metres, HERE.y());
  }

  private static double[] overSeeds(ToDoubleFunction<Shadowing> measure) {
    return IntStream.range(0, 8000)
        .mapToObj(seed -> new Shadowing(5, new Rng(seed)))
        .mapToDouble(measure)
        .toArray();
  }
}
