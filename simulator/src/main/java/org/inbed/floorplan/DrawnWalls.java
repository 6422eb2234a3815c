package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inbed.floorplan.drawing.Stroke;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The wall lines as drawn, in metres, before any merging.
 *
 * @param count pieces inside the crop; a curve is one
 * @param faces straight lines in and around the crop, so that a room that it cuts is still found
 */
record DrawnWalls(int count, double length, Envelope box, List<WallLine> faces) {
  static final int MAX_FACES = 100_000;
  private static final double SHORTEST_M = 1e-6;
  private static final double CURVE_ERROR_M = 0.02;
  private static final double AROUND_CROP_M = 30;

  /** Stops early once there are more than {@link #MAX_FACES}. */
  static DrawnWalls of(List<Stroke> strokes, WallChoice choice, Scale scale, Envelope crop) {
    var around = new Envelope(crop);
    around.expandBy(AROUND_CROP_M);
    int count = 0;
    double length = 0;
    var box = new Envelope();
    List<WallLine> faces = new ArrayList<>();
    for (Stroke stroke : strokes) {
      Fabric fabric = choice.fabricOf(stroke);
      Coordinate[] points = scale.metres(stroke);
      List<WallLine> inside = clipped(points, fabric, crop);
      double metres = inside.stream().mapToDouble(WallLine::length).sum();
      if (metres >= SHORTEST_M) {
        count++;
        length += metres;
        inside.forEach(line -> box.expandToInclude(line.box(0)));
      }
      faces.addAll(clipped(fewer(points), fabric, around));
      if (faces.size() > MAX_FACES) {
        break;
      }
    }
    return new DrawnWalls(count, length, box, faces);
  }

  private static Coordinate[] fewer(Coordinate[] curve) {
    return curve.length == 2
        ? curve
        : DouglasPeuckerSimplifier.simplify(Areas.FACTORY.createLineString(curve), CURVE_ERROR_M)
            .getCoordinates();
  }

  private static List<WallLine> clipped(Coordinate[] points, Fabric fabric, Envelope box) {
    return IntStream.range(1, points.length)
        .mapToObj(i -> new WallLine(points[i - 1], points[i], fabric, 0).clip(box))
        .flatMap(Optional::stream)
        .toList();
  }
}
