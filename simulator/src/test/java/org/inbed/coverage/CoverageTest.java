package org.inbed.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.inbed.ward.LinkOverride;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
  private static Relay relay(int id, double x, double y) {
    return Relay.of(id, new Point(x, y));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void sharesAgreeWithTheDefinition(long seed) {
    Ward ward =
        Wards.jumble(seed).withRelays(List.of(relay(1, 10, 10), relay(2, 19, 5), relay(3, 33, 8)));
    var coverage = new Coverage(ward, 5);
    double[] expected = new BruteForce(ward).shares(20_000);
    assertThat(coverage.areaM2()).isCloseTo(20 * 16 + 16 * 9, within(0.5));
    for (int node = 0; node < expected.length; node++) {
      assertThat(coverage.shareWithout(node)).isCloseTo(expected[node], within(0.01));
    }
  }

  @Test
  void aShadowOneMillimetreWideIsFound() {
    Wall post = Wall.of(new Point(5, 3), new Point(5, 3.001), 60);
    var coverage = new Coverage(Wards.hall(10).withWalls(List.of(post)), 5);
    assertThat(coverage.share()).isBetween(0.999, 0.99999);
    assertThat(coverage.gaps()).singleElement().matches(Gap::uncovered);
    assertThat(Coverage.percent(coverage.share())).isEqualTo("99.9 %");
  }

  @Test
  void twoRelaysBehindOneAreASinglePointOfFailure() {
    Ward ward =
        Wards.hall(1)
            .withRooms(List.of(Wards.box("Far", 80, 0, 85, 5)))
            .withRelays(List.of(relay(7, 42, 2), relay(8, 81, 2), relay(9, 84, 2)));
    var coverage = new Coverage(ward, 5);
    assertThat(coverage.share()).isEqualTo(1);
    assertThat(coverage.shareAfterWorstFailure()).isZero();
    assertThat(coverage.gaps()).singleElement().extracting(Gap::dependsOn).isEqualTo(List.of(7));
    var oneWay = new LinkOverride(Ward.BASE_ID, 7, Optional.empty(), Optional.of(0.0), false);
    assertThat(new Coverage(ward.withLinks(List.of(oneWay)), 5).share()).isZero();
  }
}
