package org.inbed.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Outline;
import org.inbed.coverage.Reach;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;

/**
 * A raster over the rooms. Each cell lists the nodes that hear a wearable there best, as pairs of
 * node and headroom in whole dB, so that the page can redraw the map without any relay.
 */
record HeatMap(double left, double bottom, double cell, int columns, int rows, List<int[]> cells) {
  private static final int MAX_CELLS = 60_000;
  private static final double FINEST_METRES = 0.15;
  private static final int HEARERS_KEPT = 6;

  static HeatMap of(Coverage coverage) {
    Ward ward = coverage.ward();
    var box =
        Outline.boxOf(ward.rooms().stream().flatMap(room -> room.outline().stream()).toList());
    double cell =
        Math.max(
            Math.max(FINEST_METRES, box.maxExtent() / 2000), Math.sqrt(box.getArea() / MAX_CELLS));
    int columns = (int) (box.getWidth() / cell) + 1;
    int rows = (int) (box.getHeight() / cell) + 1;
    var wanted = new BitSet();
    for (Room room : ward.rooms()) {
      var bounds = Outline.boxOf(room.outline());
      int from = (int) ((bounds.getMinX() - box.getMinX()) / cell);
      int to = (int) ((bounds.getMaxX() - box.getMinX()) / cell);
      for (int row = (int) ((bounds.getMinY() - box.getMinY()) / cell);
          row <= (bounds.getMaxY() - box.getMinY()) / cell;
          row++) {
        wanted.set(row * columns + from, row * columns + to + 1);
      }
    }
    List<Point> nodes = coverage.backhaul().nodes();
    Map<Integer, Reach> audible = new TreeMap<>();
    for (int node = 0; node < nodes.size(); node++) {
      if (coverage.backhaul().gates().reaches(node)) {
        audible.put(
            node, coverage.budget().reach(nodes.get(node), true, -coverage.budget().marginDb()));
      }
    }
    List<int[]> cells = new ArrayList<>();
    for (int i = 0; i < columns * rows; i++) {
      int row = i / columns;
      var spot =
          new Point(box.getMinX() + (i % columns + 0.5) * cell, box.getMinY() + (row + 0.5) * cell);
      cells.add(wanted.get(i) ? hearers(spot, audible, coverage) : new int[0]);
    }
    return new HeatMap(box.getMinX(), box.getMinY(), cell, columns, rows, cells);
  }

  private static int[] hearers(Point spot, Map<Integer, Reach> audible, Coverage coverage) {
    List<int[]> hearers = new ArrayList<>();
    audible.forEach(
        (node, reach) -> {
          if (reach.contains(spot)) {
            double headroom =
                coverage.budget().headroomDb(spot, coverage.backhaul().nodes().get(node), true);
            hearers.add(
                new int[] {node, (int) Math.floor(headroom - coverage.budget().marginDb())});
          }
        });
    hearers.sort(Comparator.comparingInt(pair -> -pair[1]));
    return hearers.stream().limit(HEARERS_KEPT).flatMapToInt(Arrays::stream).toArray();
  }
}
