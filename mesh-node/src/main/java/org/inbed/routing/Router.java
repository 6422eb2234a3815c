package org.inbed.routing;

import static org.inbed.wire.Messages.NO_ROUTE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.inbed.event.Role;
import org.inbed.link.Crowd;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.node.Usage;
import org.inbed.radio.SendResult;
import org.inbed.wire.LinkReport;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Ack;
import org.inbed.wire.proto.Advert;
import org.inbed.wire.proto.Beacon;
import org.inbed.wire.proto.Hello;
import org.jspecify.annotations.Nullable;

/** Chooses the parent and the spare, by expected transmissions to the base station. */
public final class Router {
  /** Hears of every change to the route, its cost included. */
  public interface Listener {
    void onRoute(boolean parentChanged);
  }

  private static final int PATH_LENGTH = 8;

  /** A spare that needs the parent is a poor spare. */
  private static final int SHARED_FATE_COST = 200;

  /** One that may be carried off is poorer still. */
  private static final int MOBILE_SPARE_COST = 200;

  /** The usual time from stamping an advert to hearing it: two serial lines and the air. */
  private static final long ADVERT_DELAY = 12 * Timers.MILLIS;

  /** A neighbour that answered this lately is still there. */
  private static final long SURELY_ALIVE = 600 * Timers.MILLIS;

  private static final int MOVED_DB = 6;
  private static final int MOBILE_FATAL_RUN = 2;

  private final int self;
  private final Role role;
  private final Timers timers;
  private final MeshClock clock;
  private final Counters counters;
  private final Crowd crowd;
  private final NeighbourTable table;
  private final RootCounter rootCounter;
  private final List<Listener> listeners = new ArrayList<>();
  private @Nullable Neighbour parent;
  private @Nullable Neighbour spare;
  private int cost;
  private int paceSeconds = Timing.PACE_SECONDS;
  private long lostAt;
  private boolean urgent;
  private int failuresInARow;

  public Router(
      int self, Role role, Timers timers, MeshClock clock, Counters counters, Crowd crowd) {
    this.crowd = crowd;
    this.self = self;
    this.role = role;
    this.timers = timers;
    this.clock = clock;
    this.counters = counters;
    this.table = new NeighbourTable(timers);
    this.rootCounter = new RootCounter(timers);
    this.cost = role == Role.BASE ? 0 : NO_ROUTE;
    this.lostAt = timers.now();
  }

  public void listen(Listener listener) {
    listeners.add(listener);
  }

  public boolean routed() {
    return cost < NO_ROUTE;
  }

  /** Whether alarms are waiting at this node. */
  public void setUrgent(boolean urgent) {
    this.urgent = urgent;
  }

  boolean urgent() {
    return urgent;
  }

  public long routelessFor() {
    return routed() ? 0 : timers.since(lostAt);
  }

  public int cost() {
    return cost;
  }

  public @Nullable Neighbour parent() {
    return parent;
  }

  public @Nullable Neighbour spare() {
    return spare;
  }

  List<Neighbour> neighbours() {
    return table.all();
  }

  /** The parent, the spare, and then the best of the other links. */
  public List<LinkReport> links(int most) {
    return table.all().stream()
        .sorted(
            Comparator.comparingInt(
                n -> n.equals(parent) ? -2 : n.equals(spare) ? -1 : n.link.usualCost()))
        .limit(most)
        .map(
            n ->
                new LinkReport(
                    n.address,
                    n.link.reportedInPercent(),
                    n.link.reportedOutPercent(),
                    n.link.rssiDbm(),
                    (int) (timers.since(n.heardAt) / Timers.SECONDS)))
        .toList();
  }

  public int paceSeconds() {
    return paceSeconds;
  }

  /** For the base station, which sets the pace of everybody's statuses. */
  public void setPace(int seconds) {
    paceSeconds = seconds;
  }

  public Advert advert() {
    Advert.Builder advert = Advert.newBuilder().setCost(cost).setMobile(role == Role.NURSE);
    if (routed()) {
      advert
          .setEra(clock.era())
          .setTimeMs(clock.millis())
          .setPaceS(paceSeconds)
          .setTick(parent == null ? (int) (clock.millis() / 1000) : parent.advert.getTick());
    }
    // The base station ends every path, so it is left out.
    if (parent != null && parent.address != Messages.BASE) {
      advert.addPath(parent.address);
      for (int i = 0; i < Math.min(parent.advert.getPathCount(), PATH_LENGTH - 1); i++) {
        advert.addPath(parent.advert.getPath(i));
      }
    }
    return advert.build();
  }

  public int heardPercent(int address) {
    Neighbour neighbour = table.find(address);
    return neighbour == null ? 0 : neighbour.link.inPercent();
  }

  public boolean relies(int address) {
    Neighbour neighbour = table.find(address);
    return neighbour != null && neighbour.proven;
  }

  /** A beacon from an unproven neighbour only makes it a candidate for a probe. */
  public void onBeacon(int source, Beacon beacon, int rssiDbm) {
    Neighbour neighbour = learn(source, beacon.getAdvert(), rssiDbm);
    if (neighbour != null) {
      neighbour.link.onBeacon(beacon.getSequence(), rssiDbm);
      if (parent == null || parent.advert.getMobile()) {
        neighbour.nextProbeAt = Timers.LONG_AGO;
      }
      reselect();
    }
  }

  /** {@code answered} if it echoes our challenge. */
  public void onHello(int source, Hello hello, int rssiDbm, boolean answered) {
    Neighbour neighbour = learn(source, hello.getAdvert(), rssiDbm);
    if (neighbour != null) {
      if (answered) {
        prove(neighbour, hello.getHeardPercent());
      }
      reselect();
    }
  }

  public void onAck(int source, Ack ack) {
    Neighbour neighbour = table.find(source);
    if (neighbour != null) {
      // A route that has come back is taken from an advert, which has its path.
      if (neighbour.cost < NO_ROUTE) {
        neighbour.cost = sane(ack.getCost());
      }
      neighbour.heardAt = timers.now();
      prove(neighbour, ack.getHeardPercent());
      reselect();
    }
  }

  /** A receipt can stand in for an acknowledgement. */
  public void onReceipt(int source) {
    Neighbour neighbour = table.find(source);
    if (neighbour != null && neighbour.proven) {
      neighbour.heardAt = timers.now();
      prove(neighbour, 0);
      reselect();
    }
  }

  /** Whoever sends us data routes through us, whatever its last advert said. */
  public void onUpwardFrom(int source) {
    Neighbour neighbour = table.find(source);
    if (parent != null && (parent.address == source || parent.passesThrough(source))) {
      counters.count(Counter.LOOPS);
      parent.descendant = true;
      reselect();
    } else if (neighbour != null && !neighbour.descendant) {
      neighbour.descendant = true;
      reselect();
    }
  }

  /** In a crowd of alarms frames collide, which says nothing of the link. */
  void onRadioResult(int address, SendResult result) {
    Neighbour neighbour = table.find(address);
    if (neighbour != null && !crowd.present()) {
      neighbour.link.onRadioResult(result);
    }
  }

  public void onFailure(int address) {
    Neighbour neighbour = table.find(address);
    if (neighbour != null
        && !(crowd.present() && timers.since(neighbour.provenAt) < SURELY_ALIVE)) {
      neighbour.link.onFailure();
      failuresInARow++;
      boolean walkedAway =
          (role == Role.NURSE || neighbour.advert.getMobile())
              && neighbour.link.failuresInARow() >= MOBILE_FATAL_RUN;
      neighbour.proven &= !neighbour.link.dead() && !walkedAway;
      if (role == Role.NURSE && failuresInARow == MOBILE_FATAL_RUN) {
        forgetOldPlace();
      }
      reselect();
    }
  }

  /**
   * A nurse device has probably been carried off. Asking afresh beats trying each old neighbour.
   */
  private void forgetOldPlace() {
    for (Neighbour neighbour : table.all()) {
      if (timers.since(neighbour.heardAt) > SURELY_ALIVE) {
        neighbour.proven = false;
        neighbour.cost = NO_ROUTE;
      }
    }
  }

  private void prove(Neighbour neighbour, int heardPercent) {
    failuresInARow = 0;
    neighbour.link.onSuccess(heardPercent);
    neighbour.proven = true;
    neighbour.provenAt = timers.now();
    neighbour.probeGap = 0;
  }

  private static int sane(int cost) {
    return cost < 0 ? NO_ROUTE : Math.min(cost, NO_ROUTE);
  }

  private @Nullable Neighbour learn(int source, Advert advert, int rssiDbm) {
    Neighbour known = table.find(source);
    Neighbour neighbour = known == null ? new Neighbour(source, rssiDbm) : known;
    neighbour.advert = advert;
    neighbour.cost = sane(advert.getCost());
    neighbour.descendant = neighbour.passesThrough(self);
    neighbour.advertAt = timers.now();
    neighbour.heardAt = timers.now();
    if ((role == Role.NURSE || advert.getMobile())
        && Math.abs(rssiDbm - neighbour.link.rssiDbm()) > MOVED_DB) {
      neighbour.link.forget(rssiDbm);
      neighbour.nextProbeAt = Timers.LONG_AGO;
    }
    return known != null || table.admit(neighbour, n -> n.equals(parent) || n.equals(spare))
        ? neighbour
        : null;
  }

  /** Whether its route could be taken, once the link is proven. */
  boolean isCandidate(Neighbour neighbour) {
    return neighbour.offersRoute(timers.now())
        && (!rootCounter.expired() || rootCounter.isNews(neighbour.advert));
  }

  long counterStillFor() {
    return rootCounter.stillFor();
  }

  /** How much cheaper a route must be to be worth a change. */
  static int hysteresis(int cost) {
    // A dear route has a bad link in it, and the cost of that swings widely.
    return 6 + cost / 25 + Math.max(0, cost - 120) / 3;
  }

  int costAsSpare(Neighbour neighbour, int total) {
    return total
        + (neighbour.advert.getMobile() ? MOBILE_SPARE_COST : 0)
        + (parent != null && neighbour.passesThrough(parent.address) ? SHARED_FATE_COST : 0);
  }

  void reselect() {
    if (role == Role.BASE) {
      return;
    }
    Neighbour before = parent;
    Neighbour best = cheapest(null);
    if (best == null
        || parent == null
        || !parent.proven
        || !isCandidate(parent)
        || best.total() + hysteresis(best.total()) < parent.total()) {
      parent = best;
    }
    if (parent == null) {
      cost = NO_ROUTE;
      spare = null;
      lostAt = before == null ? lostAt : timers.now();
    } else {
      rootCounter.observe(parent.advert);
      clock.set(parent.advert.getEra(), parent.advert.getTimeMs(), parent.advertAt - ADVERT_DELAY);
      paceSeconds = Math.max(Timing.PACE_SECONDS, parent.advert.getPaceS());
      cost = parent.total();
      spare = cheapest(parent);
    }
    boolean changed = !Objects.equals(before, parent);
    if (changed && before != null) {
      counters.count(Counter.PARENT_CHANGES);
    }
    for (Listener listener : listeners) {
      listener.onRoute(changed);
    }
  }

  private @Nullable Neighbour cheapest(@Nullable Neighbour besides) {
    Neighbour best = null;
    int least = Integer.MAX_VALUE;
    for (Neighbour neighbour : table.all()) {
      if (neighbour.proven && !neighbour.equals(besides) && isCandidate(neighbour)) {
        int total = besides == null ? neighbour.total() : costAsSpare(neighbour, neighbour.total());
        if (total < least) {
          least = total;
          best = neighbour;
        }
      }
    }
    return best;
  }

  public Usage usage() {
    return table.usage();
  }
}
