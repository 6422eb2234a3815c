package org.inbed.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.inbed.event.Role;
import org.inbed.input.Durations;
import org.inbed.node.Timers;
import org.inbed.report.Replay.Delay;
import org.inbed.report.Replay.Hop;
import org.inbed.report.Replay.Moment;
import org.inbed.report.Replay.Outage;
import org.inbed.report.Replay.Waypoint;
import org.inbed.role.DeviceNode;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.medium.WardMedium;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Ledger;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.RunResult;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/** Watches one run, without changing it, so that a report can play it back. */
public final class ReplayRecorder {
  /** Of each list in a replay; later entries are left out. */
  private static final int MOST_ENTRIES = 20_000;

  private static final int MOST_LOOKS = 2_000;
  private static final long NOTICEABLE_DELAY = 2 * Timers.SECONDS;

  private final long lookMicros;
  private final List<Hop> hops = new ArrayList<>();
  private final Map<Integer, @Nullable Integer> parents = new HashMap<>();
  private @Nullable Ledger ledger;

  public ReplayRecorder(Duration length) {
    lookMicros = Math.max(Timers.SECONDS, Durations.micros(length) / MOST_LOOKS);
  }

  /** Call before the network starts. */
  public void watch(Network network) {
    ledger = network.ledger();
    network.kernel().after(lookMicros, () -> look(network));
  }

  private void look(Network network) {
    for (DeviceHost host : network.devices()) {
      if (host.role() == Role.RELAY) {
        DeviceNode node = host.running() ? host.node() : null;
        Integer parent = node == null ? null : node.status().parent();
        if (!Objects.equals(parents.put(host.id(), parent), parent)) {
          hops.add(new Hop(network.kernel().nowMicros() / 1e6, host.id(), parent));
        }
      }
    }
    if (hops.size() < MOST_ENTRIES) {
      network.kernel().after(lookMicros, () -> look(network));
    }
  }

  /** Runs the ward's script for this long, and records it. */
  public static Replay play(String about, Ward ward, Duration length) {
    var recorder = new ReplayRecorder(length);
    return recorder.replay(
        about, RunReport.run(ward, length, recorder::watch), Optional.of(ward), List.of());
  }

  /** {@code ward} is empty for a measured network; {@code killed} relays went off halfway. */
  public Replay replay(String about, RunResult run, Optional<Ward> ward, List<Integer> killed) {
    double end = run.durationS();
    boolean cut = run.timeline().size() > MOST_ENTRIES || hops.size() >= MOST_ENTRIES;
    return new Replay(
        about
            + (cut
                ? " Only its first " + MOST_ENTRIES + " events and changes of parent are kept."
                : ""),
        end,
        run.timeline().stream()
            .limit(MOST_ENTRIES)
            .map(
                m ->
                    new Moment(
                        m.seconds(), m.what(), m.alarm(), m.device(), m.firstRelay(), m.by()))
            .toList(),
        List.copyOf(hops),
        Objects.requireNonNull(ledger).raised().stream()
            .filter(event -> event.records() == 0 || event.latencyMicros() > NOTICEABLE_DELAY)
            .limit(MOST_ENTRIES)
            .map(
                event ->
                    new Delay(
                        event.device(),
                        event.atMicros() / 1e6,
                        event.records() == 0
                            ? end + 1
                            : (event.atMicros() + event.latencyMicros()) / 1e6))
            .toList(),
        ward.map(floor -> waypoints(floor, end)).orElse(List.of()),
        outages(ward.map(Ward::script).orElse(List.of()), killed, end));
  }

  /** Walks the script through the simulator's own floor, without any radio. */
  private static List<Waypoint> waypoints(Ward ward, double endSeconds) {
    var kernel = new Kernel();
    var floor = new WardMedium(kernel, ward, new Rng(ward.seed()));
    Map<Integer, List<Waypoint>> tracks = new TreeMap<>();
    for (Step step : ward.script().stream().sorted(Comparator.comparing(Step::t)).toList()) {
      int device =
          step instanceof Step.Walk walk
              ? walk.device()
              : step instanceof Step.Move move ? move.device() : -1;
      double now = seconds(step.t());
      if (device < 0 || now > endSeconds) {
        continue;
      }
      kernel.runUntil(Durations.micros(step.t()));
      List<Waypoint> track = tracks.computeIfAbsent(device, id -> new ArrayList<>());
      track.removeIf(neverReached -> neverReached.seconds() > now);
      track.add(new Waypoint(now, device, floor.placeOf(device)));
      if (step instanceof Step.Walk walk) {
        track.add(new Waypoint(floor.walkTo(device, walk.to()) / 1e6, device, walk.to()));
      } else if (step instanceof Step.Move move) {
        floor.moveTo(device, move.to());
        track.add(new Waypoint(now, device, move.to()));
      }
    }
    return tracks.values().stream().flatMap(List::stream).toList();
  }

  private static List<Outage> outages(List<Step> script, List<Integer> killed, double endSeconds) {
    List<Outage> outages = new ArrayList<>();
    for (Step step : script) {
      if (step instanceof Step.DeviceFault fault) {
        boolean atOnce =
            List.of(Step.Fault.WIPE, Step.Fault.ROLLBACK, Step.Fault.NEAR_WRAP)
                .contains(fault.fault());
        double lasts =
            fault.lasts().map(ReplayRecorder::seconds).orElse(atOnce ? 1 : endSeconds + 1);
        String word = fault.fault().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        outages.add(
            new Outage(fault.device(), seconds(fault.t()), seconds(fault.t()) + lasts, word));
      }
    }
    killed.forEach(
        relay -> outages.add(new Outage(relay, endSeconds / 2, endSeconds + 1, "power off")));
    return outages;
  }

  private static double seconds(Duration time) {
    return Durations.micros(time) / 1e6;
  }
}
