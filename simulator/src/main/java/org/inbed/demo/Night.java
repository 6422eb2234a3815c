package org.inbed.demo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.inbed.demo.Stage.Event;
import org.inbed.sim.kernel.Kernel;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** What happens by itself: patients stir, nurses answer, and now and then a relay loses power. */
final class Night {
  private static final long SECOND = 1_000_000;
  private static final List<Event> EVENTS =
      List.of(
          Event.RISING,
          Event.RESTLESSNESS,
          Event.FALL,
          Event.RISING,
          Event.RISK_AREA,
          Event.HEART_RATE,
          Event.RESTLESSNESS,
          Event.LOW_BATTERY);
  private static final long FIRST_EVENT = 6 * SECOND;
  private static final long BETWEEN_EVENTS = 22 * SECOND;
  private static final long OUTAGE = 70 * SECOND;
  private static final long ANSWER_AFTER_MILLIS = 35_000;
  private static final int MOST_WAITING = 4;

  private final Ward ward;
  private final Stage stage;
  private final Kernel kernel;
  private final Random random;

  /** Taken in turn, so that no event is held back by the last one's nurse. */
  private final List<Wearable> patients;

  private boolean on;
  private int turn;

  Night(Ward ward, Stage stage, Kernel kernel) {
    this.ward = ward;
    this.stage = stage;
    this.kernel = kernel;
    random = new Random(ward.seed());
    patients = new ArrayList<>(ward.wearables());
    Collections.shuffle(patients, random);
    kernel.after(FIRST_EVENT, this::happen);
    kernel.after(SECOND, this::answer);
  }

  boolean isOn() {
    return on;
  }

  void setOn(boolean value) {
    on = value;
  }

  private void happen() {
    kernel.after(BETWEEN_EVENTS, this::happen);
    if (!on) {
      return;
    }
    Event event = EVENTS.get(turn++ % EVENTS.size());
    boolean possible =
        event != Event.RISK_AREA
            || ward.relays().stream().anyMatch(relay -> relay.riskArea().isPresent());
    if (!patients.isEmpty() && stage.waiting().size() < MOST_WAITING) {
      stage.raise(patients.get(turn % patients.size()), possible ? event : Event.RISING);
    }
    if (event == Event.RISK_AREA && !ward.relays().isEmpty() && stage.switchedOff().isEmpty()) {
      int relay = ward.relays().get(random.nextInt(ward.relays().size())).id();
      stage.power(relay, false);
      kernel.after(OUTAGE, () -> stage.power(relay, true));
    }
  }

  private void answer() {
    kernel.after(SECOND, this::answer);
    if (on && stage.hasFreeNurse()) {
      stage.waiting().stream()
          .filter(alarm -> alarm.ageMillis() > ANSWER_AFTER_MILLIS)
          .findFirst()
          .flatMap(alarm -> ward.wearable(alarm.device()))
          .ifPresent(stage::sendNurse);
    }
  }
}
