package org.inbed.ward;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PathLossTest {
  private static Wall wall(double x1, double y1, double x2, double y2, double lossDb) {
    return Wall.of(new Point(x1, y1), new Point(x2, y2), lossDb);
  }

  private static double across(Wall... walls) {
    return new PathLoss(RadioModel.DEFAULTS, List.of(walls))
        .wallLossDb(new Point(0, 0), new Point(10, 0));
  }

  @Test
  void followsTheFormula() {
    var loss = new PathLoss(RadioModel.DEFAULTS, List.of(wall(5, -1, 5, 1, 7)));
    assertThat(loss.rssiDbm(new Point(0, 0), new Point(10, 0), true)).isEqualTo(-50 - 23 - 7 - 13);
    assertThat(loss.rssiDbm(new Point(0, 0), new Point(0, 0), false)).isEqualTo(-27);
  }

  @Test
  void aJointCountsOnceAsItsWorstWall() {
    assertThat(across(wall(5, -1, 5, 0, 3), wall(5, 0, 5, 1, 10))).isEqualTo(10);
    assertThat(across(wall(5, -1, 5, 1, 3), wall(5, 0, 6, 1, 10))).isEqualTo(10);
    assertThat(across(wall(5, -1, 5, 1, 3), wall(5.1, -1, 5.1, 1, 10))).isEqualTo(13);
  }

  @Test
  void aWallAlongTheRayOrUnderItsEndDoesNotCount() {
    assertThat(across(wall(2, 0, 8, 0, 3), wall(0, -1, 0, 1, 3), wall(10, -1, 10, 1, 3))).isZero();
  }

  @Test
  void theIndexFindsWhatTestingEveryWallFinds() {
    var random = new Random(1);
    List<Wall> walls = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      double x = random.nextDouble(60);
      double y = random.nextDouble(20);
      walls.add(
          wall(
              x,
              y,
              x + (i % 3 == 0 ? 0 : random.nextDouble(-9, 9)),
              y + (i % 3 == 1 ? 0 : random.nextDouble(-9, 9)),
              1));
    }
    var loss = new PathLoss(RadioModel.DEFAULTS, walls);
    for (int i = 0; i < 2000; i++) {
      var a = new Point(random.nextDouble(-30, 90), random.nextDouble(-20, 40));
      var b =
          new Point(i % 5 == 0 ? a.x() : random.nextDouble(-30, 90), random.nextDouble(-20, 40));
      long crossed =
          walls.stream()
              .filter(
                  w ->
                      Line2D.linesIntersect(
                          a.x(),
                          a.y(),
                          b.x(),
                          b.y(),
                          w.from().x(),
                          w.from().y(),
                          w.to().x(),
                          w.to().y()))
              .count();
      assertThat(loss.wallLossDb(a, b))
          .isEqualTo((double) crossed)
          .isEqualTo(loss.wallLossDb(b, a));
    }
  }
}
