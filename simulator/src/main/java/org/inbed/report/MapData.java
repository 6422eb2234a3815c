package org.inbed.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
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
    @Nullable Replay replay) {

  /** The base station or a relay, and the ward without it: who changes parent, or has none. */
  record Node(
      int id,
      Point at,
      String label,
      boolean risk,
      int parent,
      double without,
      Map<Integer, Integer> reroutes,
      String bedsLost) {}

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
              Words.device(ward, id),
              risk,
              parents[node],
              coverage.shareWithout(node),
              reroutes,
              Words.beds(
                  ward,
                  coverage.gaps().stream()
                      .filter(gap -> gap.areaM2() == 0 && gap.dependsOn().contains(id))
                      .map(Gap::at)
                      .toList())));
    }
    List<Device> devices = new ArrayList<>();
    ward.wearables()
        .forEach(w -> devices.add(new Device(w.id(), w.at(), Words.device(ward, w.id()), false)));
    ward.nurses()
        .forEach(n -> devices.add(new Device(n.id(), n.at(), Words.device(ward, n.id()), true)));
    List<Spot> weak =
        report.weakSpots().stream()
            .limit(MAX_MARKED_SPOTS)
            .map(
                spot ->
                    new Spot(
                        spot.gap().at(),
                        spot.gap().place() + ": " + spot.gap().state() + ". " + spot.why(),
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
}
