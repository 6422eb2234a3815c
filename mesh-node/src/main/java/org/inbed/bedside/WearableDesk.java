package org.inbed.bedside;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.inbed.bedside.Guests.Guest;
import org.inbed.link.Keyring;
import org.inbed.link.Outbox;
import org.inbed.node.Counter;
import org.inbed.node.Node;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.routing.Mesh;
import org.inbed.wire.Envelope;
import org.inbed.wire.Flags;
import org.inbed.wire.FrameType;
import org.inbed.wire.Messages;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Telemetry;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/**
 * Turns a wearable's new messages into known ones. Every node in range hears them at once, so each
 * waits longer the weaker it hears, and stands down when it hears another confirm.
 */
public final class WearableDesk {
  /** The role that the desk works for. */
  public interface Owner {
    boolean hasRoom();

    /** The receipt, if the base station is known to have this alarm. */
    @Nullable Receipt receiptFor(Signed alarm, long fingerprint);

    /** If it cannot be kept after all, the wearable's resend makes up for that. */
    void takeAlarm(Upward message, long fingerprint, boolean confirmedByOther);

    void takeReport(Upward message);

    void onSighting(Sighting sighting);

    void onTelemetry(Telemetry telemetry);

    /** Every new frame, whoever answers it. Returns true to answer it at once, to set its clock. */
    default boolean onHeard(WearableFrame frame, int rssiDbm, boolean fresh) {
      return false;
    }
  }

  /** With {@link #CROSSING}, this tells apart signals that differ by a decibel or two. */
  private static final long WAIT_PER_DB = 2 * MILLIS;

  /** Two confirmations can cross; an alarm goes on only when the other's would have arrived. */
  private static final long CROSSING = 14 * MILLIS;

  private static final int LOUD_DBM = -62;
  private static final int FAINT_DBM = -100;

  /** Nurse devices and relays without a route let the others go first. */
  private static final long SECOND_CHOICE_WAIT = 50 * MILLIS;

  private static final int SECOND_CHOICE_ATTEMPT = 2;
  private static final int SAME_ROOM_DBM = -80;
  private static final long HURRY = 3 * SECONDS;
  private static final int MOST_WAITING = 256;
  private static final int MOST_TILT_BYTES = 32;

  /** The longest that a wearable listens for a receipt. */
  private static final long LISTENS = 2500 * MILLIS;

  private static final int EVERYBODY_ANSWERS = 3;

  /** A frame that this node will answer unless another does. */
  private static final class Turn {
    final Guest guest;
    final WearableFrame frame;
    final int echo;
    final int rssiDbm;
    final long heardAt;
    final boolean alarm;
    final long fingerprint;
    final boolean fresh;
    long dueAt;
    boolean confirmed;
    boolean confirmedByOther;
    long proofByOther;

    Turn(Guest guest, WearableFrame frame, int rssiDbm, long heardAt, boolean fresh) {
      this.guest = guest;
      this.frame = frame;
      this.echo = guest.echo;
      this.rssiDbm = rssiDbm;
      this.heardAt = heardAt;
      this.alarm = frame.hasSigned() && Messages.statement(frame.getSigned()).hasAlarm();
      this.fingerprint = alarm ? Messages.fingerprint(frame.getSigned()) : 0;
      this.fresh = fresh;
    }
  }

  private final Mesh mesh;
  private final Timers timers;
  private final boolean fixed;
  private final Owner owner;
  private final Guests guests;
  private final Mailbox mailbox;
  private final List<Turn> waiting = new ArrayList<>();
  private final Recent<Long, Long> confirmedAt = new Recent<>(MOST_WAITING);
  private final Timers.Timer wake;
  private long hurryUntil = Timers.LONG_AGO;
  private long knockAt = Timers.LONG_AGO;

  public WearableDesk(Mesh mesh, boolean fixed, Owner owner) {
    this.mesh = mesh;
    this.timers = mesh.timers();
    this.fixed = fixed;
    this.owner = owner;
    this.guests = new Guests(mesh.keyring(), mesh.counters());
    this.mailbox = new Mailbox(timers);
    this.wake = timers.create(this::answerDue);
  }

  public void onFrame(Envelope envelope, int source, byte[] bytes, int rssiDbm) {
    if (envelope.type() == FrameType.TO_WEARABLE) {
      overhear(envelope, source, bytes);
      return;
    }
    Guests.Opened opened = guests.open(envelope, source, bytes);
    if (opened == null) {
      return;
    }
    WearableFrame frame = opened.frame();
    boolean trusted = mesh.keyring().trusts(opened.guest().key);
    boolean fresh =
        trusted && mesh.clock().isFresh(frame.getEra(), frame.getTimeMs(), Timing.FRESH);
    if (!fresh) {
      mesh.counters().count(trusted ? Counter.STALE : Counter.OLD_KEY);
    }
    boolean named = frame.hasVia() && frame.getVia() == mesh.config().id();
    if (fresh
        && Flags.has(frame.getFlags(), Flags.CALLING)
        && (named || rssiDbm >= SAME_ROOM_DBM)) {
      hurryUntil = timers.now() + HURRY;
    }
    var turn = new Turn(opened.guest(), frame, rssiDbm, timers.now(), fresh);

    if (turn.alarm && fresh) {
      mesh.crowd().onAlarm(turn.fingerprint, frame.getAgeMs());
    }
    boolean firstChoice = isFirstChoice();
    boolean needsClock = owner.onHeard(frame, rssiDbm, fresh);
    if (needsClock
        || (mesh.router().routed()
            && (named || (frame.hasVia() && mailbox.has(frame.getDevice()))))) {
      answer(turn, needsClock);
    } else if (!frame.hasVia()
        && waiting.size() < MOST_WAITING
        && (turn.alarm
            || (wantsConfirm(turn)
                && (firstChoice || frame.getAttempt() >= SECOND_CHOICE_ATTEMPT)))) {
      long wait =
          WAIT_PER_DB * (LOUD_DBM - Math.max(FAINT_DBM, Math.min(LOUD_DBM, rssiDbm)))
              + timers.between(0, WAIT_PER_DB)
              + (firstChoice ? 0 : SECOND_CHOICE_WAIT);
      await(turn, wait);
    }
  }

  private static boolean wantsConfirm(Turn turn) {
    return Flags.has(turn.frame.getFlags(), Flags.WANTS_CONFIRM);
  }

  /** The relay that hears a wearable best may be one that the wearable cannot hear. */
  private static boolean everybodyAnswers(Turn turn) {
    int attempt = turn.frame.getAttempt();
    return turn.alarm
        ? attempt % (EVERYBODY_ANSWERS + 1) == EVERYBODY_ANSWERS
        : attempt >= EVERYBODY_ANSWERS;
  }

  private void overhear(Envelope envelope, int source, byte[] bytes) {
    for (Iterator<Turn> turns = waiting.iterator(); turns.hasNext(); ) {
      Turn turn = turns.next();
      if (turn.guest.pseudonym != envelope.pseudonym() || everybodyAnswers(turn)) {
        continue;
      }
      byte[] body = envelope.open(turn.guest.cipher, source, Radio.BROADCAST, bytes);
      Confirm confirm = body == null ? null : Messages.parse(Confirm.parser(), body);
      if (confirm == null) {
        mesh.counters().count(Counter.NOT_AUTHENTIC);
      } else if (confirm.getEcho() == turn.echo && confirm.getChallenge() == 0) {
        boolean kept = Flags.has(confirm.getFlags(), Flags.ROUTED | Flags.FIXED);
        // A resend shows that the first way may have failed, so everybody takes it.
        boolean resend = turn.alarm && turn.frame.getAttempt() > 0;
        // A receipt may be for an earlier alarm, and must not undo a promise to keep this one.
        boolean promised = turn.confirmed && confirm.getReceipt() != 0;
        if (kept
            && !resend
            && !promised
            && (!turn.confirmed || !isFirstChoice() || beats(confirm, source, turn))) {
          turns.remove();
        }
        turn.proofByOther = confirm.getReceipt() == 0 ? turn.proofByOther : confirm.getReceipt();
        turn.confirmedByOther |= kept || !mesh.router().routed();
      }
    }
  }

  private boolean isFirstChoice() {
    return fixed && mesh.router().routed();
  }

  /** A strict order, so that two relays never both give way. */
  private boolean beats(Confirm other, int source, Turn turn) {
    int own = Messages.packRssi(turn.rssiDbm);
    return other.getRssi() < own || (other.getRssi() == own && source < mesh.config().id());
  }

  private void answerDue() {
    List<Turn> due = waiting.stream().filter(turn -> turn.dueAt <= timers.now()).toList();
    waiting.removeAll(due);
    due.forEach(turn -> answer(turn, false));
    wake.at(waiting.stream().mapToLong(turn -> turn.dueAt).min().orElse(Node.NEVER));
  }

  private void answer(Turn turn, boolean unasked) {
    WearableFrame frame = turn.frame;
    if (turn.confirmed) {
      take(turn);
      return;
    }
    Receipt receipt = turn.alarm ? owner.receiptFor(frame.getSigned(), turn.fingerprint) : null;
    if (turn.alarm && receipt == null) {
      if (!owner.hasRoom()) {
        mesh.counters().count(Counter.CUSTODY_REFUSED);
        return;
      }
      if (!turn.confirmedByOther) {
        confirmedAt.put(turn.fingerprint, turn.heardAt);
      }
      if (frame.getAttempt() > 0) {
        take(turn);
      } else {
        turn.confirmed = true;
        await(turn, CROSSING);
      }
    } else if (frame.hasSigned() && !turn.alarm) {
      owner.takeReport(known(turn).build());
    }
    if (turn.fresh && frame.hasTilt() && frame.getTilt().getSerializedSize() <= MOST_TILT_BYTES) {
      owner.onTelemetry(
          Telemetry.newBuilder()
              .setTimeMs(frame.getTimeMs())
              .setWearable(frame.getDevice())
              .setTilt(frame.getTilt())
              .build());
    }
    int flags = frame.getFlags() & Flags.REPORTED;
    if (turn.fresh && (wantsConfirm(turn) || flags != turn.guest.sightedFlags)) {
      turn.guest.sightedFlags = flags;
      owner.onSighting(
          new Sighting(
              frame.getDevice(),
              frame.getBatteryMv(),
              flags,
              turn.rssiDbm,
              mesh.clock().millis() - frame.getTimeMs(),
              frame.getHeartRateBpm()));
    }
    Confirm.Builder confirm = Confirm.newBuilder().setEcho(turn.echo);
    if (receipt != null && receipt.getProof() != 0) {
      if (receipt.getProof() != turn.proofByOther) {
        confirm(turn.guest, confirm.setReceipt(receipt.getProof()));
      }
    } else if (unasked
        || (wantsConfirm(turn) ? !turn.confirmedByOther : mailbox.has(frame.getDevice()))) {
      confirm(
          turn.guest,
          turn.alarm
              ? confirm.setRssi(Messages.packRssi(turn.rssiDbm))
              : confirm.setOrder(mailbox.take(frame.getDevice())));
    }
  }

  private void await(Turn turn, long micros) {
    turn.dueAt = timers.now() + mesh.config().stretch(micros);
    waiting.add(turn);
    wake.within(turn.dueAt - timers.now());
  }

  private Upward.Builder known(Turn turn) {
    return Upward.newBuilder()
        .setSigned(turn.frame.getSigned())
        .setFirstRelay(mesh.config().id())
        .setRssi(Messages.packRssi(turn.rssiDbm));
  }

  private void take(Turn turn) {
    Signed alarm = turn.frame.getSigned();
    long fingerprint = turn.fingerprint;
    // Another copy may have been through while this node waited.
    Receipt receipt = owner.receiptFor(alarm, fingerprint);
    if (receipt == null) {
      owner.takeAlarm(
          known(turn).setAgeMs(turn.frame.getAgeMs() + timers.since(turn.heardAt) / MILLIS).build(),
          fingerprint,
          turn.confirmedByOther && !turn.confirmed);
    } else {
      deliver(alarm.getDevice(), receipt);
    }
  }

  /** Passes a receipt to the wearable, which listens for it a while after sending. */
  public void deliver(int device, Receipt receipt) {
    Guest guest = guests.find(device);
    Long heardAt = confirmedAt.get(receipt.getFingerprint());
    boolean listening = heardAt != null && timers.since(heardAt) < mesh.config().stretch(LISTENS);
    if (guest != null && listening && receipt.getProof() != 0) {
      confirm(guest, Confirm.newBuilder().setEcho(guest.echo).setReceipt(receipt.getProof()));
    }
  }

  /** Asks the wearable that was just heard to send this number back. */
  void challenge(int device, int challenge) {
    Guest guest = guests.find(device);
    if (guest != null) {
      Confirm ask = Confirm.newBuilder().setEcho(guest.echo).setChallenge(challenge).build();
      mesh.outbox().confirm(guest.pseudonym, guest.key.epoch(), guest.cipher, () -> ask);
    }
  }

  private void confirm(Guest guest, Confirm.Builder confirm) {
    confirm.setFlags(
        Flags.when(mesh.router().routed() && owner.hasRoom(), Flags.ROUTED)
            | Flags.when(fixed, Flags.FIXED)
            | Flags.when(mesh.crowd().present(), Flags.CROWDED)
            | Flags.when(timers.now() < hurryUntil, Flags.HURRY)
            | Flags.when(!mesh.keyring().trusts(guest.key), Flags.OLD_KEY));
    mesh.outbox()
        .confirm(
            guest.pseudonym,
            guest.key.epoch(),
            guest.cipher,
            () -> confirm.setEra(mesh.clock().era()).setTimeMs(mesh.clock().millis()).build());
  }

  public void post(int device, ByteString order) {
    mailbox.post(device, order);
  }

  /** A node that missed a key rotation is served like a wearable until it has the new key. */
  public void onKnock(int source, Keyring.Entry key, Signed outcome) {
    if (!mesh.router().routed() || !Messages.statement(outcome).hasOutcome()) {
      return;
    }
    if (mailbox.has(source)) {
      ByteString order = mailbox.take(source);
      mesh.outbox()
          .sendUnder(key, Outbox.Lane.CONTROL, source, () -> MeshFrame.newBuilder().setMail(order));
    } else if (timers.since(knockAt) > SECONDS) {
      knockAt = timers.now();
      owner.takeReport(
          Upward.newBuilder().setSigned(outcome).setFirstRelay(mesh.config().id()).build());
    }
  }

  public List<Usage> usage() {
    return List.of(
        guests.usage(), mailbox.usage(), new Usage("turns", waiting.size(), MOST_WAITING));
  }
}
