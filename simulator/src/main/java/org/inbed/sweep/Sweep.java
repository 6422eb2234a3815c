package org.inbed.sweep;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.inbed.cli.Progress;
import org.inbed.event.AlarmKind;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.root.RootConfig;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.run.Cores;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Latency;
import org.inbed.sim.run.Ledger;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.Tally;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Bed;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Runs a ward once for each failure: the tree forms, the relays fail, and every bed raises an
 * alarm.
 */
public final class Sweep {
  private static final long FAILS_AT = 60 * Timers.SECONDS;

  /** The alarms are spread over this time, starting as the relays fail. */
  private static final long RAISING = 30 * Timers.SECONDS;

  private static final long ENDS_AT = 180 * Timers.SECONDS;

  /**
   * The promise is delivery within this time of a path existing; a slower bed counts as cut off.
   */
  private static final long IN_TIME = 10 * Timers.SECONDS;

  /**
   * One run.
   *
   * @param unheard the wearables whose alarm did not arrive within ten seconds
   * @param busiestChannelPercent the largest share of the run that any spot had a frame on the air
   * @param bedLatenciesMs in the order of the ward's wearables; NaN where nothing arrived
   */
  public record Case(
      List<Integer> failed,
      long seed,
      Tally alarms,
      Latency latencyMs,
      List<Integer> unheard,
      int busiestChannelPercent,
      @JsonIgnore ImmutableDoubleArray bedLatenciesMs) {}

  private record Job(List<Integer> failed, long seed) {}

  private final Ward ward;

  /** Nurse devices are left out, since nobody can count on where they will be; so is the script. */
  public Sweep(Ward given, boolean shadowing) {
    ward =
        given
            .withScript(List.of())
            .withNurses(List.of())
            .withWearables(patients(given))
            .withLinks(
                given.links().stream()
                    .filter(
                        link ->
                            given.nurse(link.from()).isEmpty() && given.nurse(link.to()).isEmpty())
                    .toList())
            .withRadio(shadowing ? given.radio() : given.radio().withShadowingDb(0));
  }

  /** The ward as it is run: with a wearable in each bed, or in each room if there are no beds. */
  public Ward ward() {
    return ward;
  }

  private static List<Wearable> patients(Ward ward) {
    List<Wearable> wearables =
        new ArrayList<>(
            ward.wearables().stream()
                .map(wearable -> Wearable.of(wearable.id(), wearable.at()))
                .toList());
    Set<Bed> occupied =
        wearables.stream()
            .flatMap(wearable -> ward.bedAt(wearable.at()).stream())
            .collect(Collectors.toSet());
    List<Point> spots =
        ward.beds().isEmpty() && wearables.isEmpty()
            ? ward.rooms().stream().map(Sweep::inside).toList()
            : ward.beds().stream().filter(bed -> !occupied.contains(bed)).map(Bed::at).toList();
    Set<Integer> taken = RootConfig.devicesOf(ward).keySet();
    int id = 1000;
    for (Point spot : spots) {
      do {
        id++;
      } while (taken.contains(id));
      wearables.add(Wearable.of(id, spot));
    }
    return wearables;
  }

  private static Point inside(Room room) {
    Coordinate[] ring =
        Stream.concat(room.outline().stream(), Stream.of(room.outline().get(0)))
            .map(point -> new Coordinate(point.x(), point.y()))
            .toArray(Coordinate[]::new);
    Coordinate spot = new GeometryFactory().createPolygon(ring).getInteriorPoint().getCoordinate();
    return new Point(spot.getX(), spot.getY());
  }

  /** Runs each failure with each seed, in that order, showing progress on {@code err}. */
  public List<Case> runAll(
      List<List<Integer>> failures, long firstSeed, int seeds, Cores cores, PrintWriter err) {
    List<Job> jobs =
        failures.stream()
            .flatMap(
                failed -> LongStream.range(0, seeds).mapToObj(i -> new Job(failed, firstSeed + i)))
            .toList();
    try (var progress = new Progress(err, "sweeping", jobs.size())) {
      return cores.map(
          jobs,
          job -> {
            Case run = run(job.failed(), job.seed());
            progress.advance(1);
            return run;
          });
    }
  }

  /** Safe to call from several threads at once. */
  public Case run(List<Integer> failed, long seed) {
    Network network = new WardRun(ward, seed).network();
    Kernel kernel = network.kernel();
    failed.forEach(relay -> kernel.at(FAILS_AT, network.device(relay)::powerOff));
    List<Wearable> wearables = ward.wearables();
    // A large ward's alarms are spread further, so that the case tests the routes and not a
    // stampede.
    long raising = Math.max(RAISING, wearables.size() * Timers.SECONDS / 4);
    for (int i = 0; i < wearables.size(); i++) {
      DeviceHost host = network.device(wearables.get(i).id());
      kernel.at(FAILS_AT + 1 + raising * i / wearables.size(), () -> host.raise(AlarmKind.RISING));
    }
    network.ledger().listen(entry -> attend(network, entry));
    network.start(true);
    kernel.runUntil(FAILS_AT + raising);
    while (network.ledger().undelivered() > 0 && kernel.nowMicros() < ENDS_AT + raising - RAISING) {
      kernel.runUntil(kernel.nowMicros() + Timers.SECONDS);
    }
    List<Ledger.Raised> events = network.ledger().raised();
    List<Integer> unheard =
        events.stream()
            .filter(event -> event.records() == 0 || event.latencyMicros() > IN_TIME)
            .map(Ledger.Raised::device)
            .sorted()
            .toList();
    Map<Integer, Double> arrived = new HashMap<>();
    events.stream()
        .filter(event -> event.records() > 0)
        .forEach(event -> arrived.put(event.device(), event.latencyMicros() / 1000.0));
    return new Case(
        failed,
        seed,
        Tally.of(network),
        Latency.of(events.stream()),
        unheard,
        busiestChannelPercent(network),
        ImmutableDoubleArray.copyOf(
            wearables.stream().mapToDouble(bed -> arrived.getOrDefault(bed.id(), Double.NaN))));
  }

  private static int busiestChannelPercent(Network network) {
    long busiest =
        network.devices().stream()
            .mapToLong(host -> host.dongle().usage().busyMicros())
            .reduce(network.base().dongle().usage().busyMicros(), Math::max);
    return (int) (100 * busiest / network.kernel().nowMicros());
  }

  /** Ends each alarm as it arrives, so that its wearable goes quiet again. */
  private static void attend(Network network, LogEntry entry) {
    if (entry.eventId() != 0) {
      network.kernel().after(1, () -> network.base().endIfOpen(entry.alarmId()));
    }
  }
}
