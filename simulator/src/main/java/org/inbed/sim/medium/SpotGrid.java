package org.inbed.sim.medium;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.inbed.ward.Point;

/** Square cells of a few radios each. A place outside the grid belongs to the nearest cell. */
final class SpotGrid {
  /**
   * Walls end a signal long before distance would. Giving up after this many radios in a row that
   * are out of reach keeps the cost of a large building linear.
   */
  static final int MAX_MISSES = 256;

  private static final int MAX_CELLS_A_SIDE = 256;

  private final double left;
  private final double bottom;
  private final double cellMetres;
  private final int columns;
  private final int rows;
  private final List<List<Spot>> cells = new ArrayList<>();

  SpotGrid(List<Point> places) {
    left = places.stream().mapToDouble(Point::x).min().orElse(0);
    bottom = places.stream().mapToDouble(Point::y).min().orElse(0);
    double width = places.stream().mapToDouble(Point::x).max().orElse(0) - left;
    double height = places.stream().mapToDouble(Point::y).max().orElse(0) - bottom;
    double smallest = Math.max(2, Math.max(width, height) / MAX_CELLS_A_SIDE);
    cellMetres = Math.max(smallest, Math.sqrt(2 * width * height / (places.size() + 1)));
    columns = (int) (width / cellMetres) + 1;
    rows = (int) (height / cellMetres) + 1;
    for (int i = 0; i < columns * rows; i++) {
      cells.add(new ArrayList<>());
    }
  }

  void put(Spot spot, Point at) {
    if (spot.cell >= 0) {
      cells.get(spot.cell).remove(spot);
    }
    spot.cell = slot(at.x() - left, columns) * rows + slot(at.y() - bottom, rows);
    cells.get(spot.cell).add(spot);
  }

  /** Offers the other radios ring by ring, outward. The test says whether one was in reach. */
  void search(Spot centre, double reachMetres, Predicate<Spot> inReach) {
    int column = centre.cell / rows;
    int row = centre.cell % rows;
    double lastRing = Math.min(reachMetres / cellMetres + 1, Math.max(columns, rows));
    int misses = 0;
    for (int ring = 0; ring <= lastRing && misses < MAX_MISSES; ring++) {
      for (int x = Math.max(0, column - ring); x <= Math.min(columns - 1, column + ring); x++) {
        int step = Math.abs(x - column) == ring ? 1 : 2 * ring;
        for (int y = row - ring; y <= row + ring; y += step) {
          for (Spot other : y < 0 || y >= rows ? List.<Spot>of() : cells.get(x * rows + y)) {
            if (other.id != centre.id) {
              misses = inReach.test(other) ? 0 : misses + 1;
            }
          }
        }
      }
    }
  }

  private int slot(double offset, int slots) {
    return Math.max(0, Math.min(slots - 1, (int) (offset / cellMetres)));
  }
}
