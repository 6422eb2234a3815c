package org.inbed.health;

import static org.inbed.node.Timers.SECONDS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.inbed.alarm.AlarmBook;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.operator.NetworkView.State;
import org.inbed.wire.Messages;
import org.jspecify.annotations.Nullable;

/** Turns silence into technical alarms: one for each cause, naming whom it cuts off. */
public final class Silence {
  private static final int STATUSES_MISSED = 3;
  private static final long SLACK = 3 * SECONDS;

  /**
   * Beacons and statuses come far more often than this, so hearing nothing at all means deafness.
   */
  private static final long DEAF_AFTER = 6 * SECONDS;

  private static final long RADIO_DOWN_AFTER = 3 * SECONDS;

  private final Timers timers;
  private final Census census;
  private final AlarmBook book;
  private final long pace;
  private final long wearableLimit;
  private long frameAt;
  private long resetAt;
  private int lastSource = -1;
  private long otherSourceAt = Timers.LONG_AGO;
  private @Nullable String radioFault;
  private long radioFaultAt;

  public Silence(Timers timers, Census census, AlarmBook book, int paceSeconds) {
    this.timers = timers;
    this.census = census;
    this.book = book;
    this.pace = paceSeconds * SECONDS;
    this.wearableLimit = Timing.WEARABLE_SILENT + 2 * Timing.batchStretch(paceSeconds);
    this.frameAt = timers.now();
    this.resetAt = timers.now();
    for (Watched device : census.all()) {
      // The tree has to form, and wearables have to learn the new era.
      device.excusedUntil = timers.now() + SECONDS;
      device.state = book.isOpen(device.id, kindFor(device)) ? State.DOWN : State.WAITING;
    }
    // Those that were cut off before a restart still are, until their cause is heard from.
    book.view().stream()
        .filter(alarm -> alarm.device() != Messages.BASE)
        .flatMap(alarm -> alarm.cutOff().stream())
        .map(census::find)
        .filter(Objects::nonNull)
        .forEach(device -> device.state = State.CUT_OFF);
  }

  public void onAnyFrame(int source) {
    if (source != lastSource && lastSource >= 0) {
      otherSourceAt = frameAt;
    }
    lastSource = source;
    frameAt = timers.now();
  }

  public void onRadioFault(@Nullable String cause) {
    radioFaultAt = radioFault == null ? timers.now() : radioFaultAt;
    radioFault = cause;
    frameAt =
        cause == null && !book.isOpen(Messages.BASE, AlarmKind.BASE_RADIO) ? timers.now() : frameAt;
  }

  /** Starts a device's allowance of silence again. */
  public void excuse(Watched device) {
    device.excusedUntil = timers.now();
    device.state = State.WAITING;
  }

  /** Whether the base station's radio should be reset now. */
  public boolean pollReset() {
    boolean due = radioFault == null && heardNothing() && timers.since(resetAt) > pace + DEAF_AFTER;
    resetAt = due ? timers.now() : resetAt;
    return due;
  }

  private boolean heardNothing() {
    return !census.all().isEmpty() && timers.since(frameAt) > pace + DEAF_AFTER;
  }

  public void tick() {
    census.keepTree(timers.now());
    String radio = radioTrouble();
    Map<Integer, List<Integer>> cutOff = new TreeMap<>();
    for (Watched device : census.all()) {
      if (device.supervised) {
        judge(device, radio != null, cutOff);
      }
    }
    for (Watched device : census.all()) {
      if (device.state == State.DOWN && device.supervised) {
        book.report(
            device.id,
            kindFor(device),
            "",
            advice(device),
            cutOff.getOrDefault(device.id, List.of()));
      }
    }
    if (radio != null) {
      List<Integer> unwatched =
          census.all().stream()
              .filter(device -> device.role == Role.WEARABLE && device.supervised)
              .map(device -> device.id)
              .toList();
      book.report(Messages.BASE, AlarmKind.BASE_RADIO, "", radio, unwatched);
    } else if (lastSource >= 0 || census.all().isEmpty()) {
      book.clear(Messages.BASE, AlarmKind.BASE_RADIO);
    }
  }

  private @Nullable String radioTrouble() {
    if (radioFault != null && timers.since(radioFaultAt) > RADIO_DOWN_AFTER) {
      return "The base station's radio is down: " + radioFault;
    }
    // Where only one device was ever in earshot, that device is the likelier fault.
    boolean heardSeveral = frameAt - otherSourceAt < 2 * (pace + Timing.LIFE_SIGN);
    return heardNothing()
            && (heardSeveral || lastSource < 0 || book.isOpen(Messages.BASE, AlarmKind.BASE_RADIO))
        ? "The base station hears nothing at all. Its radio is being reset; check its dongle and antenna, and the relays' power."
        : null;
  }

  private void judge(Watched device, boolean baseDeaf, Map<Integer, List<Integer>> cutOff) {
    long limit = device.role == Role.WEARABLE ? wearableLimit : STATUSES_MISSED * pace + SLACK;
    if (timers.since(device.heardAt) <= limit && (device.state != State.DOWN || !quiet(device))) {
      if (device.state == State.DOWN) {
        book.clear(device.id, kindFor(device));
      } else if (device.state == State.CUT_OFF) {
        // The first word may have waited out the outage, and be nearly overdue itself.
        device.excusedUntil = timers.now();
      }
      device.state = State.UP;
    } else if (device.state != State.DOWN
        && (device.state == State.CUT_OFF || timers.since(device.excusedUntil) > limit)) {
      Watched cause = causeOf(device);
      if (baseDeaf) {
        device.state = State.CUT_OFF;
      } else if (cause.state == State.CUT_OFF) {
        // What cut them off is back; they need a moment to rejoin.
        excuse(cause);
        excuse(device);
      } else if (!cause.equals(device)) {
        device.state = State.CUT_OFF;
        cause.state = State.DOWN;
        cutOff.computeIfAbsent(cause.id, unused -> new ArrayList<>()).add(device.id);

      } else {
        device.state = State.DOWN;
      }
    }
  }

  /** It has missed at least one status, or one life sign. */
  private boolean quiet(Watched device) {
    return timers.since(device.heardAt)
        > (device.role == Role.WEARABLE ? wearableLimit : pace + 2 * SLACK);
  }

  /** The highest node of the silent chain above the device, or the device itself. */
  private Watched causeOf(Watched device) {
    Watched cause = device;
    List<Watched> chain = new ArrayList<>(List.of(device));
    for (Watched above = census.find(device.parent);
        above != null && quiet(above);
        above = census.find(above.parent)) {
      if (chain.contains(above)) {
        // Their last statuses name each other. All must blame the same one, or each excuses the
        // next.
        return Collections.min(
            chain.subList(chain.indexOf(above), chain.size()),
            Comparator.comparingInt(node -> node.id));
      }
      chain.add(above);
      if (above.state != State.DOWN
          && above.state != State.CUT_OFF
          && timers.since(above.excusedUntil) <= pace + 2 * SLACK) {
        // Its own allowance has just begun again, and those below share it.
        break;
      }
      cause = above;
    }
    return cause;
  }

  private static AlarmKind kindFor(Watched device) {
    return switch (device.role) {
      case WEARABLE -> AlarmKind.WEARABLE_SILENT;
      case NURSE -> AlarmKind.NURSE_SILENT;
      case RELAY, BASE -> AlarmKind.RELAY_DOWN;
    };
  }

  private static String advice(Watched device) {
    return switch (device.role) {
      case WEARABLE ->
          "No life signs, so this patient is not watched. Check the wearable and its battery.";
      case NURSE -> "It is off or out of range, and gets no alarms.";
      case RELAY, BASE -> "It has stopped reporting. Check its power and its dongle.";
    };
  }
}
