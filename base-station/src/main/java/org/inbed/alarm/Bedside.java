package org.inbed.alarm;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.inbed.event.AlarmKind;
import org.inbed.input.Durations;
import org.inbed.node.Node;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.operator.Policy;
import org.inbed.ward.WardRules;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.RootState;
import org.jspecify.annotations.Nullable;

/**
 * What a nurse's presence does to a patient's alarms. Clearing by mistake is the dangerous error.
 */
public final class Bedside {
  private static final List<AlarmKind> PATIENT_KINDS =
      Arrays.stream(AlarmKind.values()).filter(kind -> !kind.technical()).toList();

  /** A touch counts as newly begun for this long, so that a lost report does not lose it. */
  private static final long NEW_TOUCH = 10 * SECONDS;

  /** A contact first noticed on the fall's own frame was already under way. */
  private static final long SAME_MOMENT = 300 * MILLIS;

  /** Without a report for this long, the nurse device has left. */
  private static final long STAY_ENDS = 35 * SECONDS;

  private record Visit(int nurse, int wearable) {}

  private static final class Stay {
    long beganAt;
    long lastAt;
    boolean forgotten;
  }

  private record Hold(int nurse, long until) {}

  private final Map<Visit, Stay> stays = new LinkedHashMap<>();
  private final Map<Integer, Hold> holds = new TreeMap<>();
  private final Map<Integer, PatientEvent> risingsHeldBack = new TreeMap<>();
  private final Set<Integer> forgottenNurses = new TreeSet<>();
  private final Timers timers;
  private final AlarmBook book;
  private final WardRules rules;
  private final IntPredicate isUp;
  private final long startedAt;

  public Bedside(Timers timers, AlarmBook book, WardRules rules, IntPredicate isUp) {
    this.timers = timers;
    this.book = book;
    this.rules = rules;
    this.isUp = isUp;
    this.startedAt = timers.now();
  }

  public void onEvent(PatientEvent event) {
    Integer nurse = attendedBy(event.device());
    if (event.kind() == AlarmKind.RESTLESSNESS && !book.policy().restlessness()) {
      book.log(LogEntry.What.SUPPRESSED, event, 0, "restlessness alarms are switched off");
    } else if (nurse != null && (event.kind() != AlarmKind.FALL || rules.holdFalls())) {
      book.log(LogEntry.What.SUPPRESSED, event, 0, "nurse " + nurse + " is with the patient");
      if (event.kind() == AlarmKind.RISING && rules.raiseHeldRising()) {
        risingsHeldBack.put(event.device(), event);
      }
    } else {
      book.raise(event, "");
    }
  }

  /**
   * A contact that has been found authentic and fresh; {@code at} is when the wearable was heard.
   */
  public void onContact(int nurse, Contact contact, long at) {
    int wearable = contact.getWearable();
    long touchSince = Integer.toUnsignedLong(contact.getTouchSinceMs()) * MILLIS;
    boolean newTouch = contact.hasTouchSinceMs() && touchSince < NEW_TOUCH;
    long began = at - Integer.toUnsignedLong(contact.getSinceMs()) * MILLIS;
    Stay stay = stays.computeIfAbsent(new Visit(nurse, wearable), unused -> new Stay());
    if (stay.lastAt == 0) {
      stay.beganAt = began;
    }
    stay.lastAt = Math.max(1, timers.now());
    Policy.Proximity mode = book.policy().proximity();
    boolean pressed = contact.getPressed() && mode == Policy.Proximity.CONFIRM;
    if (newTouch || pressed) {
      // Somebody has the device in hand.
      stay.beganAt = at;
      stay.forgotten = false;
    } else if (mode != Policy.Proximity.AUTOMATIC
        || timers.since(stay.beganAt) > Durations.micros(rules.forgottenAfter())) {
      stay.forgotten = mode == Policy.Proximity.AUTOMATIC;
      return;
    }
    long fallsBefore =
        pressed || rules.holdFalls()
            ? timers.now()
            : (newTouch ? at - touchSince : began) - SAME_MOMENT;
    String how =
        pressed
            ? "confirmed at the bedside"
            : contact.hasTouchSinceMs() ? "touch" : "at the bedside";
    for (AlarmKind kind : PATIENT_KINDS) {
      book.endIfOlder(
          wearable,
          kind,
          kind == AlarmKind.FALL ? fallsBefore : Node.NEVER,
          "nurse " + nurse,
          how + ", -" + contact.getRssi() + " dBm");
    }
    holds.merge(
        wearable,
        new Hold(nurse, at + Durations.micros(rules.hold())),
        (old, now) -> old.until() > now.until() ? old : now);
  }

  public @Nullable Integer attendedBy(int wearable) {
    Hold hold = holds.get(wearable);
    return hold != null && hold.until() > timers.now() ? hold.nurse() : null;
  }

  public void tick() {
    holds.values().removeIf(hold -> hold.until() <= timers.now());
    for (PatientEvent held : List.copyOf(risingsHeldBack.values())) {
      if (!holds.containsKey(held.device())) {
        risingsHeldBack.remove(held.device());
        book.touch();
        if (isUp.test(held.device())) {
          book.raise(
              new PatientEvent(
                  0, held.kind(), held.device(), timers.now(), held.firstRelay(), held.rssiDbm()),
              "still up after the nurse left");
        }
      }
    }
    reportForgotten();
  }

  private void reportForgotten() {
    stays.values().removeIf(stay -> timers.since(stay.lastAt) > STAY_ENDS);
    Set<Integer> still = new TreeSet<>();
    stays.forEach(
        (visit, stay) -> {
          if (stay.forgotten && still.add(visit.nurse())) {
            book.report(
                visit.nurse(),
                AlarmKind.NURSE_FORGOTTEN,
                "It has been at wearable "
                    + visit.wearable()
                    + " for over "
                    + Durations.format(rules.forgottenAfter())
                    + ", and no longer holds alarms back. Fetch it.");
          }
        });
    forgottenNurses.addAll(still);
    // After a restart, give the device time to report before its alarm is cleared.
    if (timers.since(startedAt) > STAY_ENDS) {
      forgottenNurses.stream()
          .filter(nurse -> !still.contains(nurse))
          .forEach(nurse -> book.clear(nurse, AlarmKind.NURSE_FORGOTTEN));
      forgottenNurses.retainAll(still);
    }
  }

  public void saveTo(RootState.Builder state) {
    state.addAllRisingsHeldBack(risingsHeldBack.keySet());
  }

  /** A hold does not outlive a restart, so a rising that it held back is raised. */
  public void restore(RootState state) {
    state
        .getRisingsHeldBackList()
        .forEach(
            device ->
                risingsHeldBack.put(
                    device,
                    new PatientEvent(0, AlarmKind.RISING, device, timers.now(), null, null)));
    state.getAlarmsList().stream()
        .filter(alarm -> alarm.getKind() == AlarmKind.NURSE_FORGOTTEN.code())
        .forEach(alarm -> forgottenNurses.add(alarm.getDevice()));
  }
}
