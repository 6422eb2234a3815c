package org.inbed.floorplan.drawing;

import java.util.Arrays;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.locationtech.jts.geom.Coordinate;

/** Turns curves into chains of points: x0, y0, x1, y1 and so on. */
final class Curves {
  /** A chain with steps of 7.5 degrees is 0.07 % shorter than its arc. */
  private static final double STEP = Math.PI / 24;

  private static final int STEPS_PER_SPAN = 12;

  private Curves() {}

  /** The anticlockwise turn between two angles; equal angles make a full turn. */
  static double sweep(double start, double end) {
    double turn = 2 * Math.PI;
    double sweep = ((end - start) % turn + turn) % turn;
    return sweep < 1e-6 ? turn : sweep;
  }

  static double[] arc(Coordinate centre, double radius, double start, double sweep) {
    return ellipse(centre, new Coordinate(radius, 0), new Coordinate(0, radius), start, sweep);
  }

  static double[] ellipse(
      Coordinate centre, Coordinate major, Coordinate minor, double start, double sweep) {
    int steps = Math.max(2, (int) Math.ceil(Math.abs(sweep) / STEP - 1e-9));
    double[] xy = new double[2 * steps + 2];
    for (int i = 0; i <= steps; i++) {
      double cos = StrictMath.cos(start + sweep * i / steps);
      double sin = StrictMath.sin(start + sweep * i / steps);
      xy[2 * i] = centre.x + major.x * cos + minor.x * sin;
      xy[2 * i + 1] = centre.y + major.y * cos + minor.y * sin;
    }
    return xy;
  }

  /** A polyline's piece. Its bulge is the tangent of a quarter of the angle that it turns by. */
  static double[] bulged(Coordinate from, Coordinate to, double bulge) {
    if (Math.abs(bulge) < 1e-6) {
      return new double[] {from.x, from.y, to.x, to.y};
    }
    double aside = (1 / bulge - bulge) / 4;
    var centre =
        new Coordinate(
            (from.x + to.x) / 2 - aside * (to.y - from.y),
            (from.y + to.y) / 2 + aside * (to.x - from.x));
    double start = StrictMath.atan2(from.y - centre.y, from.x - centre.x);
    return arc(centre, centre.distance(from), start, 4 * StrictMath.atan(bulge));
  }

  /** The natural cubic spline through points, which CAD programs draw for fit points. */
  static double[] through(Coordinate[] points) {
    if (points.length < 3) {
      return points.length < 2 ? new double[0] : bulged(points[0], points[1], 0);
    }
    double[] along = new double[points.length];
    for (int i = 1; i < points.length; i++) {
      along[i] = Math.nextUp(along[i - 1] + Math.max(1e-9, points[i].distance(points[i - 1])));
    }
    double[] xy = new double[2 * ((points.length - 1) * STEPS_PER_SPAN + 1)];
    for (int axis : new int[] {Coordinate.X, Coordinate.Y}) {
      double[] values = Arrays.stream(points).mapToDouble(p -> p.getOrdinate(axis)).toArray();
      PolynomialFunction[] spans =
          new SplineInterpolator().interpolate(along, values).getPolynomials();
      for (int step = 0; 2 * step < xy.length; step++) {
        int span = Math.min(step / STEPS_PER_SPAN, spans.length - 1);
        double share = (double) step / STEPS_PER_SPAN - span;
        xy[2 * step + axis] = spans[span].value(share * (along[span + 1] - along[span]));
      }
    }
    return xy;
  }

  /** A rational B-spline, by de Boor's algorithm. The knots must not decrease. */
  static double[] spline(int degree, double[] knots, double[] x, double[] y, double[] weights) {
    int spans = 0;
    for (int span = degree; span < x.length; span++) {
      spans += knots[span + 1] > knots[span] ? 1 : 0;
    }
    double[] xy = new double[2 * (spans * STEPS_PER_SPAN + Math.min(spans, 1))];
    double[][] points = new double[degree + 1][3];
    int filled = 0;
    for (int span = degree; span < x.length; span++) {
      double width = knots[span + 1] - knots[span];
      for (int step = filled == 0 ? 0 : 1; width > 0 && step <= STEPS_PER_SPAN; step++) {
        for (int j = 0; j <= degree; j++) {
          int i = span - degree + j;
          points[j][2] = weights.length == x.length ? weights[i] : 1;
          points[j][0] = x[i] * points[j][2];
          points[j][1] = y[i] * points[j][2];
        }
        blend(points, knots, span, knots[span] + width * step / STEPS_PER_SPAN);
        xy[filled++] = points[degree][0] / points[degree][2];
        xy[filled++] = points[degree][1] / points[degree][2];
      }
    }
    return xy;
  }

  private static void blend(double[][] points, double[] knots, int span, double at) {
    int degree = points.length - 1;
    for (int round = 1; round <= degree; round++) {
      for (int j = degree; j >= round; j--) {
        double low = knots[span - degree + j];
        double share = (at - low) / (knots[span + 1 + j - round] - low);
        for (int axis = 0; axis < 3; axis++) {
          points[j][axis] = (1 - share) * points[j - 1][axis] + share * points[j][axis];
        }
      }
    }
  }
}
