package org.inbed.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.store.Store;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** The floor and the past of the ward on which the console is measured. */
final class LargeWard {
  private static final int BATCH = 10_000;

  private LargeWard() {}

  /** Rooms of 12 m in rows of 20, each with a relay, and a bed in every other. */
  static Ward of(int relayCount) {
    List<Room> rooms = new ArrayList<>();
    List<Wall> walls = new ArrayList<>();
    List<Relay> relays = new ArrayList<>();
    List<Wearable> wearables = new ArrayList<>();
    for (int i = 0; i < relayCount; i++) {
      int x = i % 20 * 12;
      int y = i / 20 * 12;
      List<Point> corners =
          List.of(
              new Point(x, y),
              new Point(x + 12, y),
              new Point(x + 12, y + 12),
              new Point(x, y + 12));
      List<Point> beds = i % 2 == 0 ? List.of(new Point(x + 3, y + 3)) : List.of();
      rooms.add(new Room("Room " + (i + 1), corners, beds));
      walls.add(Wall.of(corners.get(0), corners.get(1), 5));
      walls.add(Wall.of(corners.get(0), corners.get(3), 5));
      relays.add(Relay.of(i + 1, new Point(x + 6, y + 7)));
      beds.forEach(bed -> wearables.add(Wearable.of(1001 + wearables.size(), bed)));
    }
    return Ward.named("Large ward")
        .withRooms(rooms)
        .withWalls(walls)
        .withRelays(relays)
        .withWearables(wearables)
        .withBase(new Point(6 * Math.min(relayCount, 20) + 2, relayCount / 20 * 6 + 2));
  }

  static void fillLog(Path database, Ward ward, int events) {
    try (Store store = Store.open(database)) {
      for (int from = 0; from < events; from += BATCH) {
        List<LogEntry> entries =
            IntStream.range(from, Math.min(events, from + BATCH))
                .mapToObj(n -> entry(n, ward.wearables().get(n % ward.wearables().size())))
                .toList();
        store.commit(new Commit(entries, new byte[0]), 0);
      }
    }
  }

  private static LogEntry entry(int n, Wearable wearable) {
    return new LogEntry(
        0,
        LogEntry.What.RAISED,
        AlarmKind.RISING,
        wearable.id(),
        0,
        0,
        Priority.MEDIUM,
        1,
        -70,
        40,
        "",
        "entry " + n);
  }
}
