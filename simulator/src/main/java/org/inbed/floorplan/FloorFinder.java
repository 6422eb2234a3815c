package org.inbed.floorplan;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Finds the floor from the walls alone. In doubt an area counts as floor: a spot covered in vain
 * costs a relay, and one left out could cost an alarm.
 */
final class FloorFinder {
  private static final double HALF_WALL_M = 0.1;
  private static final double SMALLEST_ROOM_M2 = 0.8;
  private static final double NARROWEST_ROOM_M = 0.5;

  /** A smaller hole in a room is a column or a screen. */
  private static final double SMALLEST_ISLAND_M2 = 3;

  private static final int SPARE_CROSSINGS = 5000;

  private FloorFinder() {}

  /**
   * The spaces between the walls, with the doorways shut.
   *
   * @param widestOpening a gap in the outer wall up to this many metres still encloses a floor
   */
  static List<Polygon> rooms(List<WallLine> walls, List<WallLine> doorways, double widestOpening) {
    requireFewCrossings(walls);
    Geometry solid =
        Areas.union(
            Stream.concat(walls.stream(), doorways.stream())
                .map(line -> Areas.strip(line, HALF_WALL_M))
                .toList());
    Geometry enclosed = Areas.withoutHoles(solid);
    Geometry swollen =
        Areas.union(
            Areas.polygons(enclosed).stream().map(p -> Areas.grow(p, widestOpening / 2)).toList());
    // Shrunk a little more than it grew, so that no sliver is left outside the outer walls.
    Geometry closed = Areas.grow(Areas.withoutHoles(swollen), -widestOpening / 2 - HALF_WALL_M);
    Geometry footprint = Areas.union(List.of(enclosed, closed));
    return Areas.difference(footprint, solid).stream()
        .filter(FloorFinder::holdsAPerson)
        .flatMap(room -> withoutIslands(room).stream())
        .map(room -> (Polygon) TopologyPreservingSimplifier.simplify(room, HALF_WALL_M / 2))
        .toList();
  }

  /** The groups of rooms that lie more than {@code gap} apart, as hulls from left to right. */
  static List<Geometry> separateParts(List<Polygon> rooms, double gap) {
    Geometry groups =
        Areas.union(rooms.stream().map(room -> Areas.grow(room.getEnvelope(), gap / 2)).toList());
    return Areas.polygons(groups).stream()
        .map(PreparedGeometryFactory::prepare)
        .map(group -> rooms.stream().filter(group::intersects).toList())
        .map(group -> Areas.FACTORY.buildGeometry(group).convexHull())
        .sorted(comparingDouble(hull -> hull.getEnvelopeInternal().getMinX()))
        .toList();
  }

  /** Hatching that was exploded onto a wall layer would make millions of rooms. */
  private static void requireFewCrossings(List<WallLine> walls) {
    var index = new LineIndex<WallLine>();
    long crossings = 0;
    for (WallLine wall : walls) {
      crossings +=
          index.near(wall.box(0)).stream()
              .filter(other -> other.segment().intersection(wall.segment()) != null)
              .count();
      if (crossings > SPARE_CROSSINGS + 2L * walls.size()) {
        throw new LineIndex.Tangled();
      }
      index.add(wall, wall);
    }
  }

  static boolean holdsAPerson(Polygon room) {
    return room.getArea() >= SMALLEST_ROOM_M2 && !room.buffer(-NARROWEST_ROOM_M / 2, 2).isEmpty();
  }

  /** A ward's room has one outline, so a corridor around other rooms is cut in two at them. */
  private static List<Polygon> withoutIslands(Polygon room) {
    LinearRing[] islands =
        IntStream.range(0, room.getNumInteriorRing())
            .mapToObj(room::getInteriorRingN)
            .filter(ring -> isIsland(Areas.FACTORY.createPolygon(ring)))
            .sorted(comparingDouble(ring -> ring.getEnvelopeInternal().centre().x))
            .toArray(LinearRing[]::new);
    Polygon whole = Areas.FACTORY.createPolygon(room.getExteriorRing(), islands);
    if (islands.length == 0) {
      return List.of(whole);
    }
    double cut = islands[islands.length / 2].getEnvelopeInternal().centre().x;
    Envelope box = room.getEnvelopeInternal();
    List<Polygon> pieces = new ArrayList<>();
    for (double side : new double[] {box.getMinX() - 1, box.getMaxX() + 1}) {
      for (Polygon half :
          Areas.clip(whole, new Envelope(side, cut, box.getMinY() - 1, box.getMaxY() + 1))) {
        pieces.addAll(withoutIslands(half));
      }
    }
    return pieces;
  }

  private static boolean isIsland(Polygon hole) {
    return hole.getArea() >= SMALLEST_ISLAND_M2 && holdsAPerson(hole);
  }
}
