package org.inbed.console.problems;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.inbed.console.problems.Problem.Severity;
import org.inbed.console.view.LinkView;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.ward.Ward;

/** Finds the relays that the ward cannot do without, and those with no second way ready. */
final class Redundancy {
  /** A link that loses more than this in either direction is no way round. */
  private static final double USABLE_PDR = 0.3;

  private static final int NOBODY = -1;

  private final Scene scene;
  private final Map<Integer, List<Integer>> neighbours = new TreeMap<>();

  private Redundancy(Scene scene) {
    this.scene = scene;
    for (LinkView link : LinkView.all(scene)) {
      boolean measuredUsable =
          !link.stale()
              && link.forwardPdr() != null
              && link.reversePdr() != null
              && link.worstPdr() >= USABLE_PDR;
      if (works(link.from())
          && works(link.to())
          && (measuredUsable || !link.use().equals("heard"))) {
        neighbours.computeIfAbsent(link.from(), id -> new ArrayList<>()).add(link.to());
        neighbours.computeIfAbsent(link.to(), id -> new ArrayList<>()).add(link.from());
      }
    }
  }

  static List<Problem> check(Scene scene) {
    return new Redundancy(scene).check();
  }

  private List<Problem> check() {
    List<Problem> problems = new ArrayList<>();
    BitSet connected = reachedWithout(NOBODY);
    BitSet explained = new BitSet();
    for (int relay : neighbours.keySet()) {
      if (relay != Ward.BASE_ID) {
        BitSet lost = (BitSet) connected.clone();
        lost.andNot(reachedWithout(relay));
        lost.clear(relay);
        // Until a relay has reported its neighbours, its parent merely seems to be its only way.
        if (!lost.isEmpty() && lost.stream().allMatch(this::hasReported)) {
          problems.add(singlePoint(relay, lost.stream().boxed().toList()));
          lost.stream()
              .filter(id -> neighbours.getOrDefault(id, List.of()).contains(relay))
              .forEach(explained::set);
        }
      }
    }
    for (MeshNode node : scene.network().nodes()) {
      Integer parent = node.parent();
      if (works(node.id())
          && hasReported(node.id())
          && parent != null
          && parent != Ward.BASE_ID
          && node.spare() == null
          && !explained.get(node.id())) {
        problems.add(noSpare(node.id(), parent));
      }
    }
    return problems;
  }

  private BitSet reachedWithout(int dead) {
    var reached = new BitSet();
    reached.set(Ward.BASE_ID);
    Queue<Integer> frontier = new ArrayDeque<>(List.of(Ward.BASE_ID));
    while (!frontier.isEmpty()) {
      for (int next : neighbours.getOrDefault(frontier.remove(), List.of())) {
        if (next != dead && !reached.get(next)) {
          reached.set(next);
          frontier.add(next);
        }
      }
    }
    return reached;
  }

  private boolean works(int id) {
    return scene.isFixed(id) && scene.node(id).filter(node -> node.state() == State.UP).isPresent();
  }

  private boolean hasReported(int id) {
    return scene.node(id).filter(node -> !node.neighbours().isEmpty()).isPresent();
  }

  private Problem singlePoint(int relay, List<Integer> lost) {
    Places places = scene.places();
    List<String> areas = lost.stream().map(places::area).distinct().toList();
    return new Problem(
        "single_point_of_failure",
        Severity.WARNING,
        List.of(relay),
        places.nameAndRoom(relay) + " is a single point of failure",
        "It is the only way to the base station for "
            + (lost.size() == 1 ? places.name(lost.get(0)) : lost.size() + " relays")
            + ". If it fails, nothing is heard from "
            + Places.list(areas)
            + ".",
        "Add a second relay near it, on another power circuit if you can.",
        lost.size());
  }

  private Problem noSpare(int relay, int parent) {
    Places places = scene.places();
    return new Problem(
        "no_spare_parent",
        Severity.ADVICE,
        List.of(relay),
        places.nameAndRoom(relay) + " has no spare parent",
        "No neighbour but "
            + places.name(parent)
            + " is ready to take its alarms, so a repair would take longer.",
        "Add a relay between it and the base station, or move it nearer to one.",
        0);
  }
}
