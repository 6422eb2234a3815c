package org.inbed.sim.run;

import org.inbed.event.AlarmKind;
import org.inbed.input.Durations;
import org.inbed.node.Timers;
import org.inbed.role.NurseNode;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.medium.WardMedium;
import org.inbed.ward.Point;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** A ward file brought to life: its devices on its floor, with its script under way. */
public final class WardRun {
  /** A jump counts as this much walking, so that a risk-area relay gets to hear the wearable. */
  private static final long MOVE_MICROS = 5_000_000;

  private final Network network;
  private final WardMedium medium;
  private final Faults faults;

  public WardRun(Ward ward, long seed) {
    this(ward, seed, Sabotage.NONE);
  }

  /** The ward must have a base station. Call {@code network().start} next. */
  public WardRun(Ward ward, long seed, Sabotage sabotage) {
    var kernel = new Kernel();
    var rng = new Rng(seed);
    medium = new WardMedium(kernel, ward, rng);
    network = new Network(kernel, medium, rng, ward, id -> id, sabotage);
    faults = new Faults(network, new Attacker(network, medium, ward));
    for (Wearable wearable : ward.wearables()) {
      DeviceHost host = network.device(wearable.id());
      host.setBattery(wearable.batteryV());
      wearable
          .recording()
          .ifPresent(file -> RecordedPatient.play(host, file, wearable.placement()));
    }
    ward.script().forEach(step -> kernel.at(Durations.micros(step.t()), () -> apply(step)));
  }

  public Network network() {
    return network;
  }

  public Faults faults() {
    return faults;
  }

  public WardMedium medium() {
    return medium;
  }

  public Point placeOf(int id) {
    return medium.placeOf(id);
  }

  /** Makes the step happen now, whatever its own time. */
  public void apply(Step step) {
    if (step instanceof Step.Detect detect) {
      DeviceHost host = network.device(detect.wearable());
      if (detect.event() == Step.Event.LYING) {
        host.callWearable(wearable -> wearable.setUp(host.nowMicros(), false));
      } else {
        host.raise(AlarmKind.valueOf(detect.event().name()));
      }
    } else if (step instanceof Step.Walk walk) {
      walking(
          walk.device(),
          medium.walkTo(walk.device(), walk.to()) - network.kernel().nowMicros(),
          true);
    } else if (step instanceof Step.Move move) {
      medium.moveTo(move.device(), move.to());
      walking(move.device(), MOVE_MICROS, false);
    } else if (step instanceof Step.Battery battery) {
      network.device(battery.device()).setBattery(battery.volts());
    } else if (step instanceof Step.Press press) {
      DeviceHost host = network.device(press.nurse());
      host.call(node -> ((NurseNode) node).press(host.nowMicros()));
    } else {
      faults.apply(step);
    }
  }

  private void walking(int device, long micros, boolean onFoot) {
    if (network.host(device) instanceof DeviceHost host) {
      host.callWearable(
          wearable -> {
            wearable.setMovingUntil(host.nowMicros() + micros + (onFoot ? 2 * Timers.SECONDS : 0));
            wearable.setUp(host.nowMicros(), true);
          });
    }
  }
}
