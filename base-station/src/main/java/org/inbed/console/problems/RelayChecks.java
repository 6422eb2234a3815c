package org.inbed.console.problems;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inbed.console.problems.Problem.Severity;
import org.inbed.console.view.LinkView;
import org.inbed.console.view.Scene;
import org.inbed.operator.NetworkView.MeshNode;
import org.jspecify.annotations.Nullable;

/** What can be wrong with one working relay. */
final class RelayChecks {
  private static final double WEAK_PDR = 0.7;
  private static final double ONE_WAY_GAP = 0.4;
  private static final double FAINT_MARGIN_DB = 5;
  private static final int FLAPPING_CHANGES = 5;
  private static final int MANY_RESTARTS = 2;
  private static final int MANY_RADIO_FAULTS = 3;

  private final int id;
  private final Scene scene;
  private final String name;
  private final List<Problem> found = new ArrayList<>();

  private RelayChecks(int id, Scene scene) {
    this.id = id;
    this.scene = scene;
    name = scene.places().nameAndRoom(id);
  }

  static List<Problem> check(MeshNode relay, Scene scene, Map<String, Long> recent) {
    var checks = new RelayChecks(relay.id(), scene);
    // A relay's first report rests on a few beacons, of which one lost would look like a third.
    boolean firstReport = !relay.counters().isEmpty() && recent.isEmpty();
    if (relay.parent() != null && !firstReport) {
      checks.uplink(LinkView.between(relay.id(), relay.parent(), scene));
    }
    checks.counters(recent);
    if (relay.detailAgeMillis() != null) {
      checks.reportAge(Duration.ofMillis(relay.detailAgeMillis()));
    }
    return checks.found;
  }

  /** Whether a signal is so near the sensitivity that distance and walls explain any loss. */
  static boolean isFaint(@Nullable Integer rssiDbm, Scene scene) {
    return rssiDbm != null
        && rssiDbm < scene.places().ward().radio().sensitivityDbm() + FAINT_MARGIN_DB;
  }

  private void uplink(LinkView link) {
    if (link.stale() || link.worstPdr() >= WEAK_PDR) {
      return;
    }
    String parent = scene.places().name(link.to());
    String title = "Weak link from " + name + " to " + parent;
    String figures =
        "Frames that arrive: "
            + share(link.forwardPdr())
            + " there, "
            + share(link.reversePdr())
            + " back. ";
    double weight = 1 - link.worstPdr();
    if (isFaint(link.rssiDbm(), scene)) {
      warn(
          "weak_link",
          title,
          figures
              + "The signal is faint ("
              + link.rssiDbm()
              + " dBm): they are too far apart, or a wall or a door is in the way.",
          "Move them closer, or add a relay between them.",
          weight);
    } else if (link.forwardPdr() != null
        && link.reversePdr() != null
        && Math.abs(link.forwardPdr() - link.reversePdr()) >= ONE_WAY_GAP) {
      String deaf =
          scene.places().nameAndRoom(link.forwardPdr() < link.reversePdr() ? link.to() : id);
      warn(
          "weak_link",
          title,
          figures
              + "It fails one way only, which points to noise at "
              + deaf
              + " or to unequal transmit power.",
          "Move that radio away from other electronics, and give both ends the same transmit power.",
          weight);
    } else {
      warn(
          "weak_link",
          title,
          figures
              + "The signal is strong enough, so interference or something that moves is the likely cause.",
          "Look for Wi-Fi or metal near the two, move one by a metre, or add a relay between them.",
          weight);
    }
  }

  private void counters(Map<String, Long> recent) {
    long changes = recent.getOrDefault("parent_changes", 0L);
    if (changes >= FLAPPING_CHANGES) {
      warn(
          "flapping",
          name + " keeps changing its parent",
          "It did so "
              + changes
              + " times "
              + RecentCounters.LATELY
              + ". None of its links is steady.",
          "Move it, or add a relay, so that it has one clearly good neighbour.",
          0.5);
    }
    long restarts = recent.getOrDefault(RecentCounters.RESTARTS, 0L);
    if (restarts >= MANY_RESTARTS) {
      warn(
          "restarting",
          name + " keeps restarting",
          "It restarted "
              + restarts
              + " times "
              + RecentCounters.LATELY
              + ", which points to its power supply or its SD card.",
          "Try another power supply, then read its log.",
          1);
    }
    long faults = recent.getOrDefault("radio_fault", 0L);
    if (faults >= MANY_RADIO_FAULTS) {
      warn(
          "radio_fault",
          name + " has an unreliable radio",
          "Its dongle failed " + faults + " sends " + RecentCounters.LATELY + ".",
          "Plug the dongle in firmly, or replace it.",
          1);
    }
    if (recent.getOrDefault("custody_refused", 0L) > 0) {
      warn(
          "queue_full",
          name + " had no room for more alarms",
          "Its queue filled up "
              + RecentCounters.LATELY
              + ", so the senders had to keep their alarms.",
          "Mend its route to the base station, or add a relay to share the load.",
          1);
    }
  }

  private void reportAge(Duration age) {
    if (scene.isOld(age.toMillis())) {
      found.add(
          new Problem(
              "old_report",
              Severity.ADVICE,
              List.of(id),
              "The figures of " + name + " are " + age.toMinutes() + " minutes old",
              "It is alive, but its health reports are being lost. They give way to alarms on a poor or crowded route.",
              "Open its page, and look for the weak hop in its route.",
              1));
    }
  }

  private void warn(String kind, String title, String cause, String mend, double weight) {
    found.add(new Problem(kind, Severity.WARNING, List.of(id), title, cause, mend, weight));
  }

  private static String share(@Nullable Double pdr) {
    return pdr == null ? "not measured" : Problem.percent(pdr);
  }
}
