package org.inbed.chaos;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inbed.chaos.Violation.Rule;
import org.inbed.input.BadInput;
import org.inbed.operator.LogEntry;
import org.inbed.operator.OpenAlarm;
import org.inbed.root.Root;
import org.inbed.sim.kernel.Timer;
import org.inbed.sim.run.BaseHost;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Faults;
import org.inbed.sim.run.Host;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Signed;

/**
 * Checks the invariants throughout one run: on each frame, stored state, log entry and fault, and
 * twice a second besides. It only looks, so the run is the same with or without it.
 */
public final class Inspector {
  /** Every pair of devices is followed. */
  private static final int MOST_DEVICES = 300;

  private static final long LOOK_MICROS = 500_000;

  private final Network network;
  private final Findings findings;
  private final DiskLog log = new DiskLog();
  private final Paths paths;
  private final DeliveryCheck delivery;
  private final CauseCheck causes;
  private final MeshCheck mesh;
  private final OutageCheck outages;
  private final Timer look;
  private final Timer changeSeen;
  private final Set<Integer> everFull = new HashSet<>();
  private int looks;

  /** Make it before the network starts. */
  public Inspector(WardRun run, Ward ward) {
    network = run.network();
    if (network.devices().size() > MOST_DEVICES) {
      throw BadInput.in(
          "checks",
          "is for wards of at most " + MOST_DEVICES + " devices",
          "Remove it from the ward file");
    }
    findings = new Findings(network.kernel());
    paths = new Paths(run, ward);
    causes = new CauseCheck(ward, network, paths, findings);
    delivery = new DeliveryCheck(run, paths, findings, this::onRiskAlarm);
    mesh = new MeshCheck(network, findings);
    outages = new OutageCheck(run, paths, findings);
    network
        .air()
        .observe(
            new Wiretap(network.config(), List.of(new NonceCheck(findings), delivery, mesh))
                ::onFrame);
    network.observeState(delivery::onState);
    network.ledger().listen(this::onLogged);
    run.faults().watch(new FromFaults());
    look = network.kernel().timer(this::look);
    look.setAfter(0);
    changeSeen = network.kernel().timer(this::followWorld);
    ward.script()
        .forEach(
            step -> {
              if (step instanceof Step.DeviceFault fault && fault.fault() == Step.Fault.DISK_FULL) {
                everFull.add(fault.device());
              }
            });
  }

  private void look() {
    look.setAfter(LOOK_MICROS);
    followWorld();
    boolean thorough = looks++ % 2 == 0;
    if (thorough) {
      mesh.tick();
    }
    BaseHost base = network.base();
    Root root = base.node();
    if (root == null || !base.running()) {
      outages.onBaseStopped();
      causes.skipComparison();
      return;
    }
    List<OpenAlarm> shown = root.alarms(base.nowMicros());
    // At every look, because a report may stand for just one of the base station's seconds.
    outages.tick(shown);
    if (!thorough) {
      return;
    }
    if (base.recording() && !base.writeFailed()) {
      causes.compare(log.open(), shown);
    } else {
      causes.skipComparison();
    }
  }

  /** Deadlines are judged by the paths as they were up to this moment. */
  private void followWorld() {
    delivery.tick();
    paths.update(network.kernel().nowMicros());
    causes.tick();
    outages.onWorldChanged();
  }

  private void onRiskAlarm(Signed signed) {
    paths.update(network.kernel().nowMicros());
    causes.tick();
    causes.onRiskAlarm(signed, !everFull.contains(signed.getDevice()));
  }

  private void onLogged(LogEntry entry) {
    if (entry.eventId() != 0) {
      delivery.onRecorded(entry, log.hasEvent(entry.eventId()));
    }
    log.add(network.kernel().nowMicros(), entry);
    if (!entry.by().isEmpty() || entry.what() == LogEntry.What.SUPPRESSED) {
      followWorld();
    }
    causes.onLogged(
        entry, network.kernel().nowMicros() - (network.base().nowMicros() - entry.atMicros()));
  }

  private final class FromFaults implements Faults.Witness {
    @Override
    public void onChange() {
      paths.onFaultsChanged();
      // After the other faults of this instant, which may be many.
      if (!changeSeen.isSet()) {
        changeSeen.setAfter(0);
      }
    }

    @Override
    public void onStopped(Host<?> host, Step.Fault cause) {

      if (host instanceof DeviceHost device) {
        delivery.onStopped(device, cause);
      } else {
        outages.onBaseStopped();
        log.keepUntil(network.base().committedAtMicros());
        causes.skipComparison();
      }
    }
  }

  List<Violation> violations() {
    return findings.all();
  }

  void onCrash(String what) {
    findings.add(Rule.CRASH, Messages.BASE, what);
  }

  AlarmCounts countAlarms() {
    return delivery.finish();
  }

  long slowestMicros() {
    return delivery.slowestMicros();
  }

  /** Makes the last checks, and returns every violation, oldest first. */
  public List<Violation> finish() {
    delivery.finish();
    return violations();
  }
}
