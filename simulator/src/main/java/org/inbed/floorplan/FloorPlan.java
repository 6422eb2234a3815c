package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.ward.Materials;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.locationtech.jts.geom.Coordinate;

/** A drawing once it is understood. Lengths are metres from the drawing's own origin. */
record FloorPlan(
    Scale scale,
    Layers layers,
    WallChoice choice,
    DrawnWalls drawn,
    List<WallLine> walls,
    List<Space> rooms,
    List<String> warnings) {

  /** Leaves the low IDs to the relays. */
  private static final int FIRST_WEARABLE_ID = 1001;

  private static final double FAR_FROM_ORIGIN_M = 2000;

  /** The place that becomes the ward's 0, 0. It moves only for a plan in map coordinates. */
  Coordinate origin() {
    var corner =
        new Coordinate(Math.floor(drawn.box().getMinX()), Math.floor(drawn.box().getMinY()));
    return corner.distance(new Coordinate()) > FAR_FROM_ORIGIN_M ? corner : new Coordinate();
  }

  double floorArea() {
    return rooms.stream().mapToDouble(room -> room.outline().getArea()).sum();
  }

  int beds() {
    return rooms.stream().mapToInt(room -> room.beds().size()).sum();
  }

  /** The ward, with a wearable in every bed. */
  Ward toWard(String name) {
    Materials materials = Materials.DEFAULTS;
    if (walls.stream().anyMatch(wall -> wall.fabric().equals(Fabric.UNKNOWN))) {
      materials = materials.with(Fabric.UNKNOWN.material().orElseThrow(), Fabric.UNKNOWN.lossDb());
    }
    List<Room> wardRooms = rooms.stream().map(this::room).toList();
    List<Wearable> wearables = new ArrayList<>();
    for (Room room : wardRooms) {
      for (Point bed : room.beds()) {
        wearables.add(Wearable.of(FIRST_WEARABLE_ID + wearables.size(), bed));
      }
    }
    return Ward.named(name)
        .withMaterials(materials)
        .withWalls(walls.stream().map(this::wall).filter(wall -> wall.length() > 0).toList())
        .withRooms(wardRooms)
        .withWearables(wearables);
  }

  private Wall wall(WallLine line) {
    return new Wall(
        point(line.from()), point(line.to()), line.fabric().material(), line.fabric().lossDb());
  }

  private Room room(Space space) {
    Coordinate[] ring = space.outline().getExteriorRing().getCoordinates();
    return new Room(
        space.name(),
        Arrays.stream(ring, 1, ring.length).map(this::point).toList(),
        space.beds().stream().map(this::point).toList());
  }

  private Point point(Coordinate at) {
    Coordinate origin = origin();
    return new Point(at.x - origin.x, at.y - origin.y).roundedToCentimetres();
  }
}
