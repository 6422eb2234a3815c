package org.inbed.role;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import org.inbed.custody.Announcements;
import org.inbed.custody.KeptAlarms;
import org.inbed.custody.KeptAlarms.Kept;
import org.inbed.node.NodeConfig;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.jspecify.annotations.Nullable;

/** When a wearable sends each alarm that has no receipt yet, and when it listens for one. */
final class Resends {
  /** Listening for the receipt costs less than the resend that it saves. */
  private static final long FIRST_RESEND = 500 * MILLIS;

  private static final long LONGEST_RESEND = 5 * SECONDS;

  /** An alarm that nobody confirmed probably collided, and need not wait. */
  private static final int QUICK_RESENDS = 6;

  /** When a whole ward alarms, a faint wearable may need a dozen tries to be heard. */
  private static final long KEEN_FOR = 4 * SECONDS;

  private static final long KEEN_SPREAD = 200 * MILLIS;

  /** In a crowd of alarms, a confirmed one waits this long for its receipt, in silence. */
  private static final long CROWDED_WAIT = 2500 * MILLIS;

  /** So soon after a confirmation, silence is a collision and not an outage. */
  private static final long IN_TOUCH = 2 * SECONDS;

  /** More alarms than this share the resends, so that a backlog does not fill the channel. */
  private static final int ALARMS_AT_FULL_PACE = 5;

  /** Between resends of alarms that a relay with a route already has. */
  private static final long PRECAUTION_GAP = 400 * MILLIS;

  /** The relays need the channel to work a backlog off. */
  private static final long BACKLOG_PRECAUTION_GAP = SECONDS;

  private final NodeConfig config;
  private final Timers timers;
  private final KeptAlarms kept;
  private final Timers.Timer receiptWait;
  private final Recent<Long, Long> routedAtBySession = new Recent<>(8);
  private long precautionAt = Timers.LONG_AGO;
  private long routedAt = Timers.LONG_AGO;
  private long quietUntil = Timers.LONG_AGO;
  private boolean confirmedLast;

  Resends(NodeConfig config, Timers timers, KeptAlarms kept) {
    this.config = config;
    this.timers = timers;
    this.kept = kept;
    this.receiptWait = timers.create(() -> {});
  }

  @Nullable Kept due() {
    return kept.due(Kept::unconfirmed, precautionAt);
  }

  long nextDueAt() {
    return kept.nextDueAt(Kept::unconfirmed, precautionAt);
  }

  /** Life signs wait until then. */
  long quietUntil() {
    return quietUntil;
  }

  boolean awaitsReceipt() {
    return receiptWait.isSet();
  }

  /** A backlog goes to the one relay that has just answered, or every relay would get a copy. */
  boolean goesToOneRelay(Kept alarm) {
    boolean backlog =
        kept.all().size() >= ALARMS_AT_FULL_PACE && Announcements.isHeldUp(kept.ageMillis(alarm));
    boolean askEverybody = alarm.confirmed && alarm.sends % 4 == 0;
    return backlog && confirmedLast && !askEverybody;
  }

  /** Returns which attempt this is, from 0. */
  int beginAttempt(Kept alarm) {
    if (alarm.confirmed) {
      precautionAt =
          timers.now()
              + config.stretch(
                  kept.all().size() < ALARMS_AT_FULL_PACE
                      ? PRECAUTION_GAP
                      : BACKLOG_PRECAUTION_GAP);
    }
    return alarm.sends++;
  }

  void onSent(Kept alarm, int attempt) {
    long wait = config.stretch(Math.min(LONGEST_RESEND, FIRST_RESEND << Math.min(attempt, 4)));
    alarm.dueAt = timers.now() + timers.between(wait * 17 / 20, wait);
    if (attempt < QUICK_RESENDS) {
      receiptWait.after(config.stretch(FIRST_RESEND));
    }
  }

  /** It never left, so the next try is no resend. */
  void onChannelBusy(Kept alarm) {
    alarm.sends--;
    alarm.dueAt = timers.now() + timers.between(5 * MILLIS, 60 * MILLIS);
  }

  /** No node with a route answered; {@code heard} if one without did. */
  void onUnconfirmed(Kept alarm, int attempt, boolean heard) {
    alarm.confirmed = false;
    confirmedLast = false;
    boolean keen = !heard && timers.since(alarm.detectedAt) < config.stretch(KEEN_FOR);
    if (keen || (!heard && attempt < QUICK_RESENDS) || timers.since(routedAt) < IN_TOUCH) {
      long spread = (30 * MILLIS) << (2 * Math.min(QUICK_RESENDS, attempt));
      alarm.dueAt =
          timers.now() + timers.between(0, Math.min(keen ? KEEN_SPREAD : FIRST_RESEND, spread));
    } else {
      alarm.dueAt += LONGEST_RESEND * (kept.all().size() / ALARMS_AT_FULL_PACE);
    }
  }

  /** The node with this session has a route. */
  void onRoutedNode(long session) {
    routedAtBySession.put(session, timers.now());
  }

  /** There is a way now, so the alarms whose keeper may have none go one after another. */
  void onConfirmed(@Nullable Kept sent, boolean crowded) {
    routedAt = timers.now();
    confirmedLast = true;
    boolean awaited = sent != null && kept.find(sent.fingerprint) != null;
    if (awaited && !receiptWait.isSet()) {
      receiptWait.after(config.stretch(FIRST_RESEND));
    }
    for (Kept alarm : kept.all()) {
      Long keeperRoutedAt = routedAtBySession.get(alarm.keeper);
      alarm.confirmed = keeperRoutedAt != null && timers.since(keeperRoutedAt) < LONGEST_RESEND;
      if (!alarm.confirmed) {
        alarm.dueAt = Math.min(alarm.dueAt, timers.now());
      }
    }
    if (sent != null && crowded) {
      quietUntil =
          timers.now() + config.stretch(timers.between(CROWDED_WAIT * 3 / 4, CROWDED_WAIT));
      sent.dueAt = Math.max(sent.dueAt, quietUntil);
      if (awaited) {
        receiptWait.at(quietUntil);
      }
    }
  }

  void onReceipt() {
    if (kept.all().isEmpty()) {
      receiptWait.cancel();
    }
  }
}
