package org.inbed.trial;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.inbed.event.AlarmKind;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.operator.OpenAlarm;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.run.BaseHost;
import org.inbed.sim.run.Ledger;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Point;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** One run of a ward, directed step by step. */
final class Stage {
  private static final long STEP = 50 * Timers.MILLIS;
  private static final double TREE_FORMS_S = 60;

  final Ward ward;
  final WardRun run;
  final Network network;
  final Rng rng;

  Stage(Ward ward, long seed) {
    this.ward = ward;
    this.run = new WardRun(ward.withScript(List.of()), seed);
    this.network = run.network();
    this.rng = network.rng().stream("trial");
    network.start(true);
    pass(TREE_FORMS_S);
  }

  long now() {
    return network.kernel().nowMicros();
  }

  void pass(double seconds) {
    network.kernel().runUntil(now() + (long) (seconds * Timers.SECONDS));
  }

  /** The wearables that have a sound path now, in random order. */
  List<Wearable> connectedWearables() {
    Set<Integer> connected = connected();
    List<Wearable> wearables =
        new ArrayList<>(
            ward.wearables().stream()
                .filter(wearable -> connected.contains(wearable.id()))
                .toList());
    rng.shuffle(wearables);
    return wearables;
  }

  /** Over links whose round trip works at least half the time. */
  Set<Integer> connected() {
    return network.connected(0.5);
  }

  /**
   * The seconds until the base station logs such an entry; infinite if it does not within the
   * limit.
   */
  double await(double limitSeconds, Predicate<LogEntry> wanted) {
    long start = now();
    List<Ledger.Logged> log = network.ledger().log();
    for (int read = log.size(); now() - start < limitSeconds * Timers.SECONDS; ) {
      network.kernel().runUntil(now() + STEP);
      for (; read < log.size(); read++) {
        if (wanted.test(log.get(read).entry())) {
          return (double) (log.get(read).atMicros() - start) / Timers.SECONDS;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  static Predicate<LogEntry> is(LogEntry.What what, AlarmKind kind, int device) {
    return entry -> entry.what() == what && entry.alarm() == kind && entry.device() == device;
  }

  void move(int device, Point to) {
    run.apply(new Step.Move(Duration.ZERO, device, to));
  }

  void walk(int device, Point to) {
    run.apply(new Step.Walk(Duration.ZERO, device, to));
  }

  void fault(int device, Step.Fault fault, long seconds) {
    run.apply(
        new Step.DeviceFault(
            Duration.ZERO,
            device,
            fault,
            Optional.of(Duration.ofSeconds(seconds)),
            Optional.empty()));
  }

  Point around(Point centre, double nearest, double farthest) {
    double metres = rng.nextDouble(nearest, farthest);
    double angle = rng.nextDouble(2 * Math.PI);
    return new Point(
        centre.x() + metres * StrictMath.cos(angle), centre.y() + metres * StrictMath.sin(angle));
  }

  /** The patient lies down again, and every patient's alarm is ended. */
  void tidy(int wearable) {
    run.apply(new Step.Detect(Duration.ZERO, wearable, Step.Event.LYING));
    BaseHost base = network.base();
    List<OpenAlarm> open = Objects.requireNonNull(base.node()).alarms(base.nowMicros());
    open.stream()
        .filter(alarm -> !alarm.kind().technical())
        .forEach(alarm -> base.endIfOpen(alarm.id()));
    pass(1);
  }
}
