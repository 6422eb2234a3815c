package org.inbed.routing;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import org.inbed.event.Role;
import org.inbed.link.Crowd;
import org.inbed.link.HopSender;
import org.inbed.link.Keyring;
import org.inbed.link.Outbox;
import org.inbed.link.Peers;
import org.inbed.link.Session;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Ack;
import org.inbed.wire.proto.Beacon;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.Hello;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Offer;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * A node's membership of the mesh, the same for relays, nurse devices and the base station. It
 * opens frames, keeps out the forged and the replayed, maintains the route, and passes the rest up.
 */
public final class Mesh {
  /** What the role above is given. */
  public interface Listener {
    void onUpward(int source, Upward message);

    default void onDownward(Downward message) {}

    default void onReceipt(int source, Receipt receipt) {}

    /** A receipt that a neighbour has broadcast. */
    default void onAnnounced(Receipt receipt) {}

    /** Whether the alarm is here or has its receipt; if so, the neighbour is to get that. */
    default boolean onOffered(int source, long fingerprint) {
      return false;
    }

    default void onOrder(ByteString sealed) {}

    /** From a node that is still on an old key. */
    void onKnock(int source, Keyring.Entry key, Signed outcome);

    void onWearableFrame(Envelope envelope, int source, byte[] frame, int rssiDbm);
  }

  private static final int SURELY_FITS_BYTES = 64;
  private static final long LONGEST_AGE_MILLIS = 1L << 41;
  private static final long CHALLENGE_GAP = 50 * Timers.MILLIS;
  private static final long BEACON_CHALLENGE_GAP = Timers.SECONDS;

  private final NodeConfig config;
  private final Timers timers;
  private final Keyring keyring;
  private final Listener listener;
  private final Counters counters = new Counters();
  private final List<HopSender> senders = new ArrayList<>();
  private final MeshClock clock;
  private final Session session;
  private final Outbox outbox;
  private final Peers peers;
  private final Crowd crowd;
  private final Router router;
  private final Beacons beacons;
  private final WayDown wayDown;
  private final @Nullable ChannelSearch search;

  public Mesh(
      NodeConfig config,
      Role role,
      Timers timers,
      Keyring keyring,
      Tuning tuning,
      Listener listener) {
    this.config = config;
    this.timers = timers;
    this.keyring = keyring;
    this.listener = listener;
    clock = new MeshClock(timers);
    session = new Session(timers.random());
    outbox = new Outbox(config.id(), keyring, session, counters);
    peers = new Peers(timers);
    crowd = new Crowd(timers);
    router = new Router(config.id(), role, timers, clock, counters, crowd);
    outbox.onUnicast(router::onRadioResult);
    beacons = new Beacons(timers, router, clock, outbox);
    wayDown = new WayDown(onHop -> hopSender(Outbox.Lane.BULK, onHop), counters);
    search = role == Role.BASE ? null : new ChannelSearch(config, timers, router, beacons, tuning);
    if (role != Role.BASE) {
      new Prober(config, timers, router, address -> hello(address, 0, true)).start();
    }
  }

  public NodeConfig config() {
    return config;
  }

  public Timers timers() {
    return timers;
  }

  public Keyring keyring() {
    return keyring;
  }

  public Counters counters() {
    return counters;
  }

  public MeshClock clock() {
    return clock;
  }

  public Session session() {
    return session;
  }

  public Outbox outbox() {
    return outbox;
  }

  public Crowd crowd() {
    return crowd;
  }

  public Router router() {
    return router;
  }

  public Beacons beacons() {
    return beacons;
  }

  public WayDown wayDown() {
    return wayDown;
  }

  public HopSender hopSender(Outbox.Lane lane, HopSender.Listener onHop) {
    var sender = new HopSender(config, timers, outbox, counters, lane, senders.size(), onHop);
    senders.add(sender);
    return sender;
  }

  /**
   * The message as it goes over the next hop. Fields that this release does not know stay in it.
   */
  public static MeshFrame.Builder upward(Upward message, int id, int cost, long ageMillis) {
    int hops = Math.min(Messages.MAX_HOPS, Math.max(0, message.getHops()) + 1);
    return MeshFrame.newBuilder()
        .setUpward(message.toBuilder().setId(id).setCost(cost).setHops(hops).setAgeMs(ageMillis));
  }

  /** Whether it still fits a frame when the fields that each hop rewrites are at their longest. */
  public static boolean fitsEveryHop(Upward message, boolean alarm) {
    return message.getSerializedSize() < SURELY_FITS_BYTES
        || upward(message, Messages.MAX_HOPS, Messages.NO_ROUTE, alarm ? LONGEST_AGE_MILLIS : 0)
                .build()
                .getSerializedSize()
            <= FrameType.MESH.maxBodyBytes();
  }

  /** The host's confirmation of a hop. */
  public void acknowledge(int neighbour, int id, boolean taken) {
    acknowledge(neighbour, id, taken, 0);
  }

  /** {@code backlog} is how many alarms wait here for their next hop. */
  public void acknowledge(int neighbour, int id, boolean taken, int backlog) {
    answer(neighbour, Ack.newBuilder().setId(id).setRefused(!taken).setBacklog(backlog));
  }

  private void answer(int neighbour, Ack.Builder ack) {
    outbox.send(
        Outbox.Lane.ANSWER,
        neighbour,
        () ->
            MeshFrame.newBuilder()
                .setAck(
                    ack.setCost(router.cost()).setHeardPercent(router.heardPercent(neighbour))));
  }

  public void onFrame(int source, int destination, byte[] frame, int rssiDbm) {
    Envelope envelope = Envelope.of(frame);
    if (envelope == null) {
      counters.count(Counter.MALFORMED);
    } else if (envelope.type() != FrameType.MESH) {
      listener.onWearableFrame(envelope, source, frame, rssiDbm);
    } else {
      Counter dropped = open(envelope, source, destination, frame, rssiDbm);
      if (dropped != null) {
        counters.count(dropped);
      }
    }
  }

  /** Returns the reason, if the frame is dropped. */
  private @Nullable Counter open(
      Envelope envelope, int source, int destination, byte[] frame, int rssiDbm) {
    Keyring.Entry key = keyring.find(envelope);
    if (key == null) {
      return Counter.UNKNOWN_KEY;
    }
    byte[] body = envelope.open(key.cipher(), source, destination, frame);
    if (body == null) {
      return Counter.NOT_AUTHENTIC;
    }
    MeshFrame message = Messages.parse(MeshFrame.parser(), body);
    if (message == null) {
      return Counter.MALFORMED;
    }
    Peers.Peer peer = peers.get(source);
    Counter objection =
        source == config.id() ? Counter.REPLAYED : peer.window().objection(envelope);
    if (objection != null) {
      return objection;
    }
    if (message.hasKnock() && key.epoch() < keyring.active().epoch()) {
      listener.onKnock(source, key, message.getKnock());
      return Counter.OLD_KEY;
    }
    if (!keyring.trusts(key)) {
      return Counter.OLD_KEY;
    }
    keyring.useIfNewer(key);
    boolean answered = message.hasHello() && peer.answers(message.getHello().getEcho());
    if (!answered && !peer.window().isPresentSession(envelope)) {
      return onUnverified(source, peer, message, rssiDbm, destination == Radio.BROADCAST);
    }
    peer.window().accept(envelope);
    if (destination == Radio.BROADCAST && message.hasReceipt()) {
      listener.onAnnounced(message.getReceipt().toBuilder().clearMore().build());
      message.getReceipt().getMoreList().forEach(listener::onAnnounced);
    } else {
      dispatch(source, message, rssiDbm, answered);
    }
    return null;
  }

  /** It may be a recording, so the most that it can cause is a challenge. */
  private @Nullable Counter onUnverified(
      int source, Peers.Peer peer, MeshFrame message, int rssiDbm, boolean broadcast) {
    if (message.hasMail()) {
      // An order is proof against replay in itself.
      listener.onOrder(message.getMail());
      return null;
    }
    if (message.hasBeacon() && !router.relies(source)) {
      onBeacon(source, message.getBeacon(), rssiDbm);
      return null;
    }

    if (!peer.askedWithin(broadcast ? BEACON_CHALLENGE_GAP : CHALLENGE_GAP)) {
      hello(source, message.getHello().getChallenge(), true);
    }
    return message.hasHello() ? null : Counter.UNVERIFIED;
  }

  private void dispatch(int source, MeshFrame message, int rssiDbm, boolean answered) {
    switch (message.getBodyCase()) {
      case BEACON -> onBeacon(source, message.getBeacon(), rssiDbm);
      case HELLO -> {
        if (message.getHello().getChallenge() != 0) {
          hello(source, message.getHello().getChallenge(), false);
        }
        router.onHello(source, message.getHello(), rssiDbm, answered);
      }
      case UPWARD -> {
        router.onUpwardFrom(source);
        listener.onUpward(source, message.getUpward());
      }
      case OFFER -> onOffer(source, message.getOffer());
      case DOWNWARD -> {
        acknowledge(source, message.getDownward().getId(), true);
        listener.onDownward(message.getDownward());
      }
      case ACK -> {
        router.onAck(source, message.getAck());
        senders.forEach(sender -> sender.onAck(source, message.getAck()));
      }
      case RECEIPT -> {
        router.onReceipt(source);
        listener.onReceipt(source, message.getReceipt());
      }
      case MAIL -> listener.onOrder(message.getMail());
      case KNOCK, BODY_NOT_SET -> {}
    }
  }

  private void onOffer(int source, Offer offer) {
    router.onUpwardFrom(source);
    int known = 0;
    for (int i = 0; i < offer.getFingerprintsCount() && router.routed(); i++) {
      known |= listener.onOffered(source, offer.getFingerprints(i)) ? 1 << i : 0;
    }
    answer(
        source, Ack.newBuilder().setId(offer.getId()).setRefused(!router.routed()).setKnown(known));
  }

  private void onBeacon(int source, Beacon beacon, int rssiDbm) {
    if (beacon.getSolicit()) {
      beacons.onSolicit();
    }
    if (search != null && beacon.getAdvert().getCost() < Messages.NO_ROUTE) {
      search.onOffer();
    }
    router.onBeacon(source, beacon, rssiDbm);
  }

  private void hello(int address, long echo, boolean challenge) {
    long asked = challenge ? peers.get(address).challenge() : 0;
    outbox.send(
        Outbox.Lane.ANSWER,
        address,
        () ->
            MeshFrame.newBuilder()
                .setHello(
                    Hello.newBuilder()
                        .setChallenge(asked)
                        .setEcho(echo)
                        .setAdvert(router.advert())
                        .setHeardPercent(router.heardPercent(address))));
  }

  public List<Usage> usage() {
    List<Usage> all = new ArrayList<>(List.of(outbox.usage(), peers.usage(), router.usage()));
    all.addAll(wayDown.usage());
    return all;
  }
}
