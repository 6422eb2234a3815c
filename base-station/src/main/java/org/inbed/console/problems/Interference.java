package org.inbed.console.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.inbed.console.problems.Problem.Severity;
import org.inbed.console.view.LinkView;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;

/**
 * Tells a busy channel from missing acknowledgements. The first is noise at the sender; the second,
 * over a strong link, is noise at the receiver. Either way the problem names the area.
 */
final class Interference {
  /** A send fails as busy only after five busy listens in a row, so a few per cent mean a lot. */
  private static final double BUSY_SHARE = 0.02;

  private static final double NO_ACK_SHARE = 0.1;
  private static final int LEAST_FAILURES = 3;
  private static final double SAME_AREA_METRES = 20;
  private static final List<Integer> BETWEEN_WIFI = List.of(15, 20, 25, 26);

  private record Sends(long acknowledged, long unanswered, long busy) {
    Sends plus(Sends other) {
      return new Sends(
          acknowledged + other.acknowledged, unanswered + other.unanswered, busy + other.busy);
    }

    double share(long part) {
      return part / (double) Math.max(1, acknowledged + unanswered + busy);
    }

    boolean oftenBusy() {
      return busy >= LEAST_FAILURES && share(busy) >= BUSY_SHARE;
    }

    boolean oftenUnanswered() {
      return unanswered >= LEAST_FAILURES && share(unanswered) >= NO_ACK_SHARE;
    }

    String inWords() {
      return "Of "
          + (acknowledged + unanswered + busy)
          + " sends "
          + RecentCounters.LATELY
          + ", "
          + busy
          + " found the channel busy and "
          + unanswered
          + " got no acknowledgement.";
    }
  }

  private final Scene scene;
  private final Places places;
  private final Map<Integer, Sends> sends = new TreeMap<>();

  private final Set<Integer> silentLately;

  Interference(Scene scene, RecentCounters recent) {
    silentLately = recent.silentLately();
    this.scene = scene;
    this.places = scene.places();
    for (MeshNode node : scene.network().nodes()) {
      if (node.role() != Role.NURSE && node.state() == State.UP) {
        Map<String, Long> counted = recent.of(node.id());
        sends.put(
            node.id(),
            new Sends(
                counted.getOrDefault("sent", 0L),
                counted.getOrDefault("no_ack", 0L),
                counted.getOrDefault("channel_busy", 0L)));
      }
    }
  }

  List<Problem> check() {
    List<Problem> problems = new ArrayList<>();
    List<Integer> busy = having(Sends::oftenBusy);
    areas(busy).forEach(area -> problems.add(busyChannel(area)));

    Map<Integer, List<Integer>> unansweredBy = new TreeMap<>();
    for (int id : having(Sends::oftenUnanswered)) {
      scene
          .node(id)
          .filter(sender -> !calledADeadRelay(id))
          .map(MeshNode::parent)
          .filter(parent -> !busy.contains(id) && !busy.contains(parent) && isStrong(id, parent))
          .ifPresent(
              parent -> unansweredBy.computeIfAbsent(parent, p -> new ArrayList<>()).add(id));
    }
    unansweredBy.forEach((parent, children) -> problems.add(unanswered(parent, children)));
    return problems;
  }

  private List<Integer> having(Predicate<Sends> symptom) {
    return sends.entrySet().stream()
        .filter(entry -> symptom.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The counts do not say who failed to answer, and a neighbour's outage explains them best. */
  private boolean calledADeadRelay(int sender) {
    return silentLately.stream()
        .anyMatch(dead -> LinkView.between(sender, dead, scene).rssiDbm() != null);
  }

  /** A faint link explains its own losses, and is reported as weak. */
  private boolean isStrong(int from, int to) {
    LinkView link = LinkView.between(from, to, scene);
    return !link.stale() && !RelayChecks.isFaint(link.rssiDbm(), scene);
  }

  /** Nodes that stand near each other hear the same noise, and make one problem. */
  private List<List<Integer>> areas(List<Integer> nodes) {
    List<List<Integer>> areas = new ArrayList<>();
    List<Integer> left = new ArrayList<>(nodes);
    while (!left.isEmpty()) {
      List<Integer> area = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < area.size(); i++) {
        int member = area.get(i);
        List<Integer> near = left.stream().filter(other -> areNear(member, other)).toList();
        area.addAll(near);
        left.removeAll(near);
      }
      areas.add(area);
    }
    return areas;
  }

  private boolean areNear(int a, int b) {
    return places
        .at(a)
        .flatMap(here -> places.at(b).map(here::distanceTo))
        .filter(metres -> metres <= SAME_AREA_METRES)
        .isPresent();
  }

  private Problem busyChannel(List<Integer> nodes) {
    Sends total = total(nodes);
    return new Problem(
        "busy_channel",
        Severity.WARNING,
        nodes,
        "The radio channel is busy around "
            + Places.list(nodes.stream().map(places::area).distinct().toList()),
        "Wi-Fi or another transmitter is probably using it near "
            + names(nodes)
            + ". "
            + total.inWords(),
        "Move the Wi-Fi access point there or change its channel, or " + otherChannel(),
        nodes.size() + total.share(total.busy()));
  }

  private Problem unanswered(int receiver, List<Integer> senders) {
    Sends total = total(senders);
    return new Problem(
        "no_acknowledgement",
        Severity.WARNING,
        Stream.concat(Stream.of(receiver), senders.stream()).toList(),
        places.nameAndRoom(receiver) + " misses frames from " + names(senders),
        "The signal is strong and the senders find the channel free, so there is probably noise around "
            + places.area(receiver)
            + ". "
            + total.inWords(),
        "Move its radio away from computers, USB 3 sockets and Wi-Fi with an extension cable, or "
            + otherChannel(),
        senders.size() + total.share(total.unanswered()));
  }

  private Sends total(List<Integer> nodes) {
    return nodes.stream().map(sends::get).reduce(new Sends(0, 0, 0), Sends::plus);
  }

  private String names(List<Integer> nodes) {
    return Places.list(nodes.stream().map(places::name).toList());
  }

  private String otherChannel() {
    List<String> others =
        BETWEEN_WIFI.stream()
            .filter(channel -> channel != scene.network().channel())
            .map(String::valueOf)
            .toList();
    return "move the ward to another channel under Settings. "
        + Places.list(others)
        + " avoid the usual Wi-Fi channels.";
  }
}
