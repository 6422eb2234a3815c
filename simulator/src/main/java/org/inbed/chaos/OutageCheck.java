package org.inbed.chaos;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inbed.chaos.Violation.Rule;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.node.Timers;
import org.inbed.operator.OpenAlarm;
import org.inbed.sim.run.BaseHost;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Faults;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Step;
import org.inbed.wire.Messages;

/** Each outage is on show at the base station in time, and each report clears once it is over. */
final class OutageCheck {
  /** Something that must not stay true for longer than its limit while the base station runs. */
  private enum Watch {
    STOPPED(Rule.UNREPORTED, 30, "it has been off or hung, and unreported,"),
    // It may go on sending for a while before it learns that nobody answers.
    CUT_OFF(Rule.UNREPORTED, 45, "it has had no path at all, and been unreported,"),
    SENSOR(Rule.UNREPORTED, 30, "its failed sensor has been unreported"),
    DISK(Rule.UNREPORTED, 5, "its failing disk has been unreported"),
    STILL_SILENT(
        Rule.NOT_CLEARED, 45, "it has been reported as silent or cut off, with a working path,"),
    STILL_SENSOR(Rule.NOT_CLEARED, 30, "its sound sensor has been reported as failed"),
    STILL_DISK(Rule.NOT_CLEARED, 5, "its sound disk has been reported as failing"),
    STILL_RADIO(
        Rule.NOT_CLEARED, 45, "its radio has been reported as deaf, with a device in reach,");

    final Rule rule;
    final long limitMicros;
    final String words;

    Watch(Rule rule, int limitSeconds, String words) {
      this.rule = rule;
      this.limitMicros = limitSeconds * Timers.SECONDS;
      this.words = words;
    }
  }

  private record Watched(Watch watch, int device) {}

  private static final Set<AlarmKind> SILENCES =
      Set.of(AlarmKind.RELAY_DOWN, AlarmKind.NURSE_SILENT, AlarmKind.WEARABLE_SILENT);

  private final Network network;
  private final Faults faults;
  private final Paths paths;
  private final Findings findings;
  private final Set<Integer> carriers = new HashSet<>();
  private Map<Watched, Long> trueSince = Map.of();
  private Map<Watched, Long> stillTrue = new HashMap<>();

  OutageCheck(WardRun run, Paths paths, Findings findings) {
    this.network = run.network();
    this.faults = run.faults();
    this.paths = paths;
    this.findings = findings;
  }

  /** Its knowledge is gone, so every time limit starts again. */
  void onBaseStopped() {
    stillTrue.clear();
  }

  /**
   * An outage that was interrupted between two looks starts again, as it does for the base station.
   */
  void onWorldChanged() {
    boolean carrierBack = followCarriers();
    stillTrue
        .keySet()
        .removeIf(
            watched ->
                switch (watched.watch()) {
                  case STOPPED -> network.host(watched.device()).running();
                  case CUT_OFF ->
                      carrierBack || paths.audible(watched.device()) || faults.replaying();
                  case SENSOR -> !faults.has(watched.device(), Step.Fault.SENSOR_FAILURE);
                  case STILL_SENSOR -> faults.has(watched.device(), Step.Fault.SENSOR_FAILURE);
                  default -> false;
                });
  }

  /**
   * Whether a node that was cut off but running has a path again. It may bring word of the others.
   */
  private boolean followCarriers() {
    boolean back = false;
    for (DeviceHost host : network.devices()) {
      if (host.role() != Role.WEARABLE && host.running() && !paths.audible(host.id())) {
        carriers.add(host.id());
      } else {
        back |= carriers.remove(host.id()) && host.running();
      }
    }
    return back;
  }

  void tick(List<OpenAlarm> shown) {
    trueSince = stillTrue;
    stillTrue = new HashMap<>();
    boolean baseDeaf = isShown(shown, AlarmKind.BASE_RADIO, Messages.BASE);
    boolean anybodyInReach = false;
    for (DeviceHost host : network.devices()) {
      int id = host.id();
      long pathSince = paths.since(Paths.Grade.WORKING, id);
      boolean silent = isShownSilent(shown, id);
      boolean unreported = !silent && !baseDeaf;
      watch(Watch.STOPPED, id, unreported && !host.running(), 0);
      watch(Watch.CUT_OFF, id, unreported && !paths.audible(id) && !faults.replaying(), 0);
      watch(Watch.STILL_SILENT, id, silent, pathSince);
      boolean failed = faults.has(id, Step.Fault.SENSOR_FAILURE);
      boolean failureShown = isShown(shown, AlarmKind.SENSOR_FAILURE, id);
      watch(Watch.SENSOR, id, failed && !failureShown, pathSince);
      watch(Watch.STILL_SENSOR, id, !failed && failureShown, pathSince);
      anybodyInReach |= pathSince != Paths.NONE;
    }
    BaseHost base = network.base();
    boolean diskShown = isShown(shown, AlarmKind.BASE_DISK, Messages.BASE);
    watch(Watch.DISK, Messages.BASE, base.writeFailed() && !diskShown, 0);
    watch(Watch.STILL_DISK, Messages.BASE, base.recording() && diskShown, 0);
    watch(Watch.STILL_RADIO, Messages.BASE, baseDeaf && anybodyInReach, 0);
  }

  private static boolean isShown(List<OpenAlarm> shown, AlarmKind kind, int device) {
    for (OpenAlarm alarm : shown) {
      if (alarm.kind() == kind && alarm.device() == device) {
        return true;
      }
    }
    return false;
  }

  private static boolean isShownSilent(List<OpenAlarm> shown, int device) {
    for (OpenAlarm alarm : shown) {
      if (SILENCES.contains(alarm.kind())
          && (alarm.device() == device || alarm.cutOff().contains(device))) {
        return true;
      }
    }
    return false;
  }

  /** The time counts from {@code notBefore} at the earliest. */
  private void watch(Watch watch, int device, boolean isTrue, long notBefore) {
    if (!isTrue) {
      return;
    }
    long now = network.kernel().nowMicros();
    var key = new Watched(watch, device);
    stillTrue.put(key, trueSince.getOrDefault(key, now));
    long since = Math.max(notBefore, trueSince.getOrDefault(key, now));
    if (now - since > watch.limitMicros) {
      findings.add(watch.rule, device, watch.words + " since " + Findings.seconds(since) + " s");
    }
  }
}
