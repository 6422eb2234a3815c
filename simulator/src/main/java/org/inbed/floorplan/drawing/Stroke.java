package org.inbed.floorplan.drawing;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/** One piece as drawn: a straight line, or a curve as a chain of short ones. Immutable. */
public final class Stroke {
  private final String layer;
  private final @Nullable String material;

  /** x0, y0, x1, y1 and so on: a large drawing has a million strokes. */
  private final double[] xy;

  Stroke(String layer, @Nullable String material, double... xy) {
    this.layer = layer;
    this.material = material;
    this.xy = xy;
  }

  public String layer() {
    return layer;
  }

  /** A material's name or a loss in dB, where the file gives one for this very piece. */
  public @Nullable String material() {
    return material;
  }

  public int size() {
    return xy.length / 2;
  }

  public Coordinate point(int index) {
    return new Coordinate(xy[2 * index], xy[2 * index + 1]);
  }

  public double length() {
    double length = 0;
    for (int i = 2; i < xy.length; i += 2) {
      double dx = xy[i] - xy[i - 2];
      double dy = xy[i + 1] - xy[i - 1];
      length += Math.sqrt(dx * dx + dy * dy);
    }
    return length;
  }

  public Envelope box() {
    var box = new Envelope();
    for (int i = 0; i < xy.length; i += 2) {
      box.expandToInclude(xy[i], xy[i + 1]);
    }
    return box;
  }

  Stroke moved(AffineTransformation move, String newLayer) {
    double[] moved = new double[xy.length];
    var point = new Coordinate();
    for (int i = 0; i < xy.length; i += 2) {
      point.x = xy[i];
      point.y = xy[i + 1];
      move.transform(point, point);
      moved[i] = point.x;
      moved[i + 1] = point.y;
    }
    return new Stroke(newLayer, material, moved);
  }
}
