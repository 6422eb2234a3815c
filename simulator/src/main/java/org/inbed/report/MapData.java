package org.inbed.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/** What the page's script draws; {@code report.js} describes the same shape. */
record MapData(
    double margin,
    List<Wall> walls,
    List<Room> rooms,
    List<Node> nodes,
    List<Device> devices,
    List<Spot> weak,
    HeatMap heat,
    Report.@Nullable Replay replay) {

  /** The base station or a relay, and the ward without it: who changes parent, or has none. */
  record Node(
      int id,
      Point at,
      String label,
      boolean risk,
      int parent,
      double without,
      Map<Integer, Integer> reroutes) {}

  record Device(int id, Point at, String label, boolean nurse) {}

  record Spot(Point at, String label, boolean uncovered) {}

  private static final int MAX_MARKED_SPOTS = 300;

  static MapData of(Report report, Coverage coverage) {
    Ward ward = coverage.ward();
    int[] parents = coverage.backhaul().parents(Backhaul.NO_NODE);
    List<Node> nodes = new ArrayList<>();
    for (int node = 0; node < parents.length; node++) {
      int[] after = node == 0 ? parents : coverage.backhaul().parents(node);
      Map<Integer, Integer> reroutes = new TreeMap<>();
      IntStream.range(0, after.length)
          .filter(i -> after[i] != parents[i])
          .forEach(i -> reroutes.put(i, after[i]));
      int id = coverage.idOf(node);
      boolean risk = ward.relay(id).flatMap(Relay::riskArea).isPresent();
      nodes.add(
          new Node(
              id,
              coverage.backhaul().nodes().get(node),
              label(ward, id),
              risk,
              parents[node],
              coverage.shareWithout(node),
              reroutes));
    }
    List<Device> devices = new ArrayList<>();
    ward.wearables()
        .forEach(w -> devices.add(new Device(w.id(), w.at(), label(ward, w.id()), false)));
    ward.nurses().forEach(n -> devices.add(new Device(n.id(), n.at(), label(ward, n.id()), true)));
    List<Spot> weak =
        report.weakSpots().stream()
            .limit(MAX_MARKED_SPOTS)
            .map(
                spot ->
                    new Spot(
                        spot.gap().at(),
                        spot.gap().place() + ": " + spot.why(),
                        spot.gap().uncovered()))
            .toList();
    return new MapData(
        coverage.budget().marginDb(),
        ward.walls().stream().map(w -> new Wall(w.from(), w.to())).toList(),
        ward.rooms(),
        nodes,
        devices,
        weak,
        HeatMap.of(coverage),
        report.replay().orElse(null));
  }

  record Wall(Point from, Point to) {}

  /** Such as "wearable 42 (Room 2, bed 1)". */
  static String label(Ward ward, int id) {
    String device =
        id == Ward.BASE_ID
            ? "base station"
            : ward.kindOf(id).map(kind -> kind.word()).orElse("device") + " " + id;
    return device + ward.placeOf(id).map(at -> " (" + placeName(ward, id, at) + ")").orElse("");
  }

  static String placeName(Ward ward, int id, Point at) {
    return ward.wearable(id).isPresent()
        ? ward.nameOf(at)
        : ward.roomAt(at).map(Room::name).orElse("outside the rooms");
  }
}
