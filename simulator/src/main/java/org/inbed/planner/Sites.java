package org.inbed.planner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.LinkBudget;
import org.inbed.coverage.Outline;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.locationtech.jts.geom.Envelope;

/**
 * The places where a relay may stand, by number. The first {@link #hubs} of them are spread thinly,
 * and are the only ones tried as stepping stones between relays. The very first are taken already:
 * by the kept relays, and then by the base station if the ward has one.
 */
final class Sites {
  private static final int MAX_SITES = 40_000;
  private static final int MAX_HUBS = 3_000;
  private static final double WALL_CLEARANCE_METRES = 0.12;
  private static final double SAME_PLACE_METRES = 0.1;
  private static final int FEWEST_PER_ROOM = 4;

  private final List<Point> points;
  private final int taken;
  private final int hubs;
  private final double hubSpacing;
  private final double bucketMetres;
  private final Map<List<Integer>, IntList> buckets = new HashMap<>();

  Sites(
      Ward ward,
      List<Point> taken,
      PlanOptions.Mounting mounting,
      List<Room> avoided,
      LinkBudget budget) {
    List<Room> areas =
        mounting == PlanOptions.Mounting.ANYWHERE ? withSurroundings(ward) : ward.rooms();
    double area = areas.stream().mapToDouble(Room::area).sum();
    double reach = budget.clearReachMetres(true);
    double spacing = Math.max(Math.min(1, Math.max(0.25, reach / 30)), Math.sqrt(area / MAX_SITES));
    hubSpacing = Math.max(3 * spacing, Math.sqrt(area / MAX_HUBS));
    Set<Point> free = new LinkedHashSet<>();
    Set<Point> others = new LinkedHashSet<>();
    if (mounting == PlanOptions.Mounting.SOCKETS) {
      free.addAll(ward.sockets());
    } else {
      for (Room room : areas) {
        List<Point> grid = mountable(room, spacing, budget);
        Set<List<Integer>> cellsWithHub = new HashSet<>();
        for (int i = 0; i < grid.size(); i++) {
          // Two in even the smallest room, so that a path through it can have a spare.
          boolean hub = cellsWithHub.add(cell(grid.get(i), hubSpacing)) || i == grid.size() - 1;
          (hub ? free : others).add(grid.get(i));
        }
      }
      others.removeAll(free);
    }
    Predicate<Point> barred =
        site ->
            taken.stream().anyMatch(t -> t.distanceTo(site) < SAME_PLACE_METRES)
                || avoided.stream().anyMatch(room -> room.contains(site));
    free.removeIf(barred);
    others.removeIf(barred);
    points = Stream.of(taken, free, others).flatMap(Collection::stream).toList();
    this.taken = taken.size();
    hubs = taken.size() + free.size();
    bucketMetres = Math.max(hubSpacing, reach / 3);
    for (int site = 0; site < points.size(); site++) {
      buckets.computeIfAbsent(cell(points.get(site), bucketMetres), key -> new IntList()).add(site);
    }
  }

  /** The rooms, and the rectangle around the whole ward as one more. */
  private static List<Room> withSurroundings(Ward ward) {
    List<Point> all = new ArrayList<>(Coverage.patientSpots(ward));
    ward.rooms().forEach(room -> all.addAll(room.outline()));
    ward.relays().forEach(relay -> all.add(relay.at()));
    ward.base().ifPresent(all::add);
    Envelope box = Outline.boxOf(all);
    box.expandBy(1);
    List<Point> corners =
        List.of(
            new Point(box.getMinX(), box.getMinY()),
            new Point(box.getMaxX(), box.getMinY()),
            new Point(box.getMaxX(), box.getMaxY()),
            new Point(box.getMinX(), box.getMaxY()));
    return Stream.concat(ward.rooms().stream(), Stream.of(new Room("", corners, List.of())))
        .toList();
  }

  private static List<Point> mountable(Room room, double spacing, LinkBudget budget) {
    List<Point> grid = List.of();
    for (int split = 1; split <= 4 && grid.size() < FEWEST_PER_ROOM; split *= 2) {
      grid =
          grid(room, spacing / split).stream()
              .filter(site -> budget.isClearOfWalls(site, WALL_CLEARANCE_METRES))
              .toList();
    }
    return grid;
  }

  /** Whole centimetres, but off the round values at which a ray would graze the ends of walls. */
  static List<Point> grid(Room room, double spacing) {
    Envelope box = Outline.boxOf(room.outline());
    List<Point> grid = new ArrayList<>();
    for (long i = (long) Math.floor(box.getMinX() / spacing); i * spacing < box.getMaxX(); i++) {
      for (long j = (long) Math.floor(box.getMinY() / spacing); j * spacing < box.getMaxY(); j++) {
        Point spot = new Point((i + 0.46) * spacing, (j + 0.58) * spacing).roundedToCentimetres();
        if (room.contains(spot)) {
          grid.add(spot);
        }
      }
    }
    return grid;
  }

  private static List<Integer> cell(Point point, double metres) {
    return List.of((int) Math.floor(point.x() / metres), (int) Math.floor(point.y() / metres));
  }

  int size() {
    return points.size();
  }

  int taken() {
    return taken;
  }

  int hubs() {
    return hubs;
  }

  double hubSpacing() {
    return hubSpacing;
  }

  Point at(int site) {
    return points.get(site);
  }

  /** The sites that pass the test, out of at least all those within {@code metres}. */
  int[] near(Point spot, double metres, IntPredicate test) {
    if (metres > 20 * bucketMetres) {
      return IntStream.range(0, size()).filter(test).toArray();
    }
    List<Integer> low = cell(new Point(spot.x() - metres, spot.y() - metres), bucketMetres);
    List<Integer> high = cell(new Point(spot.x() + metres, spot.y() + metres), bucketMetres);
    var found = new IntList();
    for (int column = low.get(0); column <= high.get(0); column++) {
      for (int row = low.get(1); row <= high.get(1); row++) {
        IntList bucket = buckets.get(List.of(column, row));
        for (int i = 0; bucket != null && i < bucket.size(); i++) {
          if (test.test(bucket.get(i))) {
            found.add(bucket.get(i));
          }
        }
      }
    }
    return found.toArray();
  }
}
