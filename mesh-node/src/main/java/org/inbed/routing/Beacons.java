package org.inbed.routing;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import org.inbed.link.LinkEstimate;
import org.inbed.link.Outbox;
import org.inbed.node.Timers;
import org.inbed.radio.Radio;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Beacon;
import org.inbed.wire.proto.MeshFrame;
import org.jspecify.annotations.Nullable;

/** Tells the neighbours of this node's route: seldom when all is calm, at once when it changes. */
public final class Beacons {
  private static final long SHORTEST = 250 * MILLIS;
  private static final long LONGEST = 20 * SECONDS;

  /** A node without a route keeps asking, so that a mended path is found within seconds. */
  private static final long LONGEST_WITHOUT_ROUTE = 3 * SECONDS;

  private static final long LONGEST_WITH_ALARMS = SECONDS;
  private static final long LEAST_GAP = 100 * MILLIS;
  private static final long LEAST_ANSWER_GAP = 500 * MILLIS;
  private static final int TROUBLED_RUN = 2;
  private static final int FEW_NEIGHBOURS = 12;
  private static final long GAP_PER_NEIGHBOUR = 150 * MILLIS;

  private final Timers timers;
  private final Router router;
  private final MeshClock clock;
  private final Outbox outbox;
  private final Timers.Timer regular;
  private final Timers.Timer extra;
  private long interval = SHORTEST;
  private long sentAt = Timers.LONG_AGO;
  private int sequence;
  private int toldCost;
  private int toldEra;
  private Outbox.@Nullable Entry queued;

  public Beacons(Timers timers, Router router, MeshClock clock, Outbox outbox) {
    this.timers = timers;
    this.router = router;
    this.clock = clock;
    this.outbox = outbox;
    this.regular = timers.create(this::onInterval);
    this.extra = timers.create(this::send);
    this.toldCost = router.cost();
    this.toldEra = clock.era();
    regular.after(timers.between(0, 2 * SHORTEST));
    router.listen(this::onRoute);
  }

  private void onRoute(boolean parentChanged) {
    boolean gainedOrLost = router.routed() != (toldCost < Messages.NO_ROUTE);
    boolean muchChanged =
        Math.abs(router.cost() - toldCost) > 30 + Math.min(toldCost, router.cost()) / 2;
    if (gainedOrLost || clock.era() != toldEra) {
      hurry();
    } else if (muchChanged) {
      soon(60 * MILLIS, gapInCompany(LEAST_GAP));
    } else if (parentChanged) {
      soon(SECONDS, gapInCompany(LEAST_ANSWER_GAP));
    }
  }

  /** Starts again from the shortest interval. */
  public void hurry() {
    interval = SHORTEST;
    regular.within(timers.between(SHORTEST, 2 * SHORTEST));
    soon(60 * MILLIS, LEAST_GAP);
  }

  public void onSolicit() {
    if (router.routed()) {
      // The more neighbours answer, the wider they spread.
      soon(60 * MILLIS + router.neighbours().size() * 6L * MILLIS, gapInCompany(LEAST_ANSWER_GAP));
    }
  }

  /** Asks the neighbours for their routes. */
  public void solicit() {
    soon(20 * MILLIS, LEAST_GAP);
  }

  /**
   * Together, a node's neighbours send only so many extra beacons a second, however many they are.
   */
  private long gapInCompany(long gap) {
    return Math.max(gap, (router.neighbours().size() - FEW_NEIGHBOURS) * GAP_PER_NEIGHBOUR);
  }

  private void soon(long spread, long gap) {
    long wait = Math.max(0, gap - timers.since(sentAt));
    if (!extra.isSet() || spread < SHORTEST) {
      extra.within(wait + timers.between(spread / 8, spread));
    }
  }

  private void onInterval() {
    send();
    interval = Math.min(2 * interval, longestInterval());
    regular.after(timers.between(interval / 2, interval));
  }

  private long longestInterval() {
    if (router.routed()) {
      return LONGEST;
    }
    return Math.min(
        LONGEST_WITHOUT_ROUTE, router.urgent() ? gapInCompany(LONGEST_WITH_ALARMS) : LONGEST);
  }

  private void send() {
    extra.cancel();
    sentAt = timers.now();
    toldCost = router.cost();
    toldEra = clock.era();
    if (queued != null) {
      queued.cancel();
    }
    queued = outbox.send(Outbox.Lane.CONTROL, Radio.BROADCAST, this::beacon);
  }

  private MeshFrame.Builder beacon() {
    sequence = LinkEstimate.nextSequence(sequence);
    Neighbour parent = router.parent();
    boolean troubled = parent != null && parent.link.failuresInARow() >= TROUBLED_RUN;
    return MeshFrame.newBuilder()
        .setBeacon(
            Beacon.newBuilder()
                .setSequence(sequence)
                .setAdvert(router.advert())
                .setSolicit(!router.routed() || troubled));
  }
}
