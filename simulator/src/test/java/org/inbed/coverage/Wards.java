package org.inbed.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;

/** Floors for tests. */
public final class Wards {
  private Wards() {}

  public static Room box(String name, double x1, double y1, double x2, double y2) {
    return new Room(
        name,
        List.of(new Point(x1, y1), new Point(x2, y1), new Point(x2, y2), new Point(x1, y2)),
        List.of());
  }

  public static List<Wall> wallsAround(Room room, double lossDb) {
    List<Point> corners = room.outline();
    return IntStream.range(0, corners.size())
        .mapToObj(i -> Wall.of(corners.get(i), corners.get((i + 1) % corners.size()), lossDb))
        .toList();
  }

  /** A hall, 5 m wide, with the base station at its west end. */
  public static Ward hall(double metres) {
    return Ward.named("Test")
        .withRooms(List.of(box("Hall", 0, 0, metres, 5)))
        .withBase(new Point(1, 2.5));
  }

  /** Two overlapping rooms strewn with walls at all angles, many of which cross. */
  public static Ward jumble(long seed) {
    var random = new Random(seed);
    List<Wall> walls = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      var from = new Point(random.nextDouble(36), random.nextDouble(16));
      walls.add(
          Wall.of(
              from,
              new Point(from.x() + random.nextDouble(-7, 7), from.y() + random.nextDouble(-7, 7)),
              random.nextDouble(2, 10)));
    }
    return hall(1)
        .withRooms(List.of(box("West", 0, 0, 20, 16), box("East", 15, 3, 36, 12)))
        .withWalls(walls);
  }
}
