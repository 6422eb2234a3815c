package org.inbed.chaos;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.inbed.chaos.Violation.Rule;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.operator.LogEntry;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Faults;
import org.inbed.sim.run.Ledger;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Step;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;

/**
 * Every alarm is recorded once, and in time. A device answers for an alarm from the moment that it
 * raises, stores, confirms or forwards it, whether or not it still has it.
 */
final class DeliveryCheck implements Wiretap.Listener {
  private static final class Pending {
    final long eventId;
    final int origin;
    final String name;
    final Map<Integer, Long> heldSince = new TreeMap<>();

    Pending(long eventId, int origin, AlarmKind kind, long atMicros) {
      this.eventId = eventId;
      this.origin = origin;
      this.name = "its " + kind.label() + " of " + Findings.seconds(atMicros) + " s";
    }
  }

  private record Hop(int from, int to, int id) {}

  private final Network network;
  private final Faults faults;
  private final Paths paths;
  private final Findings findings;
  private final Consumer<Signed> onRiskAlarm;
  private final Map<Long, Pending> pending = new LinkedHashMap<>();
  private final Map<Long, Pending> known = new HashMap<>();
  private final Map<Signed, Long> eventIds = new HashMap<>();
  private final Map<Hop, Long> offered = new HashMap<>();
  private int ledgerRead;
  private long recordingSince = Paths.NONE;
  private long delivered;
  private long slowestMicros;

  DeliveryCheck(WardRun run, Paths paths, Findings findings, Consumer<Signed> onRiskAlarm) {
    this.network = run.network();
    this.faults = run.faults();
    this.paths = paths;
    this.findings = findings;
    this.onRiskAlarm = onRiskAlarm;
  }

  private long now() {
    return network.kernel().nowMicros();
  }

  private void readLedger() {
    List<Ledger.Raised> raised = network.ledger().raised();
    for (; ledgerRead < raised.size(); ledgerRead++) {
      Ledger.Raised event = raised.get(ledgerRead);
      if (event.eventId() == 0) {
        findings.add(Rule.LOST, event.device(), "it had no room for a new alarm");
      } else {
        begin(event.eventId(), event.device(), event.kind(), event.atMicros());
      }
    }
  }

  private void begin(long eventId, int origin, AlarmKind kind, long atMicros) {
    var alarm = new Pending(eventId, origin, kind, atMicros);
    alarm.heldSince.put(origin, atMicros);
    known.put(eventId, alarm);
    pending.put(eventId, alarm);
  }

  /**
   * Its event ID; 0 if it is no alarm. A risk area's alarms are in no script, and are learned here.
   */
  private long identify(Signed signed) {
    Statement statement = Messages.statement(signed);
    if (!statement.hasAlarm()) {
      return 0;
    }
    readLedger();
    long eventId = eventIds.computeIfAbsent(signed, Messages::fingerprint);
    if (!known.containsKey(eventId)
        && statement.getAlarm().getEvent() == AlarmKind.RISK_AREA.code()) {
      begin(eventId, signed.getDevice(), AlarmKind.RISK_AREA, now());
      onRiskAlarm.accept(signed);
    }
    return eventId;
  }

  private void holds(int device, long eventId) {
    Pending alarm = pending.get(eventId);
    if (alarm != null && device != Messages.BASE) {
      alarm.heldSince.putIfAbsent(device, now());
    }
  }

  void onState(DeviceHost host, byte[] state) {
    if (host.role() != Role.WEARABLE) {
      DeviceHost.alarmsIn(state).forEach(signed -> holds(host.id(), identify(signed)));
    }
  }

  @Override
  public void onMesh(int sender, int destination, MeshFrame frame) {
    if (frame.hasUpward()) {
      long eventId = identify(frame.getUpward().getSigned());
      holds(sender, eventId);
      offered.put(new Hop(sender, destination, frame.getUpward().getId()), eventId);
    } else if (frame.hasOffer()) {
      offered.remove(new Hop(sender, destination, frame.getOffer().getId()));
    } else if (frame.hasAck() && !frame.getAck().getRefused()) {
      holds(sender, offered.getOrDefault(new Hop(destination, sender, frame.getAck().getId()), 0L));
    }
  }

  /** A plain power cut excuses nobody. A lost, restored or full disk excuses what is not on it. */
  void onStopped(DeviceHost host, Step.Fault cause) {
    readLedger();
    if (cause != Step.Fault.POWER_OFF || faults.has(host.id(), Step.Fault.DISK_FULL)) {
      Set<Long> onDisk = keptBy(host);
      pending.values().stream()
          .filter(alarm -> !onDisk.contains(alarm.eventId))
          .forEach(alarm -> alarm.heldSince.remove(host.id()));
    }
  }

  private static Set<Long> keptBy(DeviceHost host) {
    return host.keptAlarms().stream().map(Messages::fingerprint).collect(Collectors.toSet());
  }

  /** For an entry that records an event; {@code onDisk} if the disk already has that event. */
  void onRecorded(LogEntry entry, boolean onDisk) {
    readLedger();
    Pending alarm = known.get(entry.eventId());
    if (alarm == null) {
      findings.add(
          Rule.FALSE_ALARM, entry.device(), "the base recorded an event that nobody raised");
    } else if (onDisk) {
      findings.add(Rule.TWICE, alarm.origin, alarm.name + " was recorded again");
    } else if (pending.remove(entry.eventId()) != null) {
      delivered++;
      judge(alarm);
    }
  }

  void tick() {
    readLedger();
    pending.values().forEach(this::judge);
    recordingSince = network.base().recording() ? Math.min(recordingSince, now()) : Paths.NONE;
  }

  private void judge(Pending alarm) {
    for (Map.Entry<Integer, Long> holder : alarm.heldSince.entrySet()) {
      for (Paths.Grade grade : Paths.GRADES) {
        long since =
            Math.max(
                Math.max(holder.getValue(), recordingSince), paths.since(grade, holder.getKey()));
        if (grade == Paths.Grade.WORKING) {
          slowestMicros = Math.max(slowestMicros, now() - since);
        }
        if (now() - since > grade.deadlineMicros) {
          findings.add(
              Rule.LATE,
              alarm.origin,
              alarm.name
                  + " was not recorded, though device "
                  + holder.getKey()
                  + " had held it with a "
                  + grade.name().toLowerCase(Locale.ROOT)
                  + " path since "
                  + Findings.seconds(since)
                  + " s");
        }
      }
    }
  }

  /** What has not arrived must still be with somebody, unless all who held it were destroyed. */
  AlarmCounts finish() {
    tick();
    Set<Long> kept = new HashSet<>();
    if (!pending.isEmpty()) {
      network.devices().forEach(host -> kept.addAll(keptBy(host)));
    }
    long held = 0;
    long destroyed = 0;
    for (Pending alarm : pending.values()) {
      if (kept.contains(alarm.eventId)) {
        held++;
      } else if (alarm.heldSince.isEmpty()) {
        destroyed++;
      } else {
        findings.add(
            Rule.LOST,
            alarm.origin,
            alarm.name + " is nowhere, though " + alarm.heldSince.keySet() + " held it");
      }
    }
    return new AlarmCounts(
        known.size(), delivered, held, destroyed, pending.size() - held - destroyed);
  }

  /** The longest that any alarm has waited while a device that held it had a working path. */
  long slowestMicros() {
    return slowestMicros;
  }
}
