package org.inbed.role;

import static org.inbed.node.Timers.SECONDS;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.inbed.bedside.Challenges;
import org.inbed.bedside.RiskArea;
import org.inbed.bedside.WearableDesk;
import org.inbed.custody.Announcements;
import org.inbed.custody.Custody;
import org.inbed.custody.KeptAlarms;
import org.inbed.custody.Receipts;
import org.inbed.custody.Reports;
import org.inbed.event.AlarmKind;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.link.Keyring;
import org.inbed.link.Outbox;
import org.inbed.link.Session;
import org.inbed.node.Counter;
import org.inbed.node.HostRequest;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.routing.Mesh;
import org.inbed.routing.Neighbour;
import org.inbed.routing.Router;
import org.inbed.wire.Envelope;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.NewKey;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Outcome;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Summary;
import org.inbed.wire.proto.Telemetry;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/** A fixed relay: it answers wearables, carries messages both ways, and may watch a risk area. */
public sealed class RelayNode implements DeviceNode permits NurseNode {
  private static final long KNOCK_GAP = 5 * SECONDS;

  /** A dongle can go deaf without a word, and a reset costs little. */
  private static final long DEAF_AFTER = 60 * SECONDS;

  final Timers timers;
  final Device device;
  final Mesh mesh;
  final Reporter reporter;
  final Challenges challenges;
  private final Role role;
  private final Custody custody;
  private final KeptAlarms kept;
  private final Reports reports;

  private final Receipts receipts;
  private final WearableDesk desk;
  private final RiskArea riskArea;
  private final Timers.Timer knock;
  private long heardAt;
  private int batteryMillivolts;

  /** {@code state} is what {@link #pollState} last gave, or empty. */
  public RelayNode(NodeConfig config, byte[] state, RandomGenerator random, long nowMicros) {
    this(config, Role.RELAY, state, random, nowMicros);
  }

  RelayNode(NodeConfig config, Role role, byte[] state, RandomGenerator random, long nowMicros) {
    this.role = role;
    timers = new Timers(nowMicros, random);
    device = new Device(config, role, state, timers);
    Map<Integer, Key> keys = new TreeMap<>();
    device.stored().getKeysList().stream()
        .filter(key -> key.getKey().size() == Key.BYTES)
        .forEach(key -> keys.put(key.getEpoch(), new Key(key.getKey().toByteArray())));
    keys.putAll(config.keys());
    var keyring = new Keyring(keys, device.stored().getKeyEpoch(), timers, device::saveNow);
    mesh = new Mesh(config, role, timers, keyring, device.tuning(), new FromMesh());
    kept = new KeptAlarms(timers, mesh.clock(), device.stored().getAlarmsList());
    custody = new Custody(mesh, device.endToEnd(), kept, new FromCustody());
    reports = new Reports(mesh, custody);
    receipts = new Receipts(mesh.outbox());
    reporter =
        new Reporter(
            mesh,
            device.boot(),
            this::report,
            () ->
                Summary.newBuilder()
                    .setQueue(kept.all().size() + reports.usage().size())
                    .setBatteryMv(batteryMillivolts));
    desk = new WearableDesk(mesh, role == Role.RELAY, new FromDesk());
    challenges = new Challenges(mesh, desk);
    riskArea = new RiskArea(timers);
    knock = timers.create(this::knock);
    knock.after(timers.between(KNOCK_GAP, 2 * KNOCK_GAP));
    heardAt = nowMicros;
  }

  /** Raises an alarm at this node itself. Returns its event ID, or 0 if there is no room for it. */
  public long raise(long nowMicros, AlarmKind kind) {
    timers.advance(nowMicros);
    return raise(Alarm.newBuilder().setEvent(kind.code()));
  }

  private long raise(Alarm.Builder alarm) {
    alarm.setId(timers.random().nextLong() | 1);
    Signed signed = device.endToEnd().sign(Statement.newBuilder().setAlarm(alarm).build());
    long fingerprint = Messages.fingerprint(signed);
    return custody.take(Upward.newBuilder().setSigned(signed).build(), fingerprint, null)
        ? fingerprint
        : 0;
  }

  final void report(Statement.Builder builder) {
    Statement statement = builder.build();
    reports.send(
        Upward.newBuilder().setSigned(device.endToEnd().sign(statement)).build(), statement);
  }

  /** Returns true to have the wearable answered at once. */
  boolean onWearableHeard(WearableFrame frame, int rssiDbm, boolean fresh) {
    if (device.setting(NodeSetting.RISK_AREA, 0) == 0
        || (fresh && !challenges.onHeard(frame, rssiDbm))
        || !riskArea.entered(
            frame,
            rssiDbm,
            device.setting(NodeSetting.RISK_THRESHOLD_DBM, RiskArea.DEFAULT_THRESHOLD_DBM))) {
      return false;
    }
    // A stale frame may be a recording. Given the time, a real wearable speaks again at once.
    if (!fresh) {
      return true;
    }
    if (!challenges.answered(frame.getDevice(), 0, rssiDbm)) {
      challenges.ask(frame);
    } else if (raise(
            Alarm.newBuilder()
                .setEvent(AlarmKind.RISK_AREA.code())
                .setSubject(frame.getDevice())
                .setRssi(Messages.packRssi(rssiDbm)))
        != 0) {
      riskArea.onRaised(frame.getDevice());
    }
    return false;
  }

  void onAlarmCarried(Upward message) {}

  boolean obey(Order order) {
    if (!order.hasKey() || order.getKey().getKey().size() != Key.BYTES) {
      return false;
    }
    mesh.keyring()
        .install(order.getKey().getEpoch(), new Key(order.getKey().getKey().toByteArray()));
    return true;
  }

  private Statement.Builder outcome(Outcome.Builder outcome) {
    return Statement.newBuilder().setOutcome(outcome.setKeyEpoch(mesh.keyring().newest().epoch()));
  }

  private void knock() {
    knock.after(timers.between(KNOCK_GAP / 2, 3 * KNOCK_GAP / 2));
    // Frames under a key that it lacks are the sign of a missed rotation.
    if (mesh.router().routelessFor() > KNOCK_GAP && mesh.counters().get(Counter.UNKNOWN_KEY) > 0) {
      Signed signed = device.endToEnd().sign(outcome(device.introduction()).build());
      mesh.outbox()
          .send(Outbox.Lane.CONTROL, Radio.BROADCAST, MeshFrame.newBuilder().setKnock(signed));
    }
    if (timers.since(heardAt) > DEAF_AFTER) {
      heardAt = timers.now();
      device.request(HostRequest.RESET_RADIO);
    }
  }

  private final class FromMesh implements Mesh.Listener {
    @Override
    public void onUpward(int source, Upward message) {
      Statement statement = Messages.statement(message.getSigned());
      boolean taken = mesh.router().routed() && Mesh.fitsEveryHop(message, statement.hasAlarm());
      if (statement.hasAlarm()) {
        long fingerprint = Messages.fingerprint(message.getSigned());
        Receipt receipt = custody.receiptFor(fingerprint);
        if (receipt != null) {
          receipts.answer(source, receipt);
          return;
        }
        taken = taken && custody.take(message, fingerprint, source);
      } else if (taken) {
        mesh.wayDown().learn(message, source);
        reports.forward(message, statement);
      }
      mesh.acknowledge(
          source, message.getId(), taken, statement.hasAlarm() ? kept.countUnconfirmed() : 0);
    }

    @Override
    public void onDownward(Downward message) {
      if (message.getTo() != mesh.config().id()) {
        mesh.wayDown().send(message);
      } else if (message.getLeaf() != 0) {
        desk.post(message.getLeaf(), message.getOrder());
      } else {
        onOrder(message.getOrder());
      }
    }

    @Override
    public void onReceipt(int source, Receipt receipt) {
      custody.onReceipt(source, receipt);
    }

    @Override
    public boolean onOffered(int source, long fingerprint) {
      return custody.onOffered(source, fingerprint);
    }

    @Override
    public void onAnnounced(Receipt receipt) {
      custody.onAnnounced(receipt);
    }

    @Override
    public void onOrder(ByteString sealed) {
      Outcome.Builder outcome = device.obey(sealed, mesh.clock(), RelayNode.this::obey);
      if (outcome == null) {
        mesh.counters().count(Counter.NOT_AUTHENTIC);
      } else {
        report(outcome(outcome));
      }
    }

    @Override
    public void onKnock(int source, Keyring.Entry key, Signed outcome) {
      desk.onKnock(source, key, outcome);
    }

    @Override
    public void onWearableFrame(Envelope envelope, int source, byte[] frame, int rssiDbm) {
      desk.onFrame(envelope, source, frame, rssiDbm);
    }
  }

  private final class FromCustody implements Custody.Listener {
    @Override
    public void onTaken(Upward message) {
      device.saveNow();
      onAlarmCarried(message);
    }

    @Override
    public void onReleased(Upward message, Receipt receipt) {
      device.saveLater();
      if (message.hasFirstRelay() && message.getFirstRelay() == mesh.config().id()) {
        desk.deliver(message.getSigned().getDevice(), receipt);
      }
    }
  }

  private final class FromDesk implements WearableDesk.Owner {
    @Override
    public boolean hasRoom() {
      return custody.hasRoom();
    }

    @Override
    public @Nullable Receipt receiptFor(Signed alarm, long fingerprint) {
      return custody.receiptFor(fingerprint);
    }

    @Override
    public void takeAlarm(Upward message, long fingerprint, boolean confirmedByOther) {
      if (!Mesh.fitsEveryHop(message, true)) {
        return;
      }
      if (confirmedByOther && Announcements.isHeldUp(message.getAgeMs())) {
        custody.takeInReserve(message, fingerprint);
      } else {
        custody.take(message, fingerprint, null);
      }
    }

    @Override
    public void takeReport(Upward message) {
      if (Mesh.fitsEveryHop(message, false)) {
        reports.send(message, Messages.statement(message.getSigned()));
      }
    }

    @Override
    public void onSighting(Sighting sighting) {
      reporter.onSighting(sighting);
    }

    @Override
    public void onTelemetry(Telemetry telemetry) {
      report(Statement.newBuilder().setTelemetry(telemetry));
    }

    @Override
    public boolean onHeard(WearableFrame frame, int rssiDbm, boolean fresh) {
      return onWearableHeard(frame, rssiDbm, fresh);
    }
  }

  @Override
  public void onFrame(long nowMicros, int source, int destination, byte[] payload, int rssiDbm) {
    timers.advance(nowMicros);
    heardAt = nowMicros;
    mesh.onFrame(source, destination, payload, rssiDbm);
  }

  @Override
  public void onSendResult(long nowMicros, SendResult result) {
    timers.advance(nowMicros);
    mesh.outbox().onSendResult(result);
  }

  @Override
  public void onDeadline(long nowMicros) {
    timers.fireDue(nowMicros);
  }

  @Override
  public @Nullable Transmission pollTransmit(long nowMicros) {
    timers.advance(nowMicros);
    return mesh.outbox().poll();
  }

  @Override
  public byte @Nullable [] pollState(long nowMicros) {
    NodeState.Builder state = device.pollState();
    if (state == null) {
      return null;
    }
    timers.advance(nowMicros);
    kept.saveTo(state);
    mesh.keyring()
        .all()
        .forEach(
            entry ->
                state.addKeys(
                    NewKey.newBuilder()
                        .setEpoch(entry.epoch())
                        .setKey(ByteString.copyFrom(entry.key().bytes()))));
    return state.setKeyEpoch(mesh.keyring().active().epoch()).build().toByteArray();
  }

  @Override
  public byte[] finalState(long nowMicros) {
    device.saveNow();
    return Objects.requireNonNull(pollState(nowMicros));
  }

  @Override
  public @Nullable HostRequest pollRequest() {
    return device.pollRequest();
  }

  @Override
  public long nextDeadlineMicros() {
    return timers.nextDeadline();
  }

  @Override
  public RadioSettings radioSettings() {
    return device.tuning().settings();
  }

  @Override
  public void setBattery(int millivolts) {
    batteryMillivolts = millivolts;
  }

  @Override
  public Session session() {
    return mesh.session();
  }

  @Override
  public NodeStatus status() {
    Router router = mesh.router();
    Neighbour parent = router.parent();
    Neighbour spare = router.spare();
    List<Usage> tables = new ArrayList<>(mesh.usage());
    tables.addAll(desk.usage());
    tables.addAll(List.of(custody.usage(), reports.usage()));
    return new NodeStatus(
        mesh.config().id(),
        role,
        device.tuning().home(),
        mesh.keyring().active().epoch(),
        router.routed(),
        parent == null ? null : parent.address(),
        spare == null ? null : spare.address(),
        router.routed() ? router.cost() / 10.0 : null,
        kept.all().size(),
        router.links(Integer.MAX_VALUE),
        mesh.counters().byLabel(),
        List.copyOf(tables));
  }
}
