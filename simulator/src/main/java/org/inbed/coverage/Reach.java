package org.inbed.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.ward.Point;
import org.inbed.ward.Wall;

/**
 * The region that a radio reaches. Loss only grows along a ray, so the region is a star around its
 * centre. Rays to the ends of the walls cut it into sectors, within each of which the same few
 * walls are in the way.
 *
 * <p>Directions are "turns" from 0 to 4, measured along the unit diamond: they sort like angles and
 * need no trigonometry.
 */
public final class Reach {
  private static final double ON_WALL_METRES = 1e-7;

  /** An arc is drawn as chords no wider than this, which cut off 0.02 % of its radius at most. */
  private static final double WIDEST_CHORD_TURNS = 0.02;

  private static final double FINEST_TURNS = 1e-5;
  private static final double NEAREST_METRES_SQUARED = 0.01;

  /** Where a ray ends, and what ends it: a wall's number, or minus the squared reach left. */
  private record End(double turn, double x, double y, double cause) {}

  private final Point centre;
  private final double clearMetres;

  /** A spot (x, y) from the centre is behind wall w when x * normalX[w] + y * normalY[w] > 1. */
  private final double[] normalX;

  private final double[] normalY;

  /** What each wall leaves of the squared reach. */
  private final double[] shrinks;

  private final double[] edges;
  private final int[] starts;
  private final int[] sectorWalls;

  Reach(Point centre, double clearMetres, List<Wall> walls, double[] shrinks) {
    this.centre = centre;
    this.clearMetres = clearMetres;
    this.shrinks = shrinks;
    int count = walls.size();
    normalX = new double[count];
    normalY = new double[count];
    double[] turns = new double[3 * count + 2];
    for (int w = 0; w < count; w++) {
      double ax = walls.get(w).from().x() - centre.x();
      double ay = walls.get(w).from().y() - centre.y();
      double bx = walls.get(w).to().x() - centre.x();
      double by = walls.get(w).to().y() - centre.y();
      double cross = ax * by - ay * bx;
      if (Math.abs(cross) > ON_WALL_METRES * walls.get(w).length()) {
        normalX[w] = (by - ay) / cross;
        normalY[w] = (ax - bx) / cross;
        turns[3 * w] = cross > 0 ? turn(ax, ay) : turn(bx, by);
        turns[3 * w + 1] = cross > 0 ? turn(bx, by) : turn(ax, ay);
        // Cutting at its nearest point too makes a wall only recede or only approach in a sector.
        turns[3 * w + 2] = turn(normalX[w], normalY[w]);
      }
    }
    turns[3 * count + 1] = 4;
    edges = distinctSorted(turns);
    int sectors = edges.length - 1;
    int[] first = new int[count];
    int[] last = new int[count];
    starts = new int[sectors + 1];
    for (int w = 0; w < count; w++) {
      first[w] = Arrays.binarySearch(edges, turns[3 * w]) % sectors;
      last[w] = Arrays.binarySearch(edges, turns[3 * w + 1]) % sectors;
      for (int s = first[w]; s != last[w]; s = s + 1 == sectors ? 0 : s + 1) {
        starts[s + 1]++;
      }
    }
    for (int s = 0; s < sectors; s++) {
      starts[s + 1] += starts[s];
    }
    sectorWalls = new int[starts[sectors]];
    int[] next = starts.clone();
    for (int w = 0; w < count; w++) {
      for (int s = first[w]; s != last[w]; s = s + 1 == sectors ? 0 : s + 1) {
        sectorWalls[next[s]++] = w;
      }
    }
  }

  public boolean contains(Point spot) {
    double x = spot.x() - centre.x();
    double y = spot.y() - centre.y();
    double squared = Math.max(NEAREST_METRES_SQUARED, x * x + y * y);
    double left = clearMetres * clearMetres;
    if (squared > left) {
      return false;
    }
    int found = Arrays.binarySearch(edges, turn(x, y));
    int sector = Math.min(edges.length - 2, found >= 0 ? found : -found - 2);
    for (int i = starts[sector]; i < starts[sector + 1] && squared <= left; i++) {
      int w = sectorWalls[i];
      if (x * normalX[w] + y * normalY[w] > 1 + 1e-9) {
        left *= shrinks[w];
      }
    }
    return squared <= left;
  }

  /** The region's border. Shadows' edges are exact; arcs lie a hair inside the true ones. */
  public Outline outline() {
    List<End> ends = new ArrayList<>();
    for (int sector = 0; sector + 1 < edges.length; sector++) {
      End from = cast(sector, edges[sector]);
      append(ends, from);
      trace(sector, from, cast(sector, edges[sector + 1]), ends);
    }
    return new Outline(
        ends.stream().map(end -> new Point(centre.x() + end.x(), centre.y() + end.y())).toList());
  }

  private void trace(int sector, End from, End to, List<End> ends) {
    double width = to.turn() - from.turn();
    if (width < FINEST_TURNS || (from.cause() == to.cause() && width <= WIDEST_CHORD_TURNS)) {
      append(ends, to);
    } else {
      End middle = cast(sector, from.turn() + width / 2);
      trace(sector, from, middle, ends);
      trace(sector, middle, to, ends);
    }
  }

  /** Leaves out the points that add nothing: those along one wall, or close on one arc. */
  private static void append(List<End> ends, End end) {
    int n = ends.size();
    if (n >= 2
        && ends.get(n - 1).cause() == end.cause()
        && ends.get(n - 2).cause() == end.cause()
        && (end.cause() >= 0 || end.turn() - ends.get(n - 2).turn() <= WIDEST_CHORD_TURNS)) {
      ends.remove(n - 1);
    }
    ends.add(end);
  }

  private End cast(int sector, double turn) {
    double x = turn <= 2 ? 1 - turn : turn - 3;
    double y = (turn <= 2 ? 1 : -1) * (1 - Math.abs(x));
    double norm = Math.sqrt(x * x + y * y);
    int[] walls = Arrays.copyOfRange(sectorWalls, starts[sector], starts[sector + 1]);
    double left = clearMetres * clearMetres;
    for (int passed = 0; ; passed++) {
      double nearness = 0;
      for (int i = passed; i < walls.length; i++) {
        int w = walls[i];
        double inverseMetres = (x * normalX[w] + y * normalY[w]) / norm;
        if (inverseMetres > nearness) {
          nearness = inverseMetres;
          walls[i] = walls[passed];
          walls[passed] = w;
        }
      }
      if (left * nearness * nearness <= 1) {
        double scale = Math.sqrt(left) / norm;
        return new End(turn, x * scale, y * scale, -left - 1);
      }
      left *= shrinks[walls[passed]];
      if (left * nearness * nearness <= 1) {
        return new End(turn, x / norm / nearness, y / norm / nearness, walls[passed]);
      }
    }
  }

  private static double turn(double x, double y) {
    double across = x == 0 ? 0 : x / (Math.abs(x) + Math.abs(y));
    return y >= 0 ? 1 - across : 3 + across;
  }

  private static double[] distinctSorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int kept = 1;
    for (double value : sorted) {
      if (value != sorted[kept - 1]) {
        sorted[kept++] = value;
      }
    }
    return Arrays.copyOf(sorted, kept);
  }
}
