package org.inbed.floorplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.inbed.floorplan.drawing.DrawingFile;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Point;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Real drawings, against figures that ezdxf gave for them. The wall layers are left to the guess.
 */
class RealPlansTest {
  @TempDir Path folder;

  private static Path plan(String name) {
    return Needs.shared("data/plans/" + name);
  }

  @ParameterizedTest
  @CsvSource({
    "house-inches.dxf, in, 195, 218.34",
    "house-metres.dxf, m, 193, 314.63",
    "school-five-floors.dxf, m, 765, 2873.48",
    "medialab-floor3.dxf, cm, 3477, 3749.88",
    "learning-centre.dxf, mm, 836, 1374.99",
    "workshop-librecad.dxf, cm, 84, 143.03",
    "danang-nephrology.geojson, m, 96, 394.24"
  })
  void wallsAreReadAsDrawn(String name, String unit, int walls, double metres) {
    Path ward = folder.resolve("ward.yaml");
    Cli cli = Cli.run("import", plan(name), "--units", unit, "-o", ward, "--json");
    JsonNode result = cli.json();
    assertThat(result.get("walls").asInt()).isEqualTo(walls);
    assertThat(result.get("wall_length_m").asDouble()).isCloseTo(metres, withinPercentage(0.1));
    assertThat(WardFile.read(ward).rooms()).hasSizeGreaterThan(5);
    boolean drawnAtHalfSize = name.startsWith("learning");
    assertThat(cli.err().contains("implausible")).as(cli.err()).isEqualTo(drawnAtHalfSize);
  }

  @ParameterizedTest
  @CsvSource({"house-inches.dxf, --units in", "school-five-floors.dxf, --units m"})
  void aWrongUnitGetsTheRightAdvice(String name, String advice) {
    assertThat(Cli.run("import", plan(name)).err()).contains("Try " + advice + ",");
  }

  /** The yardstick counts the drawn lines along a ray, taking hits within 0.5 m as one wall. */
  @ParameterizedTest
  @CsvSource({"medialab-floor3.dxf, 0.01, 90, 60", "learning-centre.dxf, 0.001, 65, 21"})
  void twoFacedWallsCostOnce(String name, double unit, double width, double height)
      throws IOException {
    Path ward = folder.resolve("ward.yaml");
    Cli.run("import", plan(name), "-o", ward);
    PathLoss merged = PathLoss.of(WardFile.read(ward));
    List<LineSegment> drawn =
        DrawingFile.read(plan(name), null).strokes().stream()
            .filter(stroke -> stroke.layer().equals("Walls"))
            .map(new Scale(unit, "")::metres)
            .flatMap(
                p -> IntStream.range(1, p.length).mapToObj(i -> new LineSegment(p[i - 1], p[i])))
            .toList();
    var random = new Random(1);
    int expected = 0;
    int counted = 0;
    for (int i = 0; i < 1000; i++) {
      var from = new Coordinate(random.nextDouble() * width, random.nextDouble() * height);
      double angle = random.nextDouble() * 2 * Math.PI;
      var to = new Coordinate(from.x + 15 * Math.cos(angle), from.y + 15 * Math.sin(angle));
      double[] hits =
          drawn.stream()
              .map(new LineSegment(from, to)::intersection)
              .filter(Objects::nonNull)
              .mapToDouble(from::distance)
              .sorted()
              .toArray();
      for (int hit = 0; hit < hits.length; hit++) {
        expected += hit == 0 || hits[hit] - hits[hit - 1] > 0.5 ? 1 : 0;
      }
      counted += merged.wallsCrossed(new Point(from.x, from.y), new Point(to.x, to.y)).size();
    }
    System.out.println(name + ": " + counted + " walls crossed, against " + expected);
    assertThat(counted).isCloseTo(expected, withinPercentage(12));
  }
}
