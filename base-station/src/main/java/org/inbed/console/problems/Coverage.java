package org.inbed.console.problems;

import java.util.ArrayList;
import java.util.List;
import org.inbed.console.problems.Problem.Severity;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.State;
import org.inbed.store.Patient;

/** Finds patients who are watched badly, or not at all. */
final class Coverage {
  /** A wearable this near the sensitivity is lost when its patient turns over. */
  private static final double BARELY_HEARD_MARGIN_DB = 2;

  private Coverage() {}

  static List<Problem> check(Scene scene) {
    List<Problem> problems = new ArrayList<>();
    double barely = scene.places().ward().radio().sensitivityDbm() + BARELY_HEARD_MARGIN_DB;
    for (NetworkView.Wearable wearable : scene.network().wearables()) {
      Integer rssi = wearable.rssiDbm();
      if (wearable.state() == State.UP && rssi != null && rssi < barely) {
        problems.add(
            new Problem(
                "weak_wearable",
                Severity.ADVICE,
                List.of(wearable.id()),
                scene.places().name(wearable.id()) + " is barely heard",
                "Its last signal was "
                    + rssi
                    + " dBm ("
                    + scene.place(wearable.id())
                    + "). No relay is near enough.",
                "If it stays so, add a relay in or next to that room.",
                barely - rssi));
      }
    }
    List<String> without =
        scene.patients().stream()
            .filter(patient -> patient.wearable() == null)
            .map(Patient::abbreviation)
            .toList();
    if (!without.isEmpty()) {
      problems.add(
          new Problem(
              "no_wearable",
              Severity.ADVICE,
              List.of(),
              Places.list(without) + (without.size() == 1 ? " has" : " have") + " no wearable",
              "A patient who is admitted without one raises no alarm.",
              "If they should be watched, give them one under Patients.",
              without.size()));
    }
    return problems;
  }
}
