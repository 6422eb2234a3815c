package org.inbed.ward;

import org.inbed.input.Numbers;

/** A place on the floor, in metres. */
public record Point(double x, double y) {
  /** No coordinate in a ward file lies further from the origin. */
  public static final double MAX_COORDINATE = 100_000;

  public Point {
    // Adding zero turns -0.0 into 0.0, which records would otherwise tell apart.
    x += 0.0;
    y += 0.0;
  }

  public double distanceTo(Point other) {
    double dx = x - other.x;
    double dy = y - other.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The point that lies the given share of the way from here to {@code other}. */
  public Point toward(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }

  public Point roundedToCentimetres() {
    return new Point(Math.round(x * 100) / 100.0, Math.round(y * 100) / 100.0);
  }

  @Override
  public String toString() {
    return "[" + Numbers.format(x) + ", " + Numbers.format(y) + "]";
  }
}
