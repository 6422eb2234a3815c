package org.inbed.custody;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.List;
import org.inbed.custody.KeptAlarms.Kept;
import org.inbed.link.Crowd;
import org.inbed.link.HopSender;
import org.inbed.link.Outbox;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.NodeConfig;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.routing.Mesh;
import org.inbed.routing.Neighbour;
import org.inbed.routing.Router;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Offer;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each alarm that passes, and sends it again until the base station's receipt comes back.
 * Every hop keeps it, so it survives for as long as any device that ever held it.
 */
public final class Custody {
  /** For other devices' alarms. As many places again are kept for this node's own. */
  public static final int CAPACITY = 512;

  /** Hears what happens to the alarms. */
  public interface Listener {
    void onTaken(Upward message);

    void onReleased(Upward message, Receipt receipt);
  }

  /** A receipt that has passed. Only its device can check it, so it is not believed for ever. */
  private static final class Passed {
    final Receipt receipt;
    int usesLeft = 3;
    long offeredAt = Timers.LONG_AGO;
    int doubts;

    Passed(Receipt receipt, int doubts) {
      this.doubts = doubts;
      this.receipt = receipt;
    }
  }

  private static final int PASSED_CAPACITY = 1024;
  private static final int MOST_GIVERS = 8;
  private static final int SPARES_TURN = 2;
  private static final long RECEIPT_WAIT = 600 * MILLIS;
  private static final long CROWDED_RECEIPT_WAIT = 2 * SECONDS;
  private static final long WAIT_PER_COST = 5 * MILLIS;

  /** The parent has about as long a queue, and takes this for each alarm in it. */
  private static final long WAIT_PER_ALARM = 100 * MILLIS;

  private static final long LONGEST_BACKLOG_WAIT = 2500 * MILLIS;

  /** From this many held-up alarms on, it pays to ask first which of them the parent lacks. */
  private static final int LEAST_OFFERED = 3;

  private static final int MOST_OFFERED = 9;
  private static final long WANTED_FOR = 1500 * MILLIS;
  private static final long LONGEST_WAIT = 4 * SECONDS;
  private static final long REFUSED_WAIT = 100 * MILLIS;

  /**
   * Held-up alarms wait for the parent's backlog, or it would spend its radio on confirming more.
   */
  private static final long PAUSE_PER_ALARM = 30 * MILLIS;

  private static final long LONGEST_PAUSE = 1000 * MILLIS;

  private final NodeConfig config;
  private final Timers timers;
  private final Router router;
  private final Crowd crowd;
  private final Counters counters;
  private final EndToEnd own;
  private final KeptAlarms kept;
  private final Receipts receipts;
  private final Announcements announcements;
  private final Listener listener;
  private final HopSender sender;
  private final Timers.Timer wake;
  private final Recent<Long, Passed> passed = new Recent<>(PASSED_CAPACITY);
  private @Nullable Kept sending;
  private List<Kept> offered = List.of();
  private boolean wasRouted;
  private long allWantedAt = Timers.LONG_AGO;
  private long backlogAt = Timers.LONG_AGO;
  private long pausedUntil = Timers.LONG_AGO;

  public Custody(Mesh mesh, EndToEnd own, KeptAlarms kept, Listener listener) {
    this.config = mesh.config();
    this.timers = mesh.timers();
    this.router = mesh.router();
    this.crowd = mesh.crowd();
    this.counters = mesh.counters();
    this.own = own;
    this.kept = kept;
    this.receipts = new Receipts(mesh.outbox());
    this.announcements = new Announcements(mesh);
    this.listener = listener;
    this.sender = mesh.hopSender(Outbox.Lane.ALARM, this::onHop);
    this.wake = timers.create(this::pump);
    router.listen(this::onRoute);
  }

  public boolean hasRoom() {
    return kept.all().size() < CAPACITY;
  }

  /** The receipt, if this alarm has been through here and the base station has it. */
  public @Nullable Receipt receiptFor(long fingerprint) {
    Passed known = passed.get(fingerprint);
    if (known == null || known.usesLeft == 0) {
      return null;
    }
    known.usesLeft--;
    return known.receipt;
  }

  /**
   * A copy of one that a neighbour has confirmed: it goes last, and only if no receipt comes first.
   */
  public void takeInReserve(Upward message, long fingerprint) {
    if (kept.find(fingerprint) == null && hasRoom()) {
      Kept alarm = kept.add(message);
      alarm.confirmed = true;
      alarm.dueAt = timers.now() + backlogWait();
      listener.onTaken(message);
      pump();
    }
  }

  /** How long a neighbour with much the same alarms may need to get them through. */
  private long backlogWait() {
    return config.stretch(
        Math.min(
            LONGEST_BACKLOG_WAIT, RECEIPT_WAIT / 2 + WAIT_PER_ALARM * (kept.all().size() - 1)));
  }

  /** Returns false if there is no room; then the giver still has it. */
  public boolean take(Upward message, long fingerprint, @Nullable Integer giver) {
    Kept alarm = kept.find(fingerprint);
    if (alarm == null) {
      boolean mine = message.getSigned().getDevice() == config.id();
      if (kept.all().size() >= (mine ? 2 * CAPACITY : CAPACITY)) {
        counters.count(Counter.CUSTODY_REFUSED);
        return false;
      }
      alarm = kept.add(message);
      crowd.onAlarm(fingerprint, message.getAgeMs());
      Passed doubted = passed.get(fingerprint);
      // It came back after its receipt, so that was false: every other time, the spare goes first.
      alarm.sends = doubted != null && doubted.doubts++ % 2 == 0 ? SPARES_TURN : 0;
      listener.onTaken(message);
    } else if (alarm.confirmed && alarm.sends == 0) {
      // It was in reserve, and now somebody relies on this node.
      alarm.confirmed = false;
      alarm.dueAt = timers.now();
    }
    if (giver != null && alarm.givers.size() < MOST_GIVERS) {
      alarm.givers.add(giver);
    }
    pump();
    return true;
  }

  /** Whether the neighbour need not send this alarm. */
  public boolean onOffered(int giver, long fingerprint) {
    Kept alarm = kept.find(fingerprint);
    if (alarm != null) {
      return take(alarm.message, fingerprint, giver);
    }
    Passed known = passed.get(fingerprint);
    if (known == null || known.usesLeft == 0) {
      return false;
    }
    // Several children asking at once cast no doubt on the receipt.
    if (timers.since(known.offeredAt) > LONGEST_BACKLOG_WAIT) {
      known.offeredAt = timers.now();
      known.usesLeft--;
    }
    announcements.add(known.receipt);
    return true;
  }

  /** It is remembered even if the alarm has not been here, since a child may yet bring a copy. */
  public void onAnnounced(Receipt receipt) {
    if (kept.find(receipt.getFingerprint()) != null) {
      onReceipt(Radio.BROADCAST, receipt);
    } else if (passed.get(receipt.getFingerprint()) == null) {
      passed.put(receipt.getFingerprint(), new Passed(receipt, 0));
    }
  }

  public void onReceipt(int source, Receipt receipt) {
    Kept alarm = kept.find(receipt.getFingerprint());
    if (alarm == null) {
      return;
    }
    Signed signed = alarm.message.getSigned();
    if (signed.getDevice() == config.id() && receipt.getProof() != own.receipt(signed)) {
      counters.count(Counter.NOT_AUTHENTIC);
      alarm.dueAt = timers.now() + LONGEST_WAIT;
    } else {
      kept.all().remove(alarm);
      Passed before = passed.get(alarm.fingerprint);
      passed.put(alarm.fingerprint, new Passed(receipt, before == null ? 0 : before.doubts));
      alarm.givers.remove(source);
      if (!alarm.givers.isEmpty() && Announcements.isHeldUp(kept.ageMillis(alarm))) {
        announcements.add(receipt);
      } else {
        alarm.givers.forEach(giver -> receipts.send(giver, receipt));
      }
      listener.onReleased(alarm.message, receipt);
    }
    if (alarm.equals(sending)) {
      sender.finish(
          source == sender.neighbour() ? HopSender.Result.CONFIRMED : HopSender.Result.NOT_SENT);
    }
  }

  private void onRoute(boolean parentChanged) {
    if (parentChanged) {
      // The old parent may have died with them, so nothing waits out a long pause.
      long soon = timers.now() + backlogWait();
      boolean regained = router.routed() && !wasRouted;
      wasRouted = router.routed();
      for (Kept alarm : kept.all()) {
        if (regained && alarm.confirmed) {
          alarm.dueAt = soon;
          continue;
        }
        // Neighbours have the same backlog. In different orders, each one's receipts spare the
        // rest.
        alarm.dueAt =
            alarm.dueAt < timers.now()
                ? timers.now() - timers.between(0, SECONDS)
                : Math.min(alarm.dueAt, soon);
      }
      wake.after(0);
    }
  }

  private boolean isRecent(Kept alarm) {
    return !Announcements.isHeldUp(timers.since(alarm.detectedAt) / MILLIS);
  }

  private void pump() {
    router.setUrgent(!kept.all().isEmpty());
    Neighbour parent = router.parent();
    if (!sender.idle() || parent == null) {
      return;
    }
    Kept alarm = kept.due(this::isRecent, pausedUntil);
    if (alarm == null) {
      wake.at(kept.nextDueAt(this::isRecent, pausedUntil));
      return;
    }
    // A parent that confirms and brings no receipt may be a dead end, so the spare gets a turn.
    Neighbour spare = router.spare();
    Neighbour next =
        spare != null && alarm.sends % 3 == SPARES_TURN && spare.link().failuresInARow() < 2
            ? spare
            : parent;
    offered =
        isRecent(alarm)
                || timers.since(Math.max(alarm.wantedAt, allWantedAt)) < config.stretch(WANTED_FOR)
            ? List.of()
            : kept.nextDue(MOST_OFFERED);
    if (offered.size() >= LEAST_OFFERED) {
      offer(next.address());
      return;
    }
    offered = List.of();
    boolean again = alarm.equals(sending);
    sending = alarm;
    sender.send(
        next.address(),
        again,
        id -> Mesh.upward(alarm.message, id, router.cost(), kept.ageMillis(alarm)));
  }

  private void offer(int neighbour) {
    backlogAt = timers.now();
    List<Long> fingerprints = offered.stream().map(alarm -> alarm.fingerprint).toList();
    sending = null;
    sender.send(
        neighbour,
        false,
        id ->
            MeshFrame.newBuilder()
                .setOffer(Offer.newBuilder().setId(id).addAllFingerprints(fingerprints)));
  }

  private void onOfferAnswered(boolean refused) {
    allWantedAt = refused || sender.knowsAny() ? Timers.LONG_AGO : timers.now();
    for (int i = 0; i < offered.size(); i++) {
      Kept alarm = offered.get(i);
      if (refused) {
        alarm.dueAt = timers.now() + REFUSED_WAIT;
      } else if (sender.knows(i)) {
        awaitReceipt(alarm);
      } else {
        alarm.wantedAt = timers.now();
      }
    }
  }

  private void awaitReceipt(Kept alarm) {
    long first =
        config.stretch(
            (crowd.present() ? CROWDED_RECEIPT_WAIT : RECEIPT_WAIT)
                + WAIT_PER_COST * router.cost()
                + WAIT_PER_ALARM * (kept.all().size() - 1));
    long wait = Math.min(config.stretch(LONGEST_WAIT), first << Math.min(alarm.sends++, 3));
    alarm.dueAt = Math.max(alarm.dueAt, timers.now() + timers.between(wait * 7 / 8, wait));
    alarm.confirmed = true;
  }

  private void onHop(int neighbour, HopSender.Result result) {
    Kept alarm = sending;
    if (alarm != null && result == HopSender.Result.CONFIRMED) {
      awaitReceipt(alarm);
      backlogAt = sender.backlog() >= LEAST_OFFERED ? timers.now() : backlogAt;
      pausedUntil =
          timers.now()
              + config.stretch(Math.min(LONGEST_PAUSE, PAUSE_PER_ALARM * (sender.backlog() - 1L)));
      sending = null;
    } else if (alarm != null && result == HopSender.Result.REFUSED) {
      alarm.dueAt = timers.now() + REFUSED_WAIT;
      alarm.sends++;
    } else if (result == HopSender.Result.FAILED) {
      router.onFailure(neighbour);
    } else if (result != HopSender.Result.NOT_SENT) {
      onOfferAnswered(result == HopSender.Result.REFUSED);
    }
    pump();
  }

  /** Whether an alarm is on its way to the parent; other traffic waits for that. */
  public boolean busy() {
    return !sender.idle();
  }

  /** Whether this node or its parent is working off a backlog of alarms. */
  boolean backlogged() {
    return timers.since(backlogAt) < LONGEST_BACKLOG_WAIT;
  }

  public Usage usage() {
    return new Usage("custody", kept.all().size(), 2 * CAPACITY);
  }
}
