package org.inbed.demo;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Refused;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/**
 * Moves the simulated people and switches the relays. It never touches the base station's state:
 * whatever the console shows has come over the simulated air. Use it on the kernel's thread only.
 */
final class Stage {
  private static final long SECOND = 1_000_000;

  /** The nurse is placed this far from the patient, and walks the rest. */
  private static final double APPROACH_METRES = 2;

  private static final double TOUCH_METRES = 0.05;
  private static final double INSIDE_RISK_AREA_METRES = 1;
  private static final int LONGEST_VISIT_SECONDS = 30;

  /** What a patient can be made to do. */
  enum Event {
    RESTLESSNESS,
    RISING,
    FALL,
    RISK_AREA,
    HEART_RATE,
    LOW_BATTERY
  }

  private final Ward ward;
  private final WardRun run;
  private final Kernel kernel;
  private final Supplier<List<OpenAlarm>> alarms;
  private final Vitals vitals;
  private final Set<Integer> switchedOff = new TreeSet<>();
  private final Map<Integer, Integer> patientByNurse = new HashMap<>();

  Stage(Ward ward, WardRun run, Supplier<List<OpenAlarm>> alarms) {
    this.ward = ward;
    this.run = run;
    this.kernel = run.network().kernel();
    this.alarms = alarms;
    vitals = new Vitals(ward, run);
  }

  List<Integer> switchedOff() {
    return List.copyOf(switchedOff);
  }

  /** Patients' alarms that no nurse has set out for, most urgent first. */
  List<OpenAlarm> waiting() {
    return alarms.get().stream()
        .filter(
            alarm ->
                (!alarm.kind().technical() || vitals.needsCare(alarm.device()))
                    && ward.wearable(alarm.device()).isPresent()
                    && !patientByNurse.containsValue(alarm.device()))
        .toList();
  }

  boolean hasFreeNurse() {
    return patientByNurse.size() < ward.nurses().size();
  }

  void raise(Wearable wearable, Event event) {
    switch (event) {
      case RISK_AREA -> wander(wearable);
      case HEART_RATE -> vitals.raceHeart(wearable);
      case LOW_BATTERY -> vitals.drainBattery(wearable);
      default ->
          run.apply(
              new Step.Detect(Duration.ZERO, wearable.id(), Step.Event.valueOf(event.name())));
    }
  }

  private void wander(Wearable wearable) {
    Point exit =
        ward.relays().stream()
            .filter(relay -> relay.riskArea().isPresent())
            .map(Relay::at)
            .min(Comparator.comparingDouble(wearable.at()::distanceTo))
            .orElseThrow(() -> new Refused("This ward has no risk area."));
    move(wearable.id(), beside(exit, wearable.at(), INSIDE_RISK_AREA_METRES));
  }

  /** The nearest free nurse comes, stays until the alarm has ended, and puts the patient to bed. */
  void sendNurse(Wearable wearable) {
    if (patientByNurse.containsValue(wearable.id())) {
      throw new Refused("A nurse is already going there.");
    }
    Point patient = run.placeOf(wearable.id());
    Nurse nurse =
        ward.nurses().stream()
            .filter(each -> !patientByNurse.containsKey(each.id()))
            .min(Comparator.comparingDouble(each -> each.at().distanceTo(patient)))
            .orElseThrow(() -> new Refused("No nurse is free."));
    patientByNurse.put(nurse.id(), wearable.id());
    move(nurse.id(), beside(patient, nurse.at(), APPROACH_METRES));
    run.apply(new Step.Walk(Duration.ZERO, nurse.id(), beside(patient, nurse.at(), TOUCH_METRES)));
    kernel.after(4 * SECOND, () -> stay(nurse, wearable, LONGEST_VISIT_SECONDS));
  }

  void power(int relay, boolean on) {
    if (on && switchedOff.remove(relay)) {
      run.network().device(relay).powerOn();
    } else if (!on && switchedOff.add(relay)) {
      run.network().device(relay).powerOff();
    }
  }

  private void stay(Nurse nurse, Wearable wearable, int secondsLeft) {
    boolean ringing =
        alarms.get().stream()
            .anyMatch(alarm -> alarm.device() == wearable.id() && !alarm.kind().technical());
    if (ringing && secondsLeft > 0) {
      // In the stricter mode, only the button ends an alarm.
      run.apply(new Step.Press(Duration.ZERO, nurse.id()));
      kernel.after(SECOND, () -> stay(nurse, wearable, secondsLeft - 1));
      return;
    }
    if (!run.placeOf(wearable.id()).equals(wearable.at())) {
      move(wearable.id(), wearable.at());
    }
    run.apply(new Step.Detect(Duration.ZERO, wearable.id(), Step.Event.LYING));
    vitals.care(wearable);
    move(nurse.id(), nurse.at());
    patientByNurse.remove(nurse.id());
  }

  private void move(int device, Point to) {
    run.apply(new Step.Move(Duration.ZERO, device, to));
  }

  private static Point beside(Point spot, Point toward, double metres) {
    return spot.toward(toward, metres / Math.max(metres, spot.distanceTo(toward)));
  }
}
