package org.inbed.ward;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;

/** A grid of square cells over the walls, so that a ray meets only the walls along its way. */
final class WallIndex {
  private static final double TOUCH_METRES = 1e-7;
  private static final int MAX_CELLS_A_SIDE = 1024;
  private static final int MAX_ENTRIES = 1_000_000;

  private record Hit(int wall, double metresAlong, boolean atWallEnd) {}

  private final Wall[] walls;
  private final double left;
  private final double bottom;
  private final double cell;
  private final int columns;
  private final int rows;

  /** The walls of cell c are members[starts[c]] up to members[starts[c + 1]]. */
  private final int[] starts;

  private final int[] members;

  WallIndex(List<Wall> all) {
    walls = all.toArray(Wall[]::new);
    var xs = new DoubleSummaryStatistics();
    var ys = new DoubleSummaryStatistics();
    double length = 0;
    for (Wall wall : walls) {
      for (Point end : List.of(wall.from(), wall.to())) {
        xs.accept(end.x());
        ys.accept(end.y());
      }
      length += wall.length();
    }
    left = all.isEmpty() ? 0 : xs.getMin();
    bottom = all.isEmpty() ? 0 : ys.getMin();
    double width = all.isEmpty() ? 0 : xs.getMax() - left;
    double height = all.isEmpty() ? 0 : ys.getMax() - bottom;
    double smallest = Math.max(Math.max(width, height) / MAX_CELLS_A_SIDE, length / MAX_ENTRIES);
    cell = Math.max(Math.max(0.5, smallest), Math.sqrt(width * height / (walls.length + 1)));
    columns = (int) (width / cell) + 1;
    rows = (int) (height / cell) + 1;
    starts = new int[columns * rows + 1];
    for (Wall wall : walls) {
      forCellsAlong(wall.from(), wall.to(), c -> starts[c + 1]++);
    }
    for (int c = 1; c < starts.length; c++) {
      starts[c] += starts[c - 1];
    }
    members = new int[starts[starts.length - 1]];
    int[] next = starts.clone();
    for (int i = 0; i < walls.length; i++) {
      int wall = i;
      forCellsAlong(walls[i].from(), walls[i].to(), c -> members[next[c]++] = wall);
    }
  }

  List<Wall> crossed(Point one, Point other) {
    // Always cast from the same end, so that rounding cannot make a link lopsided.
    boolean ordered = one.x() < other.x() || (one.x() == other.x() && one.y() <= other.y());
    Point a = ordered ? one : other;
    Point b = ordered ? other : one;
    List<Hit> hits = new ArrayList<>();
    forCellsAlong(
        a,
        b,
        c -> {
          for (int m = starts[c]; m < starts[c + 1]; m++) {
            addHit(members[m], a, b, hits);
          }
        });
    hits.sort(
        (p, q) ->
            p.metresAlong == q.metresAlong
                ? p.wall - q.wall
                : Double.compare(p.metresAlong, q.metresAlong));
    List<Wall> crossed = new ArrayList<>(hits.size());
    Hit last = null;
    for (Hit hit : hits) {
      if (last != null && last.wall == hit.wall) {
        continue;
      }
      boolean joint =
          last != null
              && hit.metresAlong - last.metresAlong <= 2 * TOUCH_METRES
              && (hit.atWallEnd || last.atWallEnd);
      if (!joint) {
        crossed.add(walls[hit.wall]);
      } else if (walls[hit.wall].lossDb() > crossed.get(crossed.size() - 1).lossDb()) {
        crossed.set(crossed.size() - 1, walls[hit.wall]);
      }
      last = hit;
    }
    return crossed;
  }

  private void addHit(int index, Point a, Point b, List<Hit> hits) {
    Wall wall = walls[index];
    double rayX = b.x() - a.x();
    double rayY = b.y() - a.y();
    double wallX = wall.to().x() - wall.from().x();
    double wallY = wall.to().y() - wall.from().y();
    double cross = rayX * wallY - rayY * wallX;
    if (Math.abs(cross) < 1e-12) {
      return;
    }
    double gapX = wall.from().x() - a.x();
    double gapY = wall.from().y() - a.y();
    double onWall = (gapX * rayY - gapY * rayX) / cross;
    if (onWall < -0.01 || onWall > 1.01) {
      return;
    }
    double rayMetres = a.distanceTo(b);
    double along = rayMetres * (gapX * wallY - gapY * wallX) / cross;
    double fromWallEnd = Math.min(onWall, 1 - onWall) * wall.length();
    if (along > TOUCH_METRES && along < rayMetres - TOUCH_METRES && fromWallEnd >= -TOUCH_METRES) {
      hits.add(new Hit(index, along, fromWallEnd <= TOUCH_METRES));
    }
  }

  private void forCellsAlong(Point a, Point b, IntConsumer visitor) {
    double pad = 10 * TOUCH_METRES;
    double minX = Math.min(a.x(), b.x());
    double maxX = Math.max(a.x(), b.x());
    boolean upright = maxX - minX < pad;
    double slope = upright ? 0 : (b.y() - a.y()) / (b.x() - a.x());
    int lastColumn = slot(maxX + pad - left, columns);
    for (int column = slot(minX - pad - left, columns); column <= lastColumn; column++) {
      double enter = Math.max(minX, left + column * cell - pad);
      double leave = Math.min(maxX, left + (column + 1) * cell + pad);
      double y1 = upright ? a.y() : a.y() + slope * (enter - a.x());
      double y2 = upright ? b.y() : a.y() + slope * (leave - a.x());
      int lastRow = slot(Math.max(y1, y2) + pad - bottom, rows);
      for (int row = slot(Math.min(y1, y2) - pad - bottom, rows); row <= lastRow; row++) {
        visitor.accept(column * rows + row);
      }
    }
  }

  private int slot(double offset, int slots) {
    return Math.max(0, Math.min(slots - 1, (int) (offset / cell)));
  }
}
