package org.inbed.floorplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

class FaceMergerTest {
  private static WallLine line(double x1, double y1, double x2, double y2, String material) {
    return new WallLine(
        new Coordinate(x1, y1), new Coordinate(x2, y2), Fabric.ofOption(material), 0);
  }

  private static double lossDb(List<WallLine> walls, Coordinate from, Coordinate to) {
    return walls.stream()
        .filter(wall -> wall.segment().intersection(new LineSegment(from, to)) != null)
        .mapToDouble(wall -> wall.fabric().lossDb())
        .sum();
  }

  /** Four rooms in a square, drawn as the outline of their walls, at any angle and thickness. */
  @Property(tries = 40, seed = "1")
  void aWallCostsOnceAndNoCornerLeaks(
      @ForAll @DoubleRange(min = 0.05, max = 0.5) double thickness,
      @ForAll @DoubleRange(max = 6.28) double angle) {
    List<Geometry> strips = new ArrayList<>();
    for (int at = 0; at <= 10; at += 5) {
      strips.add(Areas.strip(line(at, 0, at, 10, "1"), thickness / 2));
      strips.add(Areas.strip(line(0, at, 10, at, "1"), thickness / 2));
    }
    var turn = AffineTransformation.rotationInstance(angle);
    Geometry outlines = turn.transform(Areas.union(strips)).getBoundary();
    List<WallLine> faces = new ArrayList<>();
    for (int ring = 0; ring < outlines.getNumGeometries(); ring++) {
      Coordinate[] p = outlines.getGeometryN(ring).getCoordinates();
      for (int i = 1; i < p.length; i++) {
        faces.add(line(p[i - 1].x, p[i - 1].y, p[i].x, p[i].y, "1"));
      }
    }
    Collections.shuffle(faces, new Random(1));
    List<WallLine> walls = FaceMerger.merge(faces, 0.55);

    Coordinate inside = turn.transform(new Coordinate(2, 2.7), new Coordinate());
    for (double y = -20.013; y < 2; y += 0.1) {
      Coordinate outside = turn.transform(new Coordinate(-8, y), new Coordinate());
      assertThat(lossDb(walls, inside, outside)).as("out to y = %s", y).isEqualTo(1);
    }
    for (double y = 5.513; y < 9.5; y += 0.05) {
      Coordinate opposite = turn.transform(new Coordinate(8, y), new Coordinate());
      assertThat(lossDb(walls, inside, opposite)).as("across to y = %s", y).isEqualTo(2);
    }
  }

  @Test
  void whereMaterialsOverlapTheGreaterLossStays() {
    List<WallLine> walls =
        FaceMerger.merge(List.of(line(0, 0, 10, 0, "glass"), line(3, 0.1, 6, 0.1, "brick")), 0.55);
    assertThat(lossDb(walls, new Coordinate(4, -1), new Coordinate(4, 1))).isEqualTo(10);
    assertThat(lossDb(walls, new Coordinate(8, -1), new Coordinate(8, 1))).isEqualTo(3);
  }

  @Test
  void theTwoSidesOfANarrowPassageStayTwoWalls() {
    List<WallLine> sides = List.of(line(0, 0, 10, 0, "1"), line(0, 0.8, 10, 0.8, "1"));
    assertThat(FaceMerger.merge(sides, 0.55)).isEqualTo(sides);
  }
}
