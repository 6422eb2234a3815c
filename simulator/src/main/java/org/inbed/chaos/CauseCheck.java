package org.inbed.chaos;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.inbed.chaos.Violation.Rule;
import org.inbed.event.AlarmKind;
import org.inbed.event.NodeSetting;
import org.inbed.input.Durations;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.operator.OpenAlarm;
import org.inbed.sim.run.Network;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Signed;

/**
 * Whatever ends or holds back a patient's alarm, or raises one for a risk area, has a cause in the
 * simulated world. The log's word that a nurse was there is compared with where the nurse was.
 */
final class CauseCheck {
  private static final String NURSE = "nurse ";

  /** Who {@code --alarms} says has ended an alarm. */
  private static final String OPERATOR = "simulation";

  /** For fading, rounding, and a walker's step between two looks. */
  private static final double MARGIN_DB = 6;

  /** A contact may be 5 s old when the base station acts on it, and a press 3 s older. */
  private static final long CONTACT_AGE = 9 * Timers.SECONDS;

  private static final long RISK_AGE = 2 * Timers.SECONDS;

  private record Pair(int listener, int wearable) {}

  private final Ward ward;
  private final Network network;
  private final Paths paths;
  private final Findings findings;
  private final Map<Integer, Integer> thresholds = new TreeMap<>();
  private final Map<Pair, Long> nearAt = new HashMap<>();
  private final Set<Integer> risingsHeldBack = new HashSet<>();
  private Set<Long> missing = Set.of();

  CauseCheck(Ward ward, Network network, Paths paths, Findings findings) {
    this.ward = ward;
    this.network = network;
    this.paths = paths;
    this.findings = findings;
    ward.nurses()
        .forEach(
            nurse ->
                thresholds.put(
                    nurse.id(),
                    Math.min(
                        setting(nurse.id(), NodeSetting.NEAR_DBM),
                        setting(nurse.id(), NodeSetting.TOUCH_DBM))));
    ward.relays().stream()
        .filter(relay -> relay.riskArea().isPresent())
        .forEach(
            relay ->
                thresholds.put(relay.id(), setting(relay.id(), NodeSetting.RISK_THRESHOLD_DBM)));
  }

  private int setting(int device, NodeSetting setting) {
    return Objects.requireNonNull(
        network.config().nodeConfig(device).settings().get(setting.key()));
  }

  void tick() {
    thresholds.forEach(
        (listener, dbm) -> {
          for (Wearable wearable : ward.wearables()) {
            if (network.host(listener).running()
                && paths.receivedDbm(wearable.id(), listener) >= dbm - MARGIN_DB) {
              nearAt.put(new Pair(listener, wearable.id()), network.kernel().nowMicros());
            }
          }
        });
  }

  private boolean wasNear(int listener, int wearable, long withinMicros) {
    return network.kernel().nowMicros()
            - nearAt.getOrDefault(new Pair(listener, wearable), Timers.LONG_AGO)
        <= withinMicros;
  }

  /** {@code atMicros} is when the base station acted, which a full disk makes earlier than now. */
  void onLogged(LogEntry entry, long atMicros) {
    AlarmKind kind = entry.alarm();
    if (kind == null || kind.technical()) {
      return;
    }
    long age = network.kernel().nowMicros() - atMicros + CONTACT_AGE;
    int patient = entry.device();
    if (entry.what() == LogEntry.What.CLEARED && !mayEnd(entry.by(), patient, age)) {
      findings.add(
          Rule.FALSE_END,
          patient,
          "its "
              + kind.label()
              + " was ended in the name of '"
              + entry.by()
              + "', who was not there");
    } else if (entry.what() == LogEntry.What.SUPPRESSED) {
      if (!maySuppress(kind, patient, age + Durations.micros(ward.rules().hold()))) {
        findings.add(
            Rule.FALSE_SUPPRESSION,
            patient,
            "its " + kind.label() + " was held back without cause");
      } else if (kind == AlarmKind.RISING) {
        risingsHeldBack.add(patient);
      }
    } else if (entry.what() == LogEntry.What.RAISED
        && entry.eventId() == 0
        && !(kind == AlarmKind.RISING && risingsHeldBack.contains(patient))) {
      findings.add(Rule.FALSE_ALARM, patient, "a " + kind.label() + " was raised with no event");
    }
  }

  private boolean mayEnd(String by, int patient, long withinMicros) {
    return by.equals(OPERATOR)
        || ward.nurses().stream()
            .anyMatch(
                nurse ->
                    by.equals(NURSE + nurse.id()) && wasNear(nurse.id(), patient, withinMicros));
  }

  private boolean maySuppress(AlarmKind kind, int patient, long withinMicros) {
    return (kind == AlarmKind.RESTLESSNESS && !ward.rules().restlessness())
        || ((kind != AlarmKind.FALL || ward.rules().holdFalls())
            && ward.nurses().stream()
                .anyMatch(nurse -> wasNear(nurse.id(), patient, withinMicros)));
  }

  /** A relay with a full disk shows its alarm only on the air, and that may be long after. */
  void onRiskAlarm(Signed signed, boolean justRaised) {
    int wearable = Messages.statement(signed).getAlarm().getSubject();
    if (!wasNear(
        signed.getDevice(), wearable, justRaised ? RISK_AGE : network.kernel().nowMicros())) {
      findings.add(
          Rule.FALSE_ALARM,
          wearable,
          "relay " + signed.getDevice() + " reported it in a risk area, and it was not there");
    }
  }

  /**
   * An alarm that the log leaves open must be on show. It gets until the next look, since the entry
   * that ends it may be on its way to the disk.
   */
  void compare(Collection<LogEntry> logged, List<OpenAlarm> shown) {
    Set<Long> ids = shown.stream().map(OpenAlarm::id).collect(Collectors.toSet());
    Set<Long> missingNow = new HashSet<>();
    for (LogEntry entry : logged) {
      if (!ids.contains(entry.alarmId())
          && missingNow.add(entry.alarmId())
          && missing.contains(entry.alarmId())) {
        findings.add(Rule.FALSE_END, entry.device(), "an alarm has gone with no entry in the log");
      }
    }
    missing = missingNow;
  }

  /** Nothing is being logged just now, so the next look starts afresh. */
  void skipComparison() {
    missing = Set.of();
  }
}
