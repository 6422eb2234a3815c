package org.inbed.chaos;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.chaos.Violation.Rule;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.role.DeviceNode;
import org.inbed.role.NodeStatus;
import org.inbed.root.Root;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Network;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.MeshFrame;

/** No routing loop lasts, and no queue or table passes its limit. */
final class MeshCheck implements Wiretap.Listener {
  private static final long LONGEST_LOOP = 10 * Timers.SECONDS;

  /** A node with a route sends a report more often than this. */
  private static final long REPORTS_WITHIN = 9 * Timers.SECONDS;

  private record Sent(int to, long atMicros) {}

  private final Network network;
  private final Findings findings;
  private final Map<Integer, Sent> lastReports = new TreeMap<>();
  private final Map<Integer, Long> claimedLoopSince = new HashMap<>();
  private final Map<Integer, Long> seenLoopSince = new HashMap<>();

  MeshCheck(Network network, Findings findings) {
    this.network = network;
    this.findings = findings;
  }

  /**
   * Whatever a node says of its parent, the air shows where its reports go. Alarms may go to a
   * spare.
   */
  @Override
  public void onMesh(int sender, int destination, MeshFrame frame) {
    if (frame.hasUpward() && !Messages.statement(frame.getUpward().getSigned()).hasAlarm()) {
      lastReports.put(sender, new Sent(destination, network.kernel().nowMicros()));
    } else if (frame.getBeacon().getAdvert().getCost() >= Messages.NO_ROUTE) {
      lastReports.remove(sender);
    }
  }

  void tick() {
    Map<Integer, Integer> parents = new TreeMap<>();
    for (DeviceHost host : network.devices()) {
      DeviceNode node = host.node();
      if (node != null && host.running()) {
        NodeStatus status = node.status();
        checkLimits(host.id(), status.tables());
        if (status.parent() != null) {
          parents.put(host.id(), status.parent());
        }
      }
    }
    Root root = network.base().node();
    if (root != null) {
      checkLimits(Messages.BASE, root.usage());
    }
    checkLoops(parents, claimedLoopSince);
    lastReports
        .values()
        .removeIf(sent -> network.kernel().nowMicros() - sent.atMicros() > REPORTS_WITHIN);
    checkLoops(Maps.transformValues(lastReports, Sent::to), seenLoopSince);
  }

  void checkLimits(int device, List<Usage> tables) {
    for (Usage table : tables) {
      if (table.size() > table.limit()) {
        findings.add(
            Rule.OVER_LIMIT,
            device,
            "'" + table.name() + "' holds " + table.size() + " of at most " + table.limit());
      }
    }
  }

  private void checkLoops(Map<Integer, Integer> parents, Map<Integer, Long> inLoopSince) {
    long now = network.kernel().nowMicros();
    inLoopSince.keySet().retainAll(parents.keySet());
    for (int node : parents.keySet()) {
      if (!isOwnAncestor(node, parents)) {
        inLoopSince.remove(node);
        continue;
      }
      long since = inLoopSince.computeIfAbsent(node, unused -> now);
      if (now - since > LONGEST_LOOP) {
        findings.add(
            Rule.LOOP,
            node,
            "it has been its own ancestor since " + Findings.seconds(since) + " s");
      }
    }
  }

  private static boolean isOwnAncestor(int node, Map<Integer, Integer> parents) {
    Integer above = parents.get(node);
    for (int steps = 0; above != null && above != node && steps < parents.size(); steps++) {
      above = parents.get(above);
    }
    return above != null && above == node;
  }
}
