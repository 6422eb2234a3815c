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
public final class Faults {
  /** Is told what the faults do, for a check that must know the truth. */
  public interface Witness {
    /** A fault has begun or ended. */
    void onChange();

    /** The host has just stopped, and its disk is as it will find it at its next start. */
    void onStopped(Host<?> host, Step.Fault cause);
  }

  private static final double USUAL_DRIFT_PPM = 200;
  private static final double MOST_DRIFT_PPM = 100_000;
  private static final double FRAMES_BEFORE_WRAP = 10;

  private record Direction(int from, int to) {}

  private record Afflicted(int device, Step.Fault fault) {}

  private final Map<Direction, List<Double>> linkShares = new HashMap<>();
  private final Map<Afflicted, Integer> afflictions = new HashMap<>();
  private final List<Witness> witnesses = new ArrayList<>();
  private final Network network;
  private final Attacker attacker;

  Faults(Network network, Attacker attacker) {
    this.network = network;
    this.attacker = attacker;
  }

  public void watch(Witness witness) {
    witnesses.add(witness);
  }

  /** Whether the device has this fault now, of those that leave it running. */
  public boolean has(int device, Step.Fault fault) {
    return afflictions.getOrDefault(new Afflicted(device, fault), 0) > 0;
  }

  /** The share of frames that the faults let through unharmed in this direction. */
  public double share(int from, int to) {
    return has(from, Step.Fault.MUTE) || has(to, Step.Fault.DEAF)
        ? 0
        : linkShare(new Direction(from, to)) * attacker.unharmedShare();
  }

  /** Whether an intruder is playing frames back, and so may carry some where no link does. */
  public boolean replaying() {
    return attacker.replaying();
  }

  private double linkShare(Direction link) {
    double product = 1;
    for (double share : linkShares.getOrDefault(link, List.of())) {
      product *= share;
    }
    return product;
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
    witnesses.forEach(Witness::onChange);
  }

  private void endAfter(Optional<Duration> lasts, Runnable end) {
    lasts.ifPresent(
        time ->
            network
                .kernel()
                .after(
                    Durations.micros(time),
                    () -> {
                      end.run();
                      witnesses.forEach(Witness::onChange);
                    }));
  }

  /** Returns what ends the fault. */
  private <N extends Node> Runnable begin(Host<N> host, Step.DeviceFault step) {
    return switch (step.fault()) {
      case POWER_OFF -> {
        host.powerOff();
        witnesses.forEach(witness -> witness.onStopped(host, step.fault()));
        yield host::powerOn;
      }
      case HANG -> {
        Runnable resume = host.hang();
        yield () -> {
          resume.run();
          if (host instanceof DeviceHost device) {
            device.readSensors();
          }
        };
      }
      case WIPE -> restart(host, step, host::wipe);
      case ROLLBACK -> restart(host, step, host::rollBack);
      case DEAF -> counted(step, host.dongle()::setDeaf);
      case MUTE -> counted(step, host.dongle()::setMute);
      case SENSOR_FAILURE -> {
        if (!(host instanceof DeviceHost device)) {
          yield () -> {};
        }
        device.failSensor(true);
        Runnable uncount = counted(step, failed -> {});
        yield () -> {
          uncount.run();
          device.failSensor(false);
        };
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
        Runnable uncount = counted(step, full -> {});
        yield () -> {
          uncount.run();
          host.diskFaults--;
          if (host instanceof DeviceHost device) {
            device.retryWrite();
          }
        };
      }
    };
  }

  /** It is off for as long as the step says, or else restarts at once. */
  private Runnable restart(Host<?> host, Step.DeviceFault step, Runnable onDisk) {
    host.powerOff();
    onDisk.run();
    witnesses.forEach(witness -> witness.onStopped(host, step.fault()));
    if (step.lasts().isEmpty()) {
      host.powerOn();
    }
    return host::powerOn;
  }

  private Runnable counted(Step.DeviceFault step, Consumer<Boolean> set) {
    var key = new Afflicted(step.device(), step.fault());
    set.accept(afflictions.merge(key, 1, Integer::sum) > 0);
    return () -> set.accept(afflictions.merge(key, -1, Integer::sum) > 0);
  }

  private Runnable weaken(Direction link, Double share) {
    List<Double> shares = linkShares.computeIfAbsent(link, unused -> new ArrayList<>());
    Runnable update = () -> network.air().degrade(link.from(), link.to(), 0, 1 - linkShare(link));
    shares.add(share);
    update.run();
    return () -> {
      shares.remove(share);
      update.run();
    };
  }
}
