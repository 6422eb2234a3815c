package org.inbed.sim.medium;

import org.inbed.sim.air.Normal;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Point;

/**
 * The loss that the floor plan does not explain: a normal field over pairs of places, one for each
 * channel, the same in both directions and continuous in both ends. Nothing is stored.
 *
 * <p>On measured testbeds about half of the variance is gone when one end moves 0.6 m, and the rest
 * lasts about 4 m. So the field is the sum of a fine and a coarse lattice.
 */
public final class Shadowing {
  private static final double FINE_METRES = 0.5;
  private static final double COARSE_METRES = 4;
  private static final double NONE_WITHIN_METRES = 0.2;
  private static final double FULL_FROM_METRES = 1;

  private final double sigmaDb;
  private final long key;

  public Shadowing(double sigmaDb, Rng rng) {
    this.sigmaDb = sigmaDb;
    this.key = rng.nextLong();
  }

  public double lossDb(Point a, Point b, int channel) {
    double share = (a.distanceTo(b) - NONE_WITHIN_METRES) / (FULL_FROM_METRES - NONE_WITHIN_METRES);
    if (sigmaDb == 0 || share <= 0) {
      return 0;
    }
    // A fixed order of the ends makes even the rounding symmetric.
    boolean ordered = a.x() < b.x() || (a.x() == b.x() && a.y() <= b.y());
    Point first = ordered ? a : b;
    Point second = ordered ? b : a;
    double fine = field(Rng.hash(key, 2L * channel), FINE_METRES, first, second);
    double coarse = field(Rng.hash(key, 2L * channel + 1), COARSE_METRES, first, second);
    return sigmaDb * Math.min(1, share) * (fine + coarse) / Math.sqrt(2);
  }

  /** Interpolates a deviate that belongs to each unordered pair of lattice points. */
  private static double field(long key, double spacing, Point a, Point b) {
    Corners one = new Corners(key, spacing, a);
    Corners other = new Corners(key, spacing, b);
    double sum = 0;
    double variance = 0;
    double shared = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        double weight = one.weights[i] * other.weights[j];
        sum += weight * Normal.of(Rng.hash(key, one.names[i] + other.names[j]));
        if (one.names[i] == other.names[j]) {
          shared += weight;
        } else {
          variance += weight * weight;
        }
      }
    }
    // Where the ends share corners, some pairs were counted twice; the square allows for that.
    return sum / Math.sqrt(variance + shared * shared);
  }

  /** The four lattice points around a place, on a lattice that the key has shifted. */
  private static final class Corners {
    final long[] names = new long[4];
    final double[] weights = new double[4];

    Corners(long key, double spacing, Point place) {
      double x = place.x() / spacing + Rng.unit(key);
      double y = place.y() / spacing + Rng.unit(key << 32);
      long column = (long) Math.floor(x);
      long row = (long) Math.floor(y);
      for (int i = 0; i < 4; i++) {
        long cornerX = column + (i & 1);
        long cornerY = row + (i >> 1);
        names[i] = Rng.hash(key, (cornerX << 32) + cornerY);
        weights[i] = (1 - Math.abs(x - cornerX)) * (1 - Math.abs(y - cornerY));
      }
    }
  }
}
