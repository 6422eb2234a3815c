package org.inbed.floorplan;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * A straight line of wall, in metres: a face as drawn, or the centre line of merged faces.
 *
 * @param halfWidth how far the merged faces lie from this line
 */
record WallLine(Coordinate from, Coordinate to, Fabric fabric, double halfWidth) {
  double length() {
    return Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
  }

  Coordinate end(int which) {
    return which == 0 ? from : to;
  }

  WallLine between(Coordinate newFrom, Coordinate newTo) {
    return new WallLine(newFrom, newTo, fabric, halfWidth);
  }

  /** The part of this line that lies in the box. */
  Optional<WallLine> clip(Envelope box) {
    if (box.contains(from) && box.contains(to)) {
      return Optional.of(this);
    }
    double enter = 0;
    double leave = 1;
    double[][] axes = {
      {from.x, to.x - from.x, box.getMinX(), box.getMaxX()},
      {from.y, to.y - from.y, box.getMinY(), box.getMaxY()}
    };
    for (double[] axis : axes) {
      if (axis[1] != 0) {
        double low = (axis[2] - axis[0]) / axis[1];
        double high = (axis[3] - axis[0]) / axis[1];
        enter = Math.max(enter, Math.min(low, high));
        leave = Math.min(leave, Math.max(low, high));
      } else if (axis[0] < axis[2] || axis[0] > axis[3]) {
        return Optional.empty();
      }
    }
    return enter < leave
        ? Optional.of(between(segment().pointAlong(enter), segment().pointAlong(leave)))
        : Optional.empty();
  }

  LineSegment segment() {
    return new LineSegment(from, to);
  }

  Envelope box(double margin) {
    var box = new Envelope(from, to);
    box.expandBy(margin);
    return box;
  }

  /** How far a point lies along this line, from its start. */
  double along(Coordinate point) {
    return ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) / length();
  }

  /** How far a point lies to the left of this line. */
  double aside(Coordinate point) {
    return ((point.y - from.y) * (to.x - from.x) - (point.x - from.x) * (to.y - from.y)) / length();
  }

  Coordinate at(double along, double aside) {
    double dx = (to.x - from.x) / length();
    double dy = (to.y - from.y) / length();
    return new Coordinate(from.x + along * dx - aside * dy, from.y + along * dy + aside * dx);
  }

  /** The sine of the angle between two lines: 0 if they are parallel. */
  double slant(WallLine other) {
    return Math.abs(aside(other.to) - aside(other.from)) / other.length();
  }
}
