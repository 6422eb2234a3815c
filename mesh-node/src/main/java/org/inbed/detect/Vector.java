package org.inbed.detect;

/** In the body frame x runs towards the head, y to the wearer's right and z out of the front. */
public record Vector(double x, double y, double z) {
  static final Vector ZERO = new Vector(0, 0, 0);

  public double magnitude() {
    return Math.sqrt(dot(this));
  }

  public Vector times(double factor) {
    return new Vector(x * factor, y * factor, z * factor);
  }

  public Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Degrees: 0 flat, 90 upright, negative with the knee above the hip. */
  double elevation() {
    return degreesAbove(x, y, z);
  }

  double degreesTo(Vector other) {
    return Math.toDegrees(StrictMath.atan2(cross(other).magnitude(), dot(other)));
  }

  double largestAxis() {
    return Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
  }

  boolean isFinite() {
    return Double.isFinite(dot(this));
  }

  /** The angle between the horizontal and the axis that reads {@code axis}. */
  static double degreesAbove(double axis, double second, double third) {
    return Math.toDegrees(StrictMath.atan2(axis, Math.sqrt(second * second + third * third)));
  }
}
