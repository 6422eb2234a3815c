package org.inbed.sim.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.inbed.input.Durations;
import org.inbed.node.Node;
import org.inbed.ward.Step;

/** A script's faults, each begun and, after its time, ended. Faults may overlap. */
final class Faults {
  private static final double USUAL_DRIFT_PPM = 200;
  private static final double MOST_DRIFT_PPM = 100_000;
  private static final double FRAMES_BEFORE_WRAP = 10;

  private record Direction(int from, int to) {}

  private record Afflicted(int device, Step.Fault fault) {}

  private final Map<Direction, List<Double>> linkShares = new HashMap<>();
  private final Map<Afflicted, Integer> radioFaults = new HashMap<>();
  private final Network network;
  private final Attacker attacker;

  Faults(Network network, Attacker attacker) {
    this.network = network;
    this.attacker = attacker;
  }

  void apply(Step step) {
    if (step instanceof Step.DeviceFault fault) {
      endAfter(fault.lasts(), begin(network.host(fault.device()), fault));
    } else if (step instanceof Step.LinkFault link) {
      endAfter(link.lasts(), weaken(new Direction(link.from(), link.to()), link.pdr()));
      if (link.bothWays()) {
        endAfter(link.lasts(), weaken(new Direction(link.to(), link.from()), link.pdr()));
      }
    } else if (step instanceof Step.AirFault attack) {
      endAfter(attack.lasts(), attacker.begin(attack));
    }
  }

  private void endAfter(Optional<Duration> lasts, Runnable end) {
    lasts.ifPresent(time -> network.kernel().after(Durations.micros(time), end));
  }

  /** Returns what ends the fault. */
  private <N extends Node> Runnable begin(Host<N> host, Step.DeviceFault step) {
    return switch (step.fault()) {
      case POWER_OFF -> {
        host.powerOff();
        yield host::powerOn;
      }
      case HANG -> host.hang();
      case WIPE -> restart(host, step, host::wipe);
      case ROLLBACK -> restart(host, step, host::rollBack);
      case DEAF -> counted(step, host.dongle()::setDeaf);
      case MUTE -> counted(step, host.dongle()::setMute);
      case SENSOR_FAILURE -> {
        if (!(host instanceof DeviceHost device)) {
          yield () -> {};
        }
        device.failSensor(true);
        yield () -> device.failSensor(false);
      }
      case DRIFT -> {
        host.setDrift(
            Math.max(
                -MOST_DRIFT_PPM, Math.min(MOST_DRIFT_PPM, step.value().orElse(USUAL_DRIFT_PPM))));
        yield () -> host.setDrift(0);
      }
      case NEAR_WRAP -> {
        host.call(
            node ->
                host.session(node)
                    .skipToLast((int) Math.max(0, step.value().orElse(FRAMES_BEFORE_WRAP))));
        yield () -> {};
      }
      case DISK_FULL -> {
        host.diskFaults++;
        yield () -> host.diskFaults--;
      }
    };
  }

  /** It is off for as long as the step says, or else restarts at once. */
  private static Runnable restart(Host<?> host, Step.DeviceFault step, Runnable onDisk) {
    host.powerOff();
    onDisk.run();
    if (step.lasts().isEmpty()) {
      host.powerOn();
    }
    return host::powerOn;
  }

  private Runnable counted(Step.DeviceFault step, Consumer<Boolean> set) {
    var key = new Afflicted(step.device(), step.fault());
    set.accept(radioFaults.merge(key, 1, Integer::sum) > 0);
    return () -> set.accept(radioFaults.merge(key, -1, Integer::sum) > 0);
  }

  private Runnable weaken(Direction link, Double share) {
    List<Double> shares = linkShares.computeIfAbsent(link, unused -> new ArrayList<>());
    Runnable update =
        () ->
            network
                .air()
                .degrade(
                    link.from(), link.to(), 0, 1 - shares.stream().reduce(1.0, (a, b) -> a * b));
    shares.add(share);
    update.run();
    return () -> {
      shares.remove(share);
      update.run();
    };
  }
}
