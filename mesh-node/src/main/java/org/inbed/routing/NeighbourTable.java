package org.inbed.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.node.Usage;
import org.inbed.wire.Messages;
import org.jspecify.annotations.Nullable;

/** The nodes in range. When it is full, the least useful gives way to a more useful newcomer. */
final class NeighbourTable {
  private static final int CAPACITY = 48;

  /** Keeps two similar neighbours from displacing each other for ever. */
  private static final int NEWCOMER_HANDICAP = 5;

  /** After this many failures a neighbour is no better than one with no route. */
  private static final int HOPELESS = 8;

  private final List<Neighbour> neighbours = new ArrayList<>();
  private final Timers timers;

  NeighbourTable(Timers timers) {
    this.timers = timers;
  }

  List<Neighbour> all() {
    return neighbours;
  }

  @Nullable Neighbour find(int address) {
    for (Neighbour neighbour : neighbours) {
      if (neighbour.address == address) {
        return neighbour;
      }
    }
    return null;
  }

  /** Returns whether there was room. Those that are {@code inUse} never give way. */
  boolean admit(Neighbour newcomer, Predicate<Neighbour> inUse) {
    if (neighbours.size() >= CAPACITY) {
      Neighbour worst =
          neighbours.stream()
              .filter(inUse.negate())
              .max(Comparator.comparingInt(this::uselessness))
              .orElseThrow();
      if (uselessness(newcomer) + NEWCOMER_HANDICAP >= uselessness(worst)) {
        return false;
      }
      neighbours.remove(worst);
    }
    return neighbours.add(newcomer);
  }

  private int uselessness(Neighbour neighbour) {
    if (neighbour.offersRoute(timers.now()) && neighbour.link.failuresInARow() < HOPELESS) {
      return neighbour.total();
    }
    boolean gone = timers.since(neighbour.heardAt) > Timing.ROUTE_LIFE;
    return Messages.NO_ROUTE * (gone ? 2 : 1) + neighbour.link.usualCost();
  }

  Usage usage() {
    return new Usage("neighbours", neighbours.size(), CAPACITY);
  }
}
