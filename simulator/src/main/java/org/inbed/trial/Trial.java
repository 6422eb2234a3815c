package org.inbed.trial;

import static org.inbed.operator.LogEntry.What.CLEARED;
import static org.inbed.operator.LogEntry.What.RAISED;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.inbed.event.AlarmKind;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.sim.run.Ledger;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.jspecify.annotations.Nullable;

/** What is staged. Each trial plays one run and gives a time in seconds for each attempt in it. */
enum Trial {
  STAMPEDE("all beds alarm in one second: the last is shown", 5, Trial::stampede),
  PATH_FAILS(
      "a relay on the path loses power or hangs as the alarm passes: shown", 2, Trial::pathFails),
  SILENCE("a relay or wearable goes silent: reported", 30, Trial::silence),
  RISK_AREA("a patient walks up to a risk-area relay: alarm, from arrival", 5, Trial::riskArea),
  TOUCH(
      "the nurse holds the device within 10 cm: cleared",
      3,
      stage -> Visits.stand(stage, 0.02, 0.1, 10)),
  RIGHT_BED(
      "the nurse stands 0.5 to 1 m from the patient: cleared",
      5,
      stage -> Visits.stand(stage, 0.5, 1, 5)),
  NEXT_BED("the nurse attends the next bed for 30 s: wrongly cleared", 30, Visits::nextBed),
  CORRIDOR("the nurse passes in the corridor: wrongly cleared", 30, Visits::corridor);

  final String description;
  final double withinSeconds;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  final Function<Stage, List<Double>> play;

  Trial(String description, double withinSeconds, Function<Stage, List<Double>> play) {
    this.description = description;
    this.withinSeconds = withinSeconds;
    this.play = play;
  }

  /** Visits give rates, which take many more attempts than a worst case does. */
  boolean isVisit() {
    return compareTo(TOUCH) >= 0;
  }

  private static List<Double> stampede(Stage stage) {
    List<Wearable> wearables = stage.connectedWearables();
    long start = stage.now();
    wearables.forEach(
        wearable ->
            stage
                .network
                .kernel()
                .after(
                    stage.rng.nextLong(Timers.SECONDS),
                    () -> stage.network.device(wearable.id()).raise(AlarmKind.RISING)));
    stage.pass(15);
    return stage.network.ledger().raised().stream()
        .map(
            event ->
                event.records() == 0
                    ? Double.POSITIVE_INFINITY
                    : (double) (event.atMicros() + event.latencyMicros() - start) / Timers.SECONDS)
        .max(Double::compare)
        .stream()
        .toList();
  }

  private static List<Double> pathFails(Stage stage) {
    List<Double> times = new ArrayList<>();
    for (Wearable wearable : stage.connectedWearables().stream().limit(10).toList()) {
      List<Integer> path = pathOf(stage, wearable.id());
      if (path.isEmpty()) {
        continue;
      }
      int relay = path.get(stage.rng.nextInt(path.size()));
      Step.Fault fault = stage.rng.nextBoolean() ? Step.Fault.HANG : Step.Fault.POWER_OFF;
      Ledger.Raised event =
          Objects.requireNonNull(
              stage
                  .network
                  .ledger()
                  .find(stage.network.device(wearable.id()).raise(AlarmKind.RISING)));
      stage.pass(stage.rng.nextDouble(0.12));
      stage.fault(relay, fault, 15);
      boolean pathLeft = stage.connected().contains(wearable.id());
      stage.pass(14);
      if (pathLeft) {
        times.add(
            event.records() == 0
                ? Double.POSITIVE_INFINITY
                : (double) event.latencyMicros() / Timers.SECONDS);
      }
      stage.pass(20);
      stage.tidy(wearable.id());
    }
    return times;
  }

  private static List<Integer> pathOf(Stage stage, int device) {
    List<Integer> path = new ArrayList<>();
    for (Integer next = parentOf(stage, device);
        next != null && next != Ward.BASE_ID && !path.contains(next);
        next = parentOf(stage, next)) {
      path.add(next);
    }
    return path;
  }

  private static @Nullable Integer parentOf(Stage stage, int device) {
    return Optional.ofNullable(stage.network.device(device).node())
        .map(node -> node.status().parent())
        .orElse(null);
  }

  private static List<Double> silence(Stage stage) {
    List<Double> times = new ArrayList<>();
    for (Wearable wearable : stage.connectedWearables().stream().limit(5).toList()) {
      List<Integer> path = pathOf(stage, wearable.id());
      boolean relay = !path.isEmpty() && stage.rng.nextBoolean();
      int device = relay ? path.get(stage.rng.nextInt(path.size())) : wearable.id();
      stage.fault(device, stage.rng.nextBoolean() ? Step.Fault.HANG : Step.Fault.POWER_OFF, 45);
      times.add(
          stage.await(
              45,
              Stage.is(RAISED, relay ? AlarmKind.RELAY_DOWN : AlarmKind.WEARABLE_SILENT, device)));
      stage.pass(stage.rng.nextDouble(50, 60));
    }
    return times;
  }

  private static List<Double> riskArea(Stage stage) {
    List<Double> times = new ArrayList<>();
    Iterator<Wearable> patients = stage.connectedWearables().iterator();
    for (Relay relay : stage.ward.relays()) {
      if (relay.riskArea().isPresent() && patients.hasNext()) {
        Wearable patient = patients.next();
        Point goal = stage.around(relay.at(), 0.3, 1);
        double walk = patient.at().distanceTo(goal);
        stage.walk(patient.id(), goal);
        double raised =
            stage.await(
                walk + 20,
                Stage.is(RAISED, AlarmKind.RISK_AREA, patient.id())
                    .and(entry -> Objects.equals(entry.firstRelay(), relay.id())));
        times.add(Math.max(0, raised - walk));
        stage.move(patient.id(), patient.at());
        stage.pass(6);
        stage.tidy(patient.id());
      }
    }
    return times;
  }

  static Predicate<LogEntry> cleared(int wearable) {
    return Stage.is(CLEARED, AlarmKind.RISING, wearable);
  }
}
