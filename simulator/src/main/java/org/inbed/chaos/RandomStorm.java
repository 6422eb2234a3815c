package org.inbed.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/**
 * Draws a ward's script: alarms, nurses' visits and faults, and then a calm in which all must mend.
 * Each storm keeps to some of the kinds of fault, since faults that are all mixed mask each other.
 */
final class RandomStorm {
  /** A kind of trouble; one draw of it may be many steps. */
  enum Kind {
    POWER_CUT,
    BLACKOUT,
    HANG,
    LOST_STATE,
    ROLLBACK,
    FULL_DISK,
    BASE_RESTART,
    PARTITION,
    ONE_WAY_LINK,
    LOSSY_LINK,
    DEAD_RADIO,
    CORRUPTION,
    REPLAY,
    FORGERY,
    COUNTER_WRAP,
    CLOCK_DRIFT,
    SENSOR_FAILURE
  }

  /** A ward with its script, and the troubles in it. */
  record Drawn(Ward ward, List<Kind> troubles) {}

  private static final int STORM_MILLIS = 90_000;

  /** Longer than any report may take to appear or to clear. */
  private static final int CALM_MILLIS = 50_000;

  private static final int ALARMS = 115;
  private static final List<Step.Event> EVENTS =
      List.of(Step.Event.RESTLESSNESS, Step.Event.RISING, Step.Event.FALL);

  private final Ward ward;
  private final Rng rng;
  private final int length;
  private final List<Integer> meshNodes = new ArrayList<>(List.of(Ward.BASE_ID));
  private final List<Integer> everybody = new ArrayList<>();
  private final List<Step.Detect> alarms = new ArrayList<>();
  private final List<Step> script = new ArrayList<>();

  private RandomStorm(Ward ward) {
    this.ward = ward;
    this.rng = new Rng(ward.seed()).stream("storm");
    // A few are long enough for routes to expire and for nodes to search other channels.
    this.length = STORM_MILLIS * (rng.nextInt(20) == 0 ? 4 : 1);
    ward.relays().forEach(relay -> meshNodes.add(relay.id()));
    ward.nurses().forEach(nurse -> meshNodes.add(nurse.id()));
    everybody.addAll(meshNodes);
    ward.wearables().forEach(wearable -> everybody.add(wearable.id()));
  }

  static Drawn draw(long seed) {
    return new RandomStorm(RandomWard.draw(seed)).draw();
  }

  private Drawn draw() {
    while (alarms.size() < ALARMS) {
      addAlarms();
    }
    script.addAll(alarms);
    ward.nurses().forEach(this::addRound);
    ward.wearables().forEach(this::addWandering);
    List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
    rng.shuffle(kinds);
    List<Kind> chosen = kinds.subList(0, rng.nextInt(2, kinds.size() + 1));
    List<Kind> troubles = Stream.generate(() -> any(chosen)).limit(rng.nextInt(4, 25)).toList();
    troubles.forEach(this::add);
    script.sort(Comparator.comparing(Step::t));
    return new Drawn(
        ward.withScript(script).withDuration(Duration.ofMillis(length + CALM_MILLIS)), troubles);
  }

  /** Mostly one; sometimes a burst, from one wearable or from all. */
  private void addAlarms() {
    int at = rng.nextInt(length);
    boolean burst = rng.nextInt(10) == 0;
    boolean fromAll = rng.nextBoolean();
    int wearable = any(ward.wearables()).id();
    for (int left = burst ? rng.nextInt(2, 8) : 1; left > 0; left--) {
      alarms.add(
          new Step.Detect(
              Duration.ofMillis(at), fromAll ? any(ward.wearables()).id() : wearable, any(EVENTS)));
      at += rng.nextInt(fromAll ? 3 : 1000);
    }
  }

  private void addRound(Nurse nurse) {
    for (int at = rng.nextInt(30_000); at < length; at += rng.nextInt(5_000, 40_000)) {
      Point bed = any(ward.wearables()).at();
      Point goal =
          rng.nextInt(3) == 0
              ? placeOf(any(meshNodes))
              : new Point(bed.x() + any(List.of(0.05, 0.6)), bed.y()).roundedToCentimetres();
      script.add(
          rng.nextBoolean()
              ? new Step.Walk(Duration.ofMillis(at), nurse.id(), goal)
              : new Step.Move(Duration.ofMillis(at), nurse.id(), goal));
    }
  }

  private void addWandering(Wearable wearable) {
    if (rng.nextInt(5) == 0) {
      int at = rng.nextInt(length / 2);
      script.add(new Step.Walk(Duration.ofMillis(at), wearable.id(), placeOf(any(meshNodes))));
      script.add(
          new Step.Walk(
              Duration.ofMillis(at + rng.nextInt(length / 2)), wearable.id(), wearable.at()));
    }
    if (rng.nextBoolean()) {
      script.add(
          new Step.Detect(Duration.ofMillis(rng.nextInt(length)), wearable.id(), Step.Event.LYING));
    }
  }

  private void add(Kind kind) {
    Step.Detect alarm = any(alarms);
    // Half strike while an alarm is on its way.
    Duration t =
        rng.nextBoolean()
            ? alarm.t().plusMillis(logUniform(1, 500))
            : Duration.ofMillis(rng.nextInt(length));
    Optional<Duration> lasts = lasts(t);
    int device = rng.nextInt(4) == 0 ? alarm.wearable() : any(everybody);
    switch (kind) {
      case POWER_CUT ->
          fault(
              t,
              device,
              Step.Fault.POWER_OFF,
              rng.nextInt(8) == 0 && device != Ward.BASE_ID ? Optional.empty() : lasts);
      case BLACKOUT ->
          (rng.nextBoolean() ? meshNodes : everybody)
              .forEach(
                  id -> fault(t, id, Step.Fault.POWER_OFF, id == Ward.BASE_ID ? lasts(t) : lasts));
      case HANG -> fault(t, device, Step.Fault.HANG, lasts);
      case LOST_STATE -> fault(t, device, Step.Fault.WIPE, lasts);
      case ROLLBACK -> fault(t, device, Step.Fault.ROLLBACK, lasts);
      case FULL_DISK -> fault(t, device, Step.Fault.DISK_FULL, lasts);
      case BASE_RESTART -> fault(t, Ward.BASE_ID, Step.Fault.POWER_OFF, lasts);
      case PARTITION -> addPartition(t, lasts);
      case ONE_WAY_LINK, LOSSY_LINK -> addLink(t, device, kind == Kind.ONE_WAY_LINK, lasts);
      case DEAD_RADIO ->
          fault(t, device, rng.nextBoolean() ? Step.Fault.DEAF : Step.Fault.MUTE, lasts);
      case CORRUPTION -> attack(t, Step.Attack.CORRUPT, lasts, logUniform(1, 60) / 100.0);
      case REPLAY -> attack(t, Step.Attack.REPLAY, lasts, (double) logUniform(2, 30));
      case FORGERY -> attack(t, Step.Attack.FORGE, lasts, (double) logUniform(2, 30));
      case COUNTER_WRAP ->
          script.add(
              new Step.DeviceFault(
                  t,
                  device,
                  Step.Fault.NEAR_WRAP,
                  Optional.empty(),
                  Optional.of((double) rng.nextInt(10))));
      case CLOCK_DRIFT ->
          script.add(
              new Step.DeviceFault(
                  t,
                  device,
                  Step.Fault.DRIFT,
                  Optional.empty(),
                  Optional.of((rng.nextBoolean() ? 1.0 : -1.0) * logUniform(50, 10_000))));
      case SENSOR_FAILURE -> fault(t, alarm.wearable(), Step.Fault.SENSOR_FAILURE, lasts);
    }
  }

  /** From a blink to the rest of the storm. */
  private Optional<Duration> lasts(Duration t) {
    long millis = rng.nextInt(3) == 0 ? logUniform(10, 5_000) : logUniform(3_000, length);
    return Optional.of(Duration.ofMillis(Math.max(10, Math.min(millis, length - t.toMillis()))));
  }

  /** Cuts the ward across, both ways or only one. */
  private void addPartition(Duration t, Optional<Duration> lasts) {
    double x = placeOf(any(everybody)).x();
    boolean bothWays = rng.nextInt(3) > 0;
    boolean eastward = rng.nextBoolean();
    for (int from : everybody) {
      for (int to : everybody) {
        if ((placeOf(from).x() < x) == eastward
            && (placeOf(to).x() < x) != eastward
            && (meshNodes.contains(from) || meshNodes.contains(to))) {
          script.add(new Step.LinkFault(t, from, to, 0, bothWays, lasts));
        }
      }
    }
  }

  /** With one of the nearest nodes, since a link that nobody uses is no trouble. */
  private void addLink(Duration t, int device, boolean oneWay, Optional<Duration> lasts) {
    int other =
        any(
            meshNodes.stream()
                .filter(id -> id != device)
                .sorted(Comparator.comparingDouble(id -> placeOf(id).distanceTo(placeOf(device))))
                .limit(3)
                .toList());
    boolean outward = rng.nextBoolean();
    script.add(
        new Step.LinkFault(
            t,
            outward ? device : other,
            outward ? other : device,
            oneWay ? 0 : rng.nextInt(1, 10) / 10.0,
            !oneWay && rng.nextBoolean(),
            lasts));
  }

  private void fault(Duration t, int device, Step.Fault fault, Optional<Duration> lasts) {
    script.add(new Step.DeviceFault(t, device, fault, lasts, Optional.empty()));
  }

  private void attack(Duration t, Step.Attack attack, Optional<Duration> lasts, double value) {
    script.add(new Step.AirFault(t, attack, lasts, Optional.of(value)));
  }

  private Point placeOf(int id) {
    return ward.placeOf(id).orElseThrow();
  }

  private long logUniform(long least, long most) {
    return Math.round(least * StrictMath.pow((double) most / least, rng.nextDouble()));
  }

  private <T> T any(List<T> items) {
    return items.get(rng.nextInt(items.size()));
  }
}
