package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;

/** Finds the gaps that doors and windows leave: from a wall's free end straight on to the next. */
final class Doorways {
  private static final double WIDEST_M = 2.3;

  /** Walls this close already shut a room. */
  private static final double TOUCHING_M = 0.1;

  /** How far to the side the opposite jamb may stand. */
  private static final double ASKEW_M = 0.25;

  private final LineIndex<WallLine> nearby = new LineIndex<>();

  private Doorways(List<WallLine> walls) {
    walls.forEach(wall -> nearby.add(wall, wall));
  }

  /** A line across each gap; one between two free ends is found from both. */
  static List<WallLine> across(List<WallLine> walls) {
    var doorways = new Doorways(walls);
    List<WallLine> gaps = new ArrayList<>();
    for (WallLine wall : walls) {
      doorways.beyondEnd(wall, wall).ifPresent(gaps::add);
      doorways.beyondEnd(wall.between(wall.to(), wall.from()), wall).ifPresent(gaps::add);
    }
    return gaps;
  }

  private Optional<WallLine> beyondEnd(WallLine heading, WallLine wall) {
    Coordinate end = heading.to();
    WallLine ray = heading.between(end, heading.at(heading.length() + WIDEST_M, 0));
    Coordinate nearest = null;
    for (WallLine other : nearby.near(ray.box(ASKEW_M))) {
      if (other.equals(wall)) {
        continue;
      }
      boolean isJamb = other.length() < 2 * ASKEW_M;
      if (!isJamb && other.segment().distance(end) <= TOUCHING_M) {
        return Optional.empty();
      }
      Coordinate hit = ray.segment().intersection(other.segment());
      for (Coordinate point : hit != null ? List.of(hit) : List.of(other.from(), other.to())) {
        double ahead = ray.along(point);
        if (ahead > TOUCHING_M
            && ahead <= WIDEST_M
            && Math.abs(ray.aside(point)) <= ASKEW_M
            && (nearest == null || ahead < ray.along(nearest))) {
          nearest = point;
        }
      }
    }
    return nearest == null ? Optional.empty() : Optional.of(wall.between(end, nearest));
  }
}
