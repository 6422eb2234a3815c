package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Makes centre lines meet where their faces met, so that no signal slips through a corner. */
final class Junctions {
  private static final double CROSSING = Math.sin(Math.toRadians(25));

  private final List<WallLine> walls;
  private final LineIndex<Integer> nearby = new LineIndex<>();
  private final double widest;

  private Junctions(List<WallLine> lines) {
    walls = new ArrayList<>(lines);
    widest = lines.stream().mapToDouble(WallLine::halfWidth).max().orElse(0);
    for (int i = 0; i < lines.size(); i++) {
      nearby.add(lines.get(i), i);
    }
  }

  /** The lines come longest first; the shortest move first, and so move most. */
  static List<WallLine> join(List<WallLine> lines) {
    var junctions = new Junctions(lines);
    for (int i = lines.size() - 1; i >= 0; i--) {
      WallLine wall = lines.get(i);
      WallLine joined = wall.between(junctions.meet(i, wall.from()), junctions.meet(i, wall.to()));
      if (wall.along(joined.to()) - wall.along(joined.from()) > FaceMerger.SLOP_M) {
        junctions.walls.set(i, joined);
      }
    }
    return junctions.walls;
  }

  /** The nearest crossing with another wall, or else the nearest end of one, within reach. */
  private Coordinate meet(int index, Coordinate end) {
    WallLine wall = walls.get(index);
    var box = new Envelope(end);
    box.expandBy(3 * widest + 0.1);
    Coordinate best = end;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int otherIndex : nearby.near(box)) {
      if (otherIndex == index) {
        continue;
      }
      WallLine other = walls.get(otherIndex);
      double reach = 1.5 * Math.max(wall.halfWidth(), other.halfWidth()) + 2 * FaceMerger.SLOP_M;
      boolean crosses = wall.slant(other) >= CROSSING;
      Coordinate point =
          crosses ? wall.segment().lineIntersection(other.segment()) : nearerEnd(other, end);
      double distance = point.distance(end);
      // Only a short wall may turn to meet another's end: a long one would leave its place.
      boolean mayMove = crosses || wall.length() <= other.length() + 2 * reach;
      double cost = crosses ? distance : distance + widest;
      if (mayMove
          && distance <= reach
          && other.segment().distance(point) <= reach
          && cost < bestCost) {
        best = point;
        bestCost = cost;
      }
    }
    return best;
  }

  private static Coordinate nearerEnd(WallLine wall, Coordinate point) {
    return wall.from().distance(point) < wall.to().distance(point) ? wall.from() : wall.to();
  }
}
