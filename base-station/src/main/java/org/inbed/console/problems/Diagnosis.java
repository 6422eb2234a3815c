package org.inbed.console.problems;

import java.util.ArrayList;
import java.util.List;
import org.inbed.console.view.Scene;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.operator.OpenAlarm;

/** Draws up the problem list. */
public final class Diagnosis {
  private Diagnosis() {}

  /** Worst first. */
  public static List<Problem> of(Scene scene, List<OpenAlarm> alarms, RecentCounters recent) {
    List<Problem> all = new ArrayList<>();
    alarms.forEach(alarm -> Faults.explain(alarm, scene).ifPresent(all::add));
    all.addAll(Redundancy.check(scene));
    all.addAll(new Interference(scene, recent).check());
    for (MeshNode node : scene.network().nodes()) {
      if (node.role() == Role.RELAY && node.state() == State.UP) {
        all.addAll(RelayChecks.check(node, scene, recent.of(node.id())));
      }
    }
    all.addAll(Coverage.check(scene));
    all.sort(Problem.WORST_FIRST);
    return List.copyOf(all);
  }
}
