package org.inbed.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.inbed.chaos.Violation.Rule;
import org.inbed.root.RootConfig;
import org.inbed.sim.run.Sabotage;
import org.inbed.ward.Relay;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;

/** Takes steps, devices and time out of a failing ward for as long as it breaks the same rule. */
final class Shrinker {
  /** Bounds the work on a failure that hangs on luck, and so on every step. */
  private static final int MOST_RUNS = 600;

  private final Rule rule;
  private final Sabotage sabotage;
  private Ward ward;
  private Violation violation;
  private int runs;

  /** The ward, and what goes wrong in it. */
  record Shrunk(Ward ward, Violation violation) {}

  private Shrinker(Ward ward, Violation violation, Sabotage sabotage) {
    this.rule = violation.rule();
    this.sabotage = sabotage;
    this.violation = violation;
    this.ward = endingAt(ward, violation);
  }

  static Shrunk shrink(Ward ward, Violation violation, Sabotage sabotage) {
    var shrinker = new Shrinker(ward, violation, sabotage);
    for (Ward before = null; !shrinker.ward.equals(before); ) {
      before = shrinker.ward;
      shrinker.dropDevices();
      shrinker.dropSteps();
      shrinker.simplify();
    }
    return new Shrunk(shrinker.ward, shrinker.violation);
  }

  private void dropDevices() {
    for (int id : RootConfig.devicesOf(ward).keySet()) {
      tryWard(
          ward.withRelays(without(ward.relays(), relay -> relay.id() == id))
              .withWearables(without(ward.wearables(), wearable -> wearable.id() == id))
              .withNurses(without(ward.nurses(), nurse -> nurse.id() == id))
              .withScript(without(ward.script(), step -> concerns(step, id))));
    }
  }

  /** All the alarms, then halves of the script, quarters, and so on down to single steps. */
  private void dropSteps() {
    tryWard(ward.withScript(without(ward.script(), Step.Detect.class::isInstance)));
    for (int chunk = Math.max(1, ward.script().size() / 2); chunk > 0; chunk /= 2) {
      for (int from = 0; from < ward.script().size(); ) {
        List<Step> fewer = new ArrayList<>(ward.script());
        fewer.subList(from, Math.min(fewer.size(), from + chunk)).clear();
        from += tryWard(ward.withScript(fewer)) ? 0 : chunk;
      }
    }
  }

  private void simplify() {
    tryWard(ward.withWalls(List.of()));
    tryWard(ward.withRadio(ward.radio().withShadowingDb(0)));
    tryWard(
        ward.withRelays(
            ward.relays().stream().map(relay -> Relay.of(relay.id(), relay.at())).toList()));
  }

  private boolean tryWard(Ward smaller) {
    if (smaller.equals(ward) || runs++ >= MOST_RUNS) {
      return false;
    }
    // The failure may come a little later in a simpler ward.
    Ward tried = smaller.withDuration(smaller.duration().plusSeconds(10));
    Optional<Violation> found =
        Trial.run(tried, sabotage, this::isSought).violations().stream()
            .filter(this::isSought)
            .findFirst();
    found.ifPresent(
        again -> {
          violation = again;
          ward = endingAt(tried, again);
        });
    return found.isPresent();
  }

  private boolean isSought(Violation found) {
    return found.rule() == rule;
  }

  private static Ward endingAt(Ward ward, Violation violation) {
    Duration end = Duration.ofSeconds((long) violation.seconds() + 1);
    return end.compareTo(ward.duration()) >= 0
        ? ward
        : ward.withDuration(end)
            .withScript(without(ward.script(), step -> step.t().compareTo(end) > 0));
  }

  private static boolean concerns(Step step, int id) {
    return (step instanceof Step.Detect detect && detect.wearable() == id)
        || (step instanceof Step.Walk walk && walk.device() == id)
        || (step instanceof Step.Move move && move.device() == id)
        || (step instanceof Step.Battery battery && battery.device() == id)
        || (step instanceof Step.Press press && press.nurse() == id)
        || (step instanceof Step.DeviceFault fault && fault.device() == id)
        || (step instanceof Step.LinkFault link && (link.from() == id || link.to() == id));
  }

  private static <T> List<T> without(List<T> items, Predicate<T> unwanted) {
    return items.stream().filter(unwanted.negate()).toList();
  }
}
