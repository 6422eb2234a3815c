package org.inbed.root;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.inbed.alarm.AlarmBook;
import org.inbed.alarm.Bedside;
import org.inbed.alarm.Journal;
import org.inbed.bedside.WearableDesk;
import org.inbed.custody.Receipts;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.health.Census;
import org.inbed.health.Silence;
import org.inbed.health.Watched;
import org.inbed.link.Keyring;
import org.inbed.link.Session;
import org.inbed.node.HostRequest;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.node.Usage;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.NetworkView;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.operator.Refused;
import org.inbed.operator.RootNode;
import org.inbed.operator.Stored;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.routing.Mesh;
import org.inbed.routing.Tuning;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.RootState;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Telemetry;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * The base station's state machine. It joins the mesh to the alarm and health rules, and does no
 * I/O.
 */
public final class Root implements RootNode {
  private static final int STATE_VERSION = 1;

  /** Lets several changes share one frame to each nurse device. */
  private static final long BRIEFING_DELAY = 100 * MILLIS;

  private static final String COMMIT_FAULT = "commit";

  private final RootConfig config;
  private final Timers timers;
  private final RootState stored;
  private final Journal journal = new Journal();
  private final Tuning tuning;
  private final Mesh mesh;
  private final AlarmBook book;
  private final Census census;
  private final Bedside bedside;
  private final Silence silence;
  private final Intake intake;
  private final Receipts receipts;
  private final WearableDesk desk;
  private final Briefings briefings;
  private final Administration administration;
  private final Inbox inbox;
  private final Timers.Timer tick;
  private final Timers.Timer briefing;
  private boolean policyChanged;
  private boolean resetRadio;
  private long briefedRevision;

  public Root(RootConfig config, Stored before, RandomGenerator random, long nowMicros) {
    this.config = config;
    timers = new Timers(nowMicros, random);
    RootState parsed = Messages.parse(RootState.parser(), before.state());
    stored = Objects.requireNonNullElse(parsed, RootState.getDefaultInstance());
    NodeConfig node = config.nodeConfig(Messages.BASE);
    tuning =
        new Tuning(
            node.radio(),
            stored.getConfiguredChannel() == node.radio().channel() ? stored.getChannel() : 0,
            timers,
            this::onNewChannel);
    mesh =
        new Mesh(
            node,
            Role.BASE,
            timers,
            new Keyring(node.keys(), stored.getKeyEpoch(), timers, journal::touch),
            tuning,
            new FromMesh());
    mesh.router().setPace(config.paceSeconds());
    var keys = new DeviceKeys(config);
    policyChanged = stored.hasPolicy();
    book =
        new AlarmBook(
            timers,
            journal,
            policyChanged ? Policies.of(stored.getPolicy()) : Policies.of(config.rules()),
            config.rules().escalateAfter());
    book.restore(stored, before.sinceCommitMillis(), id -> config.devices().containsKey(id));
    census = new Census(config.devices(), book, config.rules().lowBatteryV());
    census.restore(stored);
    bedside =
        new Bedside(
            timers,
            book,
            config.rules(),
            id -> Optional.ofNullable(census.find(id)).map(Watched::up).orElse(true));
    bedside.restore(stored);
    silence = new Silence(timers, census, book, config.paceSeconds());
    intake = new Intake(mesh, keys, census, book, bedside, before.eventIds());
    receipts = new Receipts(mesh.outbox());
    desk = new WearableDesk(mesh, true, new FromDesk());
    var orders = new Orders(mesh, keys, desk);
    briefings = new Briefings(timers, census, book, bedside, orders, config.beds());
    administration = new Administration(mesh, tuning, census, orders, journal, config.keys());
    inbox = new Inbox(mesh, keys, census, bedside, orders, briefings, administration);
    briefing = timers.create(briefings::briefNurses);
    tick = timers.create(this::tick);
    tick.after(SECONDS);
    if (parsed == null) {
      book.report(
          Messages.BASE,
          AlarmKind.BASE_DISK,
          "state",
          "The stored state could not be read, so alarms that were open are missing. Check the log, then restart.",
          List.of());
    } else {
      book.clear(Messages.BASE, AlarmKind.BASE_DISK, "state");
    }
    // Records the key in use, so that a later start can tell that the keys have been rotated.
    journal.touch();
  }

  private void onNewChannel() {
    journal.add(
        LogEntry.of(
            timers.now(),
            LogEntry.What.NOTE,
            Messages.BASE,
            "",
            "the ward has moved to channel " + tuning.home()));
    mesh.beacons().hurry();
  }

  private void tick() {
    tick.after(SECONDS);
    book.tick();
    bedside.tick();
    silence.tick();
    intake.tick();
    administration.tick();
    briefings.briefWearables();
    briefings.briefNurses();
    resetRadio |= silence.pollReset();
  }

  private final class FromMesh implements Mesh.Listener {
    @Override
    public void onUpward(int source, Upward message) {
      Statement statement = Messages.statement(message.getSigned());
      if (!statement.hasAlarm()) {
        mesh.acknowledge(source, message.getId(), true);
        mesh.wayDown().learn(message, source);
        inbox.onReport(message, statement);
        return;
      }
      long fingerprint = Messages.fingerprint(message.getSigned());
      Receipt verdict = intake.verdict(message.getSigned(), fingerprint);
      if (verdict == null) {
        mesh.acknowledge(source, message.getId(), intake.take(message, fingerprint, source));
      } else {
        receipts.answer(source, verdict);
      }
    }

    @Override
    public boolean onOffered(int source, long fingerprint) {
      return intake.onOffered(fingerprint);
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

  private final class FromDesk implements WearableDesk.Owner {
    @Override
    public boolean hasRoom() {
      return intake.hasRoom();
    }

    @Override
    public @Nullable Receipt receiptFor(Signed alarm, long fingerprint) {
      return intake.verdict(alarm, fingerprint);
    }

    @Override
    public void takeAlarm(Upward message, long fingerprint, boolean confirmedByOther) {
      intake.take(message, fingerprint, Messages.BASE);
    }

    @Override
    public void takeReport(Upward message) {
      inbox.onReport(message, Messages.statement(message.getSigned()));
    }

    @Override
    public void onSighting(Sighting sighting) {
      census.onSighting(Messages.BASE, sighting, timers.now());
    }

    @Override
    public void onTelemetry(Telemetry telemetry) {
      inbox.onTelemetry(telemetry);
    }
  }

  @Override
  public void onFrame(long nowMicros, int source, int destination, byte[] payload, int rssiDbm) {
    timers.advance(nowMicros);
    silence.onAnyFrame(source);
    mesh.onFrame(source, destination, payload, rssiDbm);
  }

  @Override
  public void onSendResult(long nowMicros, SendResult result) {
    timers.advance(nowMicros);
    mesh.outbox().onSendResult(result);
  }

  @Override
  public void onRadioFault(long nowMicros, @Nullable String cause) {
    timers.advance(nowMicros);
    silence.onRadioFault(cause);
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

  /** The root's state leaves with its commits. */
  @Override
  public byte @Nullable [] pollState(long nowMicros) {
    return null;
  }

  @Override
  public @Nullable HostRequest pollRequest() {
    boolean reset = resetRadio;
    resetRadio = false;
    return reset ? HostRequest.RESET_RADIO : null;
  }

  @Override
  public long nextDeadlineMicros() {
    if (briefedRevision != book.revision()) {
      briefedRevision = book.revision();
      briefing.within(BRIEFING_DELAY);
    }
    return timers.nextDeadline();
  }

  @Override
  public RadioSettings radioSettings() {
    return tuning.settings();
  }

  @Override
  public @Nullable Commit pollCommit(long nowMicros) {
    List<LogEntry> entries = journal.begin();
    if (entries == null) {
      return null;
    }
    timers.advance(nowMicros);
    RootState.Builder state =
        RootState.newBuilder()
            .setUnknownFields(stored.getUnknownFields())
            .setVersion(STATE_VERSION)
            .setChannel(tuning.toKeep())
            .setConfiguredChannel(config.radio().channel())
            .setKeyEpoch(mesh.keyring().active().epoch());
    if (policyChanged) {
      state.setPolicy(Policies.stored(book.policy()));
    }
    book.saveTo(state);
    bedside.saveTo(state);
    census.saveTo(state);
    return new Commit(entries, state.build().toByteArray());
  }

  @Override
  public void onCommitted(long nowMicros) {
    timers.advance(nowMicros);
    intake.onCommitted(journal.committed(), receipts, desk);
    book.clear(Messages.BASE, AlarmKind.BASE_DISK, COMMIT_FAULT);
  }

  @Override
  public void onCommitFailed(long nowMicros, String cause) {
    journal.failed();
    reportFault(
        nowMicros,
        AlarmKind.BASE_DISK,
        COMMIT_FAULT,
        "Alarms sound but are not being recorded: " + cause);
  }

  @Override
  public List<OpenAlarm> alarms(long nowMicros) {
    return bookAt(nowMicros).view();
  }

  @Override
  public long alarmRevision() {
    return book.revision();
  }

  @Override
  public NetworkView network(long nowMicros) {
    timers.advance(nowMicros);
    return new NetworkView(
        tuning.home(),
        tuning.coming(),
        mesh.keyring().active().epoch(),
        census.nodeViews(nowMicros, mesh),
        census.wearableViews(nowMicros, bedside),
        administration.view());
  }

  @Override
  public Policy policy() {
    return book.policy();
  }

  @Override
  public void dismiss(long nowMicros, long alarmId, String user) {
    bookAt(nowMicros).dismiss(alarmId, user);
  }

  @Override
  public void onMyWay(long nowMicros, long alarmId, String user) {
    bookAt(nowMicros).onMyWay(alarmId, user);
  }

  @Override
  public void mute(long nowMicros, long alarmId, Duration duration, String user) {
    bookAt(nowMicros).mute(alarmId, duration, user);
  }

  @Override
  public void end(long nowMicros, long alarmId, String user, String reason) {
    bookAt(nowMicros).end(alarmId, user, reason);
  }

  @Override
  public void setPolicy(long nowMicros, Policy policy, String user) {
    if (policy.heartRateLowBpm() < 0 || policy.heartRateLowBpm() >= policy.heartRateHighBpm()) {
      throw new Refused("The low heart rate limit must be below the high one.");
    }
    bookAt(nowMicros).setPolicy(policy);
    policyChanged = true;
    journal.add(
        LogEntry.of(
            nowMicros, LogEntry.What.POLICY, Messages.BASE, user, Policies.describe(policy)));
  }

  @Override
  public void assign(long nowMicros, int wearable, int bed, boolean supervised, String user) {
    Watched device = deviceAt(nowMicros, wearable);
    if (device.role != Role.WEARABLE) {
      throw new Refused("Device " + wearable + " is not a wearable.");
    }
    if (Objects.equals(device.bed, bed) && device.supervised == supervised) {
      return;
    }
    if (!supervised) {
      census.release(device);
    } else if (!device.supervised) {
      silence.excuse(device);
    }
    device.bed = bed;
    device.supervised = supervised;
    journal.add(
        LogEntry.of(
            nowMicros,
            LogEntry.What.NOTE,
            wearable,
            user,
            supervised ? "the wearable is supervised" : "the wearable is no longer supervised"));
  }

  @Override
  public void command(long nowMicros, int device, int key, int value, String user) {
    administration.command(deviceAt(nowMicros, device), key, value, user);
  }

  @Override
  public void changeChannel(long nowMicros, int channel, String user) {
    timers.advance(nowMicros);
    administration.changeChannel(channel, user);
  }

  @Override
  public void reportFault(long nowMicros, AlarmKind kind, String source, String detail) {
    bookAt(nowMicros).report(Messages.BASE, kind, source, detail, List.of());
  }

  @Override
  public void clearFault(long nowMicros, AlarmKind kind, String source) {
    bookAt(nowMicros).clear(Messages.BASE, kind, source);
  }

  private AlarmBook bookAt(long nowMicros) {
    timers.advance(nowMicros);
    return book;
  }

  private Watched deviceAt(long nowMicros, int id) {
    timers.advance(nowMicros);
    return Optional.ofNullable(census.find(id))
        .orElseThrow(() -> new Refused("The ward has no device " + id + " with a key."));
  }

  /** How full its queues and tables are. */
  public List<Usage> usage() {
    return Stream.of(mesh.usage(), desk.usage(), List.of(intake.usage()))
        .flatMap(List::stream)
        .toList();
  }

  /** The sender of its frames. Only a simulation has reason to touch it. */
  public Session session() {
    return mesh.session();
  }
}
