package org.inbed.coverage;

import java.util.List;
import org.inbed.ward.Point;
import org.locationtech.jts.geom.Envelope;

/** A closed polygon, laid out for scanning. */
public final class Outline {
  final double[] xs;
  final double[] ys;
  final Envelope box;

  Outline(List<Point> corners) {
    xs = corners.stream().mapToDouble(Point::x).toArray();
    ys = corners.stream().mapToDouble(Point::y).toArray();
    box = boxOf(corners);
  }

  public static Envelope boxOf(List<Point> points) {
    var box = new Envelope();
    points.forEach(point -> box.expandToInclude(point.x(), point.y()));
    return box;
  }
}
