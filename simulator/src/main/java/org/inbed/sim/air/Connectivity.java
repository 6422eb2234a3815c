package org.inbed.sim.air;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntPredicate;

/** Who could reach whom at this moment, seen from outside the nodes. */
public final class Connectivity {
  private static final int TYPICAL_PSDU_BYTES = 50;

  private Connectivity() {}

  /**
   * The share of 50-byte frames that would arrive now on a quiet channel, fading left out. It is 0
   * if either radio is off, the sender mute or the receiver deaf. Sleep does not count.
   */
  public static double delivery(Air air, int from, int to) {
    Transceiver sender = air.radio(from);
    Transceiver hearer = air.radio(to);
    return sender == null || hearer == null ? 0 : delivery(air, sender, hearer);
  }

  /**
   * The radios that have a path to the root now, the root included if it is on.
   *
   * @param leastRoundTrip a link counts if its two deliveries, multiplied, are above this
   * @param forwards which radios may be inner hops of a path; the root always may
   */
  public static Set<Integer> reaching(
      Air air, int root, double leastRoundTrip, IntPredicate forwards) {
    var found = new LinkedHashSet<Integer>();
    var frontier = new ArrayDeque<Transceiver>();
    Transceiver start = air.radio(root);
    if (start != null && start.powered) {
      found.add(root);
      frontier.add(start);
    }
    while (!frontier.isEmpty()) {
      Transceiver near = frontier.remove();
      for (int i = 0; i < near.neighbours.size(); i++) {
        Transceiver far = near.neighbour(i);
        if (!found.contains(far.id)
            && delivery(air, far, near) * delivery(air, near, far) > leastRoundTrip) {
          found.add(far.id);
          if (forwards.test(far.id)) {
            frontier.add(far);
          }
        }
      }
    }
    return found;
  }

  private static double delivery(Air air, Transceiver from, Transceiver to) {
    if (!from.powered
        || !to.powered
        || from.mute
        || to.receiver.deaf
        || from.channel != to.channel) {
      return 0;
    }
    double milliwatts = from.powerMw * air.gain(from, to);
    double sinr = milliwatts / air.levels.noiseMw();
    return milliwatts < air.faintestMw
        ? 0
        : air.passedShare(from, to) * Oqpsk.frameSurvival(sinr, TYPICAL_PSDU_BYTES);
  }
}
