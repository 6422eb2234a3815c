package org.inbed.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.input.Numbers;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** How much of a ward is covered, with all relays working and with each one failed. */
public final class Coverage {
  /** A gap in the making: its area so far, and its longest strip. */
  private record Tally(double areaM2, double longest, Point at, List<Integer> dependsOn) {
    Tally plus(Tally other) {
      Tally wider = other.longest > longest ? other : this;
      return new Tally(areaM2 + other.areaM2, wider.longest, wider.at, wider.dependsOn);
    }
  }

  private record GapKey(int room, boolean uncovered) {}

  private final Ward ward;
  private final LinkBudget budget;
  private final Backhaul backhaul;
  private final List<Gap> gaps = new ArrayList<>();
  private final double[] lostWithNodeM2;
  private double areaM2;
  private double uncoveredM2;

  /** The ward must have a base station. */
  public Coverage(Ward ward, double marginDb) {
    this.ward = ward;
    budget = new LinkBudget(ward, marginDb);
    List<Point> nodes = new ArrayList<>(List.of(ward.requireBase(ward.name())));
    ward.relays().forEach(relay -> nodes.add(relay.at()));
    backhaul = new Backhaul(budget, nodes);
    lostWithNodeM2 = new double[nodes.size()];
    checkBeds();
    scanRooms();
    gaps.sort(Comparator.comparing(gap -> !gap.uncovered()));
  }

  /** The single spots that must be covered, whether or not they lie in a room. */
  public static List<Point> patientSpots(Ward ward) {
    return Stream.concat(
            ward.rooms().stream().flatMap(room -> room.beds().stream()),
            ward.wearables().stream().map(Wearable::at))
        .distinct()
        .toList();
  }

  private void checkBeds() {
    double reach = budget.clearReachMetres(true);
    for (Point bed : patientSpots(ward)) {
      int[] hearers =
          connectedNodes()
              .filter(node -> bed.distanceTo(backhaul.nodes().get(node)) <= reach)
              .filter(
                  node ->
                      budget.headroomDb(bed, backhaul.nodes().get(node), true) >= budget.marginDb())
              .toArray();
      List<Integer> critical = criticalNodes(hearers);
      if (hearers.length == 0 || !critical.isEmpty()) {
        gaps.add(new Gap(ward.nameOf(bed), bed, 0, critical.stream().map(this::idOf).toList()));
      }
    }
  }

  private void scanRooms() {
    var floor = new Floor(ward);
    double spacing = floor.finestMetres();
    Map<Integer, Outline> regions = new LinkedHashMap<>();
    connectedNodes()
        .forEach(
            node -> regions.put(node, budget.reach(backhaul.nodes().get(node), true, 0).outline()));
    Map<GapKey, Tally> tallies = new LinkedHashMap<>();
    for (Floor.Tile tile : floor.tiles()) {
      List<Integer> near =
          regions.entrySet().stream()
              .filter(region -> tile.touches(region.getValue()))
              .map(Map.Entry::getKey)
              .toList();
      Map<BitSet, List<Integer>> known = new HashMap<>();
      floor.scan(
          tile,
          near.stream().map(regions::get).toList(),
          spacing,
          (from, to, room, hearers) -> {
            double length = from.distanceTo(to);
            double area = length * spacing / 2;
            List<Integer> critical = known.get(hearers);
            if (critical == null) {
              critical = criticalNodes(hearers.stream().map(near::get).toArray());
              known.put((BitSet) hearers.clone(), critical);
            }
            areaM2 += area;
            uncoveredM2 += hearers.isEmpty() ? area : 0;
            for (int node : critical) {
              lostWithNodeM2[node] += area;
            }
            if (hearers.isEmpty() || !critical.isEmpty()) {
              var tally = new Tally(area, length, from.toward(to, 0.5), critical);
              tallies.merge(new GapKey(room, hearers.isEmpty()), tally, Tally::plus);
            }
          });
    }
    tallies.entrySet().stream()
        .map(
            entry ->
                new Gap(
                    ward.rooms().get(entry.getKey().room()).name(),
                    entry.getValue().at(),
                    entry.getValue().areaM2(),
                    entry.getValue().dependsOn().stream().map(this::idOf).toList()))
        .sorted(Comparator.comparingDouble(gap -> -gap.areaM2()))
        .forEach(gaps::add);
  }

  private IntStream connectedNodes() {
    return IntStream.range(0, backhaul.nodes().size()).filter(backhaul.gates()::reaches);
  }

  /** The relays whose failure takes away every one of the hearers. */
  private List<Integer> criticalNodes(int[] hearers) {
    Gates gates = backhaul.gates();
    List<Integer> critical = new ArrayList<>();
    for (int node = hearers.length == 0 ? 0 : hearers[0]; node != 0; node = gates.gate(node)) {
      int failed = node;
      if (Arrays.stream(hearers).noneMatch(hearer -> gates.reachesWithout(hearer, failed))) {
        critical.add(failed);
      }
    }
    return critical;
  }

  /** Node 0 is the base station; the relays follow in the ward's order. */
  public int idOf(int node) {
    return node == 0 ? Ward.BASE_ID : ward.relays().get(node - 1).id();
  }

  public Ward ward() {
    return ward;
  }

  public LinkBudget budget() {
    return budget;
  }

  public Backhaul backhaul() {
    return backhaul;
  }

  public double areaM2() {
    return areaM2;
  }

  /** The covered share of the rooms' area. */
  public double share() {
    return shareWithout(0);
  }

  public double shareWithout(int node) {
    return areaM2 == 0 ? 1 : Math.max(0, 1 - (uncoveredM2 + lostWithNodeM2[node]) / areaM2);
  }

  public double shareAfterWorstFailure() {
    return IntStream.range(0, lostWithNodeM2.length)
        .mapToDouble(this::shareWithout)
        .min()
        .orElseThrow();
  }

  /** Those that are not covered at all come first. Empty when the ward survives any failure. */
  public List<Gap> gaps() {
    return List.copyOf(gaps);
  }

  /** Rounds down, so that only full coverage reads as 100 %. */
  public static String percent(double share) {
    return Numbers.format(Math.floor(share * 1000) / 10) + " %";
  }
}
