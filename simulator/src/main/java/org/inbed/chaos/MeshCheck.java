package org.inbed.chaos;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.chaos.Violation.Rule;
import org.inbed.event.Role;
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

  /** Reports that go round with a longer pause than this belong to separate loops. */
  private static final long PAUSE = 3 * Timers.SECONDS;

  private final Network network;
  private final Findings findings;
  private final long meshNodes;
  private final Map<Integer, Long> inLoopSince = new HashMap<>();
  private long circlingSince;
  private long circledAt = Timers.LONG_AGO;

  MeshCheck(Network network, Findings findings) {
    this.network = network;
    this.findings = findings;
    this.meshNodes =
        network.devices().stream().filter(host -> host.role() != Role.WEARABLE).count();
  }

  /**
   * Whatever the nodes say of their parents, a report with more hops than there are nodes has
   * circled.
   */
  @Override
  public void onMesh(int sender, int destination, MeshFrame frame) {
    // An alarm keeps its count of hops for as long as it is kept.
    if (frame.getUpward().getHops() > meshNodes
        && !Messages.statement(frame.getUpward().getSigned()).hasAlarm()) {
      long now = network.kernel().nowMicros();
      circlingSince = now - circledAt > PAUSE ? now : circlingSince;
      circledAt = now;
      if (now - circlingSince > LONGEST_LOOP) {
        findings.add(
            Rule.LOOP,
            sender,
            "reports have been going round since " + Findings.seconds(circlingSince) + " s");
      }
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
    checkLoops(parents);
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

  void checkLoops(Map<Integer, Integer> parents) {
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
