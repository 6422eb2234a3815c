package org.inbed.role;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inbed.node.Counter;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.routing.Mesh;
import org.inbed.routing.Neighbour;
import org.inbed.routing.Router;
import org.inbed.wire.Messages;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Detail;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Status;
import org.inbed.wire.proto.Summary;

/** A mesh node's word to the base station: frequent small statuses, and its health now and then. */
final class Reporter {
  private static final int MOST_SIGHTINGS = 256;
  private static final int MOST_LINKS = 12;

  /** Health goes out once in this many statuses, and sooner after a change. */
  private static final int STATUSES_PER_DETAIL = 15;

  private static final int STATUSES_AFTER_CHANGE = 2;
  private static final int STATUSES_OF_REST = 4;

  /** A statement's own wrapping. */
  private static final int ROOM = Messages.MAX_STATEMENT_BYTES - 2;

  private record Seen(Sighting sighting, long at) {}

  private final Mesh mesh;
  private final Timers timers;
  private final Router router;
  private final int boot;
  private final Consumer<Statement.Builder> send;
  private final Supplier<Summary.Builder> summary;
  private final Map<Integer, Seen> sightings = new LinkedHashMap<>();
  private final Timers.Timer status;
  private final Timers.Timer detail;
  private long statusAt = Timers.LONG_AGO;
  private long detailAt = Timers.LONG_AGO;
  private int era;
  private boolean hadSpare;
  private boolean wasLossy;

  Reporter(
      Mesh mesh, int boot, Consumer<Statement.Builder> send, Supplier<Summary.Builder> summary) {
    this.mesh = mesh;
    this.timers = mesh.timers();
    this.router = mesh.router();
    this.boot = boot;
    this.send = send;
    this.summary = summary;
    this.status = timers.create(this::sendStatus);
    this.detail = timers.create(this::sendDetail);
    router.listen(this::onRoute);
  }

  private long pace() {
    return router.paceSeconds() * SECONDS;
  }

  private void onRoute(boolean parentChanged) {
    boolean hasSpare = router.spare() != null;
    Neighbour parent = router.parent();
    if (parent != null && parent.link().lossy() != wasLossy) {
      wasLossy = !wasLossy;
      detailSoon();
    }
    if (router.routed() && (parentChanged || era != mesh.clock().era() || hasSpare != hadSpare)) {
      // A status also shows the relays above the new way down to this node.
      if (parentChanged || era != mesh.clock().era()) {
        // Where the pace has been stretched, the air has no room for extra statuses.
        long gap = router.paceSeconds() > Timing.PACE_SECONDS ? pace() / 2 : pace() / 4;
        status.within(
            Math.max(0, gap - timers.since(statusAt)) + timers.between(100 * MILLIS, gap));
      }
      detailSoon();
      era = mesh.clock().era();
      hadSpare = hasSpare;
    }
  }

  void hurry() {
    status.within(Math.max(0, pace() / 4 - timers.since(statusAt)));
  }

  /** A restless tree must not add to its own load, so there is a rest after each. */
  private void detailSoon() {
    long rest = Math.max(0, STATUSES_OF_REST * pace() - timers.since(detailAt));
    long spread =
        Math.min(
            STATUSES_PER_DETAIL,
            STATUSES_AFTER_CHANGE * router.paceSeconds() / Timing.PACE_SECONDS);
    detail.within(rest + timers.between(pace() / 2, spread * pace()));
  }

  void onSighting(Sighting sighting) {
    if (sightings.size() >= MOST_SIGHTINGS && !sightings.containsKey(sighting.device())) {
      mesh.counters().count(Counter.QUEUE_FULL);
      return;
    }
    sightings.put(sighting.device(), new Seen(sighting, timers.now()));
    // A relay that has been quiet for a batch's time sends at once.
    long batch =
        Timing.BATCH + (sighting.flags() == 0 ? Timing.batchStretch(router.paceSeconds()) : 0);
    status.within(Math.max(20 * MILLIS, Math.min(batch, batch - timers.since(statusAt))));
  }

  private void sendStatus() {
    Neighbour parent = router.parent();
    if (parent == null) {
      return;
    }
    statusAt = timers.now();
    status.after(timers.between(pace() * 7 / 8, pace()));
    Status head =
        Status.newBuilder()
            .setTimeMs(mesh.clock().millis())
            .setBoot(boot)
            .setParent(parent.address())
            .build();
    Status.Builder part = head.toBuilder();
    for (Seen seen : sightings.values()) {
      Sighting then = seen.sighting();
      List<Integer> packed =
          new Sighting(
                  then.device(),
                  then.batteryMillivolts(),
                  then.flags(),
                  then.rssiDbm(),
                  then.ageMillis() + timers.since(seen.at()) / MILLIS,
                  then.heartRateBpm())
              .pack();
      if (part.clone().addAllSightings(packed).build().getSerializedSize() > ROOM) {
        send.accept(Statement.newBuilder().setStatus(part));
        part = head.toBuilder();
      }
      part.addAllSightings(packed);
    }
    sightings.clear();
    send.accept(Statement.newBuilder().setStatus(part));
  }

  private void sendDetail() {
    if (!router.routed()) {
      return;
    }
    detail.after(timers.between((STATUSES_PER_DETAIL - 2) * pace(), STATUSES_PER_DETAIL * pace()));
    detailAt = timers.now();
    Summary.Builder first =
        summary.get().setCost(router.cost()).setKeyEpoch(mesh.keyring().active().epoch());
    Neighbour spare = router.spare();
    if (spare != null) {
      first.setSpare(spare.address());
    }
    Detail head = Detail.newBuilder().setTimeMs(mesh.clock().millis()).build();
    Detail.Builder part = head.toBuilder().setSummary(first);
    for (Detail item : items(mesh)) {
      if (part.clone().mergeFrom(item).build().getSerializedSize() > ROOM) {
        send.accept(Statement.newBuilder().setDetail(part));
        part = head.toBuilder();
      }
      part.mergeFrom(item);
    }
    send.accept(Statement.newBuilder().setDetail(part));
  }

  private static List<Detail> items(Mesh mesh) {
    List<Detail> items = new ArrayList<>();
    for (Counter counter : Counter.values()) {
      if (mesh.counters().get(counter) > 0) {
        items.add(
            Detail.newBuilder()
                .addCounters(counter.code())
                .addCounters(mesh.counters().get(counter))
                .build());
      }
    }
    mesh.router()
        .links(MOST_LINKS)
        .forEach(link -> items.add(Detail.newBuilder().addAllLinks(link.pack()).build()));
    return items;
  }
}
