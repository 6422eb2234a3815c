package org.inbed.routing;

import org.inbed.link.LinkEstimate;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Advert;

/** One node in range, with the route that it last offered. */
public final class Neighbour {
  /** A nurse device is a last resort, but better than a fixed link that hardly carries anything. */
  private static final int MOBILE_COST = 120;

  final int address;
  final LinkEstimate link;
  Advert advert = Advert.newBuilder().setCost(Messages.NO_ROUTE).build();
  int cost = Messages.NO_ROUTE;
  long advertAt;
  long heardAt;

  /** Its route passes through this node. */
  boolean descendant;

  /** It has answered us, so the link works both ways and its session is live. */
  boolean proven;

  long provenAt = Timers.LONG_AGO;
  long nextProbeAt = Timers.LONG_AGO;
  long unansweredAt = Timers.LONG_AGO;
  long probeGap;

  Neighbour(int address, int rssiDbm) {
    this.address = address;
    this.link = new LinkEstimate(rssiDbm);
  }

  public int address() {
    return address;
  }

  public LinkEstimate link() {
    return link;
  }

  boolean offersRoute(long now) {
    return cost < Messages.NO_ROUTE && !descendant && now - heardAt < Timing.ROUTE_LIFE;
  }

  /** The cost of the whole route through it. */
  int total() {
    return through(link.cost());
  }

  /** What that would be if the link turned out to work. */
  int hopedTotal() {
    return through(link.usualCost());
  }

  private int through(int linkCost) {
    return Math.min(
        Messages.NO_ROUTE - 1, cost + linkCost + (advert.getMobile() ? MOBILE_COST : 0));
  }

  boolean passesThrough(int node) {
    for (int i = 0; i < advert.getPathCount(); i++) {
      if (advert.getPath(i) == node) {
        return true;
      }
    }
    return false;
  }
}
