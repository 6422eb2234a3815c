package org.inbed.role;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.inbed.custody.KeptAlarms;
import org.inbed.custody.KeptAlarms.Kept;
import org.inbed.event.AlarmKind;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.link.Session;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.HostRequest;
import org.inbed.node.Node;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.routing.MeshClock;
import org.inbed.wire.Flags;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Outcome;
import org.inbed.wire.proto.SetValue;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Tilt;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/**
 * A patient's wearable. It broadcasts each alarm until it has the base station's receipt, sends
 * life signs, and otherwise sleeps.
 */
public final class WearableNode implements DeviceNode {
  /**
   * Alarms without a receipt. Past this, {@link #raise} refuses and the wearable is long overdue.
   */
  public static final int CAPACITY = 256;

  private static final long NAMED_WAIT = 60 * MILLIS;

  /** Outlasts the slowest relay's turn. */
  private static final long OPEN_WAIT = 170 * MILLIS;

  /** One new alarm in a hundred collides. A fixed relay with a route would have answered by now. */
  private static final long FIRST_WAIT = 105 * MILLIS;

  /** A challenge that comes later than this after its frame may be a recording. */
  private static final long CHALLENGE_LIFE = 80 * MILLIS;

  /** A challenge may be queued behind a relay's confirmation. */
  private static final long LINGER = 12 * MILLIS;

  /** Several nodes may ask in turn, but must not keep the wearable talking. */
  private static final int MOST_ANSWERS_IN_A_ROW = 3;

  private static final long CONFIRM_LIFE = SECONDS;
  private static final long CLOCK_JUMP = SECONDS;

  /** Tilt reports come no faster than this, because each is relayed all the way. */
  private static final long TILT_GAP = 250 * MILLIS;

  private static final int MOST_ATTEMPTS = 127;

  private final NodeConfig config;
  private final Timers timers;
  private final Counters counters = new Counters();
  private final Device device;
  private final MeshClock clock;
  private final WearableLink link;
  private final KeptAlarms kept;
  private final Resends resends;
  private final LifeSigns lifeSigns;
  private final Patient patient;
  private final Timers.Timer wake;
  private final Timers.Timer answerWait;

  private final Timers.Timer linger;
  private Predicate<SetValue> sensorSettings = setting -> false;
  private boolean dormant;
  private boolean outcomeHeld;
  private @Nullable Tilt tilt;
  private int challenge;
  private int answersInARow;
  private int batteryMillivolts;
  private Outcome.@Nullable Builder outcome;
  private long correctedAt = Timers.LONG_AGO;

  // The frame that was sent last.
  private boolean inRadio;
  private long sentAt = Timers.LONG_AGO;
  private @Nullable Kept sentAlarm;
  private LifeSigns.Call sentCall = LifeSigns.UNADDRESSED;
  private boolean sentOutcome;
  private int sentFlags;
  private boolean answered;
  private boolean confirmed;

  /** {@code state} is what {@link #pollState} last gave, or empty. */
  public WearableNode(NodeConfig config, byte[] state, RandomGenerator random, long nowMicros) {
    this.config = config;
    timers = new Timers(nowMicros, random);
    device = new Device(config, Role.WEARABLE, state, timers);
    clock = new MeshClock(timers);
    link = new WearableLink(config, device.stored(), random, counters);
    kept = new KeptAlarms(timers, clock, device.stored().getAlarmsList());
    resends = new Resends(config, timers, kept);
    lifeSigns = new LifeSigns(timers);
    patient = new Patient(timers, device.stored());
    wake = timers.create(() -> {});
    answerWait = timers.create(this::onWaitOver);

    linger = timers.create(() -> {});
    outcome = device.introduction();
  }

  /** Raises a patient event. Returns its event ID, or 0 if there is no room for it. */
  public long raise(long nowMicros, AlarmKind kind) {
    timers.advance(nowMicros);
    if (kept.all().size() >= CAPACITY) {
      counters.count(Counter.CUSTODY_REFUSED);
      return 0;
    }
    Alarm alarm =
        Alarm.newBuilder().setId(timers.random().nextLong() | 1).setEvent(kind.code()).build();
    Kept added =
        kept.add(
            Upward.newBuilder()
                .setSigned(device.endToEnd().sign(Statement.newBuilder().setAlarm(alarm).build()))
                .build());
    patient.up |= kind == AlarmKind.RISING;
    patient.onAlarm();
    device.saveNow();
    // An alarm does not wait for the answer to a life sign.
    if (answerWait.isSet() && sentAlarm == null) {
      answerWait.cancel();
      device.tuning().goHome();
    }
    return added.fingerprint;
  }

  /** Whether the patient is out of bed. */
  public void setUp(long nowMicros, boolean up) {
    timers.advance(nowMicros);
    if (patient.up != up) {
      patient.up = up;
      device.saveLater();
      lifeSigns.soon();
    }
  }

  /** The patient is walking, so risk-area relays must hear the wearable often. */
  public void setMovingUntil(long micros) {
    patient.moveUntil(micros);
  }

  public void setSensorFailed(long nowMicros, boolean failed) {
    timers.advance(nowMicros);
    if (patient.sensorFailed != failed) {
      patient.sensorFailed = failed;
      lifeSigns.soon();
    }
  }

  /** 0 if unknown. */
  public void setHeartRate(int bpm) {
    patient.heartRateBpm = Math.max(0, Math.min(300, bpm));
  }

  /** A wearable in store sends no life signs. */
  void setDormant(boolean dormant) {
    this.dormant = dormant;
  }

  /** Hands the detectors their stored settings, and each one that arrives from now on. */
  void onSensorSetting(Predicate<SetValue> apply) {
    sensorSettings = apply;
    for (SetValue setting : device.stored().getSettingsList()) {
      if (setting.getKey() >= NodeSetting.DETECTOR_KEYS && !apply.test(setting)) {
        counters.count(Counter.MALFORMED);
      }
    }
  }

  /** It replaces one that has not left yet. */
  void report(Tilt latest) {
    tilt = latest;
  }

  /** The order being carried out takes a while; its outcome waits for {@link #finishOrder}. */
  void holdOutcome() {
    outcomeHeld = true;
  }

  void finishOrder(boolean done) {
    if (outcomeHeld) {
      outcomeHeld = false;
      outcome = device.amend(done);
      lifeSigns.soon();
    }
  }

  void keepSetting(int key, int value) {
    device.remember(key, value);
    device.saveNow();
  }

  @Override
  public void setBattery(int millivolts) {
    batteryMillivolts = Math.max(0, Math.min(16_000, millivolts));
  }

  @Override
  public @Nullable Transmission pollTransmit(long nowMicros) {
    timers.advance(nowMicros);
    if (answerWait.isSet()) {
      return null;
    }
    Kept alarm = resends.due();
    long lifeSignAt = nextLifeSignAt();
    int answer = alarm == null ? challenge : 0;
    challenge = 0;
    if (alarm == null && answer == 0 && lifeSignAt > nowMicros) {
      wake.at(Math.min(lifeSignAt, resends.nextDueAt()));
      return null;
    }
    if (alarm == null && answer == 0 && !lifeSigns.roundDue()) {
      // A frame is due anyway, so it may as well look for a way for an alarm.
      alarm = kept.unconfirmed();
    }

    sentAlarm = alarm;
    if (alarm != null) {
      Integer via = resends.goesToOneRelay(alarm) ? lifeSigns.via() : null;
      sentCall =
          new LifeSigns.Call(
              true, via, Math.min(MOST_ATTEMPTS, resends.beginAttempt(alarm)), false);
    } else {
      sentCall = answer == 0 ? lifeSigns.next(patient.moving()) : LifeSigns.UNADDRESSED;
    }
    if (sentCall.elsewhere()) {
      device.tuning().visitNext();
    }
    inRadio = true;
    answered = false;
    confirmed = false;
    sentAt = nowMicros;
    sentFlags = patient.flags();
    answersInARow = answer == 0 ? 0 : answersInARow + 1;
    lifeSigns.onAnySent();
    return new Transmission(
        Radio.BROADCAST, link.seal(frame(alarm).setAnswer(answer)), alarm != null);
  }

  private long nextLifeSignAt() {
    // The order that made it dormant is still owed its outcome.
    if (dormant && (outcome == null || outcome.getId() == 0)) {
      return Node.NEVER;
    }
    boolean reporting = tilt != null && lifeSigns.via() != null;
    return lifeSigns.dueAt(reporting ? TILT_GAP : patient.longestSilence(), resends.quietUntil());
  }

  private WearableFrame.Builder frame(@Nullable Kept alarm) {
    WearableFrame.Builder frame =
        WearableFrame.newBuilder()
            .setDevice(config.id())
            .setEra(clock.era())
            .setTimeMs(clock.millis())
            .setPresence(device.endToEnd().presence(clock.era(), clock.millis()))
            .setBatteryMv(batteryMillivolts)
            .setFlags(patient.flags() | Flags.when(sentCall.wantsConfirm(), Flags.WANTS_CONFIRM))
            .setAttempt(sentCall.attempt());
    if (sentCall.via() != null) {
      frame.setVia(sentCall.via());
    }
    sentOutcome = alarm == null && outcome != null && !outcomeHeld && sentCall.wantsConfirm();
    if (alarm != null) {
      return frame.setSigned(alarm.message.getSigned()).setAgeMs(kept.ageMillis(alarm));
    }
    if (outcome != null && sentOutcome) {
      return frame.setSigned(
          device
              .endToEnd()
              .sign(
                  Statement.newBuilder()
                      .setOutcome(outcome.setKeyEpoch(link.key().getEpoch()))
                      .build()));
    }
    if (tilt != null && (sentCall.wantsConfirm() || sentCall.via() != null)) {
      frame.setTilt(tilt);
      tilt = null;
    }
    return frame.setHeartRateBpm(patient.heartRateBpm);
  }

  @Override
  public void onSendResult(long nowMicros, SendResult result) {
    timers.advance(nowMicros);
    counters.count(result);
    inRadio = false;
    if (sentAlarm != null) {
      resends.onSent(sentAlarm, sentCall.attempt());
    }
    if (result == SendResult.CHANNEL_BUSY && sentAlarm != null) {
      resends.onChannelBusy(sentAlarm);
    } else if (!confirmed) {
      answerWait.after(config.stretch(answerTime()));
    }
  }

  private long answerTime() {
    if (!sentCall.wantsConfirm() || sentCall.via() != null) {
      return NAMED_WAIT;
    }
    return sentAlarm != null && sentCall.attempt() == 0 && lifeSigns.via() != null
        ? FIRST_WAIT
        : OPEN_WAIT;
  }

  private void onWaitOver() {
    device.tuning().goHome();
    if (sentAlarm != null) {
      resends.onUnconfirmed(sentAlarm, sentCall.attempt(), answered);
    } else if (sentCall.wantsConfirm()) {
      lifeSigns.onUnconfirmed(answered);
    }
  }

  @Override
  public void onFrame(long nowMicros, int source, int destination, byte[] payload, int rssiDbm) {
    timers.advance(nowMicros);
    Confirm confirm = link.open(source, payload);
    if (confirm == null) {
      return;
    }
    if (confirm.getReceipt() != 0
        && kept.all()
            .removeIf(
                alarm ->
                    device.endToEnd().receipt(alarm.message.getSigned()) == confirm.getReceipt())) {
      patient.onReceipt();
      device.saveLater();
      resends.onReceipt();
    }
    // A receipt for an earlier alarm does not say that its sender has taken this one.
    boolean aboutAnother =
        confirm.getReceipt() != 0 && sentAlarm != null && kept.find(sentAlarm.fingerprint) != null;
    if (aboutAnother || !link.answersLastFrame(confirm)) {
      return;
    }
    if (confirm.getChallenge() != 0) {
      onChallenge(confirm.getChallenge());
    } else if (timers.since(sentAt) < config.stretch(CONFIRM_LIFE)) {
      onConfirm(source, confirm);
    }
  }

  private void onChallenge(int asked) {
    if (timers.since(sentAt) <= config.stretch(CHALLENGE_LIFE)
        && answersInARow < MOST_ANSWERS_IN_A_ROW) {
      challenge = asked;
      if (!sentCall.wantsConfirm()) {
        answerWait.cancel();
      }
    }
  }

  private void onConfirm(int relay, Confirm confirm) {
    boolean routed = Flags.has(confirm.getFlags(), Flags.ROUTED);
    boolean jumped = !clock.isFresh(confirm.getEra(), confirm.getTimeMs(), CLOCK_JUMP);
    // A late answer would set the clock back.
    if (!confirmed && (routed || !answered) && confirm.getTimeMs() >= 0) {
      clock.set(confirm.getEra(), confirm.getTimeMs(), timers.now());
    }
    if (sentAlarm != null && !confirmed && (routed || !answered)) {
      sentAlarm.keeper = link.heardSession();
    }
    if (routed) {
      resends.onRoutedNode(link.heardSession());
    }
    answered = true;
    if (routed && !confirmed) {
      confirmed = true;
      answerWait.cancel();
      linger.after(config.stretch(LINGER));
      device.tuning().settle();
      lifeSigns.onConfirmed(
          relay, Flags.has(confirm.getFlags(), Flags.FIXED), sentCall.wantsConfirm());
      if (((sentFlags ^ patient.flags()) & (Flags.UP | Flags.SENSOR_FAILED)) != 0) {
        // It changed while that frame was on its way.
        lifeSigns.soon();
      }
      resends.onConfirmed(sentAlarm, Flags.has(confirm.getFlags(), Flags.CROWDED));
      patient.hurry(Flags.has(confirm.getFlags(), Flags.HURRY));

      if (sentOutcome) {
        outcome = null;
      } else if (outcome == null && Flags.has(confirm.getFlags(), Flags.OLD_KEY)) {
        outcome = device.introduction();
      }
    }
    // That frame did not count as fresh. Two nodes that disagree must not keep the wearable
    // talking.
    if (jumped && timers.since(correctedAt) > 2 * SECONDS) {
      correctedAt = timers.now();
      lifeSigns.soon();
    }
    if (!confirm.getOrder().isEmpty()) {
      Outcome.Builder result = device.obey(confirm.getOrder(), clock, this::obey);
      if (result == null) {
        counters.count(Counter.NOT_AUTHENTIC);
      } else {
        outcome = result;
        lifeSigns.soon();
      }
    }
  }

  private boolean obey(Order order) {
    outcomeHeld = false;
    if (order.hasAttention()) {
      device.saveLater();
      return (order.getAttention() || kept.all().isEmpty())
          && patient.setAttention(order.getAttention());
    }
    device.saveNow();
    return order.hasKey()
        ? link.install(order.getKey())
        : order.hasSet() && sensorSettings.test(order.getSet());
  }

  @Override
  public void onDeadline(long nowMicros) {
    timers.fireDue(nowMicros);
  }

  @Override
  public boolean listening() {
    return inRadio || answerWait.isSet() || resends.awaitsReceipt() || linger.isSet();
  }

  @Override
  public byte @Nullable [] pollState(long nowMicros) {
    NodeState.Builder state = device.pollState();
    if (state == null) {
      return null;
    }
    timers.advance(nowMicros);
    kept.saveTo(state);
    return state
        .addKeys(link.key())
        .setAttention(patient.attention)
        .setUp(patient.up)
        .build()
        .toByteArray();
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
  public Session session() {
    return link.session();
  }

  @Override
  public NodeStatus status() {
    return new NodeStatus(
        config.id(),
        Role.WEARABLE,
        device.tuning().home(),
        link.key().getEpoch(),
        lifeSigns.via() != null,
        lifeSigns.via(),
        null,
        null,
        kept.all().size(),
        List.of(),
        counters.byLabel(),
        List.of(new Usage("custody", kept.all().size(), CAPACITY)));
  }
}
