package org.inbed.sim.run;

import java.util.List;
import java.util.Set;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.links.LinkTable;
import org.inbed.sim.links.MeasuredMedium;
import org.inbed.ward.Point;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.wire.Messages;

/**
 * A network that somebody measured: every node but the root is a relay, and alarms arise at the
 * relays.
 */
public final class MeasuredRun {
  private final Network network;
  private final int root;

  /**
   * {@code nodes} are the trace's IDs, and {@code root} is one of them. Call {@code
   * network().start} next.
   */
  public MeasuredRun(LinkTable links, Set<Integer> nodes, int root, int channel, long seed) {
    this.root = root;
    var kernel = new Kernel();
    List<Relay> relays =
        nodes.stream()
            .filter(node -> node != root)
            .map(node -> Relay.of(swap(node), new Point(0, 0)))
            .toList();
    Ward ward =
        Ward.named("measured")
            .withRadio(RadioModel.DEFAULTS.withChannel(channel))
            .withRelays(relays);
    network =
        new Network(
            kernel,
            new MeasuredMedium(kernel, links),
            new Rng(seed),
            ward,
            this::swap,
            Sabotage.NONE);
  }

  public Network network() {
    return network;
  }

  /** Between a trace's ID and a device's, either way: the base station is always device 0. */
  public int swap(int id) {
    return id == root ? Messages.BASE : id == Messages.BASE ? root : id;
  }
}
