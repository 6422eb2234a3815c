package org.inbed.alarm;

import static org.inbed.node.Timers.MILLIS;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.inbed.custody.KeptAlarms;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.input.Durations;
import org.inbed.node.Node;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.operator.Refused;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.RootState;
import org.inbed.wire.proto.StoredAlarm;
import org.jspecify.annotations.Nullable;

/** The open alarms. Nothing enters or leaves without a log entry. */
public final class AlarmBook {
  private static final Duration LONGEST_MUTE = Duration.ofMinutes(5);
  private static final int LONGEST_REASON = 500;

  /** One alarm for each, which bounds the book by the size of the ward. */
  private record Slot(int device, AlarmKind kind, String source) {}

  private static final class Entry {
    final Slot slot;
    final long id;
    final long detectedAt;
    long latestAt;
    long escalatesAt = Node.NEVER;
    long mutedUntil = Timers.LONG_AGO;
    int count = 1;
    boolean escalated;
    @Nullable Integer firstRelay;
    @Nullable Integer rssiDbm;
    @Nullable String onMyWay;
    String detail = "";
    List<Integer> cutOff = List.of();

    Entry(Slot slot, long id, long detectedAt) {
      this.slot = slot;
      this.id = id;
      this.detectedAt = detectedAt;
      this.latestAt = detectedAt;
    }
  }

  private final Map<Slot, Entry> open = new LinkedHashMap<>();
  private final Timers timers;
  private final Journal journal;
  private final long escalateAfter;
  private Policy policy;
  private long revision;

  public AlarmBook(Timers timers, Journal journal, Policy policy, Duration escalateAfter) {
    this.timers = timers;
    this.journal = journal;
    this.policy = policy;
    this.escalateAfter = Durations.micros(escalateAfter);
  }

  public Policy policy() {
    return policy;
  }

  public void setPolicy(Policy policy) {
    this.policy = policy;
    revision++;
  }

  public long revision() {
    return revision;
  }

  /** Asks for a commit: something that is stored with the alarms has changed. */
  public void touch() {
    journal.touch();
  }

  public boolean isOpen(int device, AlarmKind kind) {
    return open.containsKey(new Slot(device, kind, ""));
  }

  /** The devices that have a patient's alarm open. */
  public Set<Integer> alarmedPatients() {
    return open.isEmpty()
        ? Set.of()
        : open.keySet().stream()
            .filter(slot -> !slot.kind().technical())
            .map(Slot::device)
            .collect(Collectors.toSet());
  }

  /** Opens an alarm, or counts a repeat of the one that is open. */
  void raise(PatientEvent event, String detail) {
    var slot = new Slot(event.device(), event.kind(), "");
    Entry known = open.get(slot);
    // A relay repeats itself for as long as the patient stays in its area.
    if (known != null
        && event.kind() == AlarmKind.RISK_AREA
        && Objects.equals(known.firstRelay, event.firstRelay())) {
      log(What.NOTE, event, known.id, "still in the risk area");
      return;
    }
    Entry entry = known == null ? add(slot, event.detectedAt()) : known;
    if (known == null) {
      entry.escalatesAt = timers.now() + escalateAfter;
    } else {
      entry.count++;
    }
    entry.latestAt = Math.max(entry.latestAt, event.detectedAt());
    entry.mutedUntil = Timers.LONG_AGO;
    entry.firstRelay = event.firstRelay();
    entry.rssiDbm = event.rssiDbm();
    entry.detail = detail;
    revision++;
    log(What.RAISED, event, entry.id, detail);
  }

  void log(What what, PatientEvent event, long alarmId, String detail) {
    journal.add(
        new LogEntry(
            timers.now(),
            what,
            event.kind(),
            event.device(),
            alarmId,
            event.id(),
            policy.priorityOf(event.kind()),
            event.firstRelay(),
            event.rssiDbm(),
            timers.since(event.detectedAt()) / MILLIS,
            "",
            detail));
  }

  /**
   * Ends the patient's alarm of this kind, unless the event has happened again since {@code
   * notAfter}.
   */
  void endIfOlder(int device, AlarmKind kind, long notAfter, String by, String detail) {
    Entry entry = open.get(new Slot(device, kind, ""));
    if (entry != null && entry.latestAt <= notAfter) {
      close(entry, by, detail);
    }
  }

  /** Opens a technical alarm, or brings its words up to date. */
  public void report(
      int device, AlarmKind kind, String source, String detail, List<Integer> cutOff) {
    var slot = new Slot(device, kind, source);
    Entry known = open.get(slot);
    if (known != null && known.detail.equals(detail) && known.cutOff.equals(cutOff)) {
      return;
    }
    Entry entry = known == null ? add(slot, timers.now()) : known;
    boolean othersCutOff = !entry.cutOff.equals(cutOff);
    entry.detail = detail;
    entry.cutOff = List.copyOf(cutOff);
    revision++;
    if (known == null || othersCutOff) {
      log(
          known == null ? What.RAISED : What.NOTE,
          entry,
          "",
          cutOff.isEmpty() ? detail : detail + " Cut off: " + cutOff);
    }
  }

  public void report(int device, AlarmKind kind, String detail) {
    report(device, kind, "", detail, List.of());
  }

  public void clear(int device, AlarmKind kind, String source) {
    Entry entry = open.isEmpty() ? null : open.get(new Slot(device, kind, source));
    if (entry != null) {
      close(entry, "", "its cause is gone");
    }
  }

  public void clear(int device, AlarmKind kind) {
    clear(device, kind, "");
  }

  public void dismiss(long id, String user) {
    Entry entry = find(id);
    if (entry.slot.kind() != AlarmKind.RESTLESSNESS
        && entry.slot.kind() != AlarmKind.UNKNOWN_DEVICE) {
      throw new Refused(
          entry.slot.kind().technical()
              ? "A technical alarm clears itself once its cause is mended."
              : "Only restlessness can be dismissed. This alarm ends when a nurse is with the patient.");
    }
    close(entry, user, "dismissed");
  }

  public void onMyWay(long id, String user) {
    Entry entry = find(id);
    if (entry.onMyWay == null && entry.escalatesAt != Node.NEVER) {
      entry.escalatesAt = timers.now() + escalateAfter;
    }
    entry.onMyWay = user;
    changed(What.ON_MY_WAY, entry, user, "");
  }

  public void mute(long id, Duration duration, String user) {
    Entry entry = find(id);
    if (duration.isNegative() || duration.compareTo(LONGEST_MUTE) > 0) {
      throw new Refused("An alarm can be muted for at most five minutes.");
    }
    entry.mutedUntil = timers.now() + Durations.micros(duration);
    changed(What.MUTED, entry, user, "for " + Durations.format(duration));
  }

  public void end(long id, String user, String reason) {
    Entry entry = find(id);
    if (entry.slot.kind().technical()) {
      throw new Refused("A technical alarm clears itself once its cause is mended.");
    }
    if (reason.isBlank() || reason.length() > LONGEST_REASON) {
      throw new Refused("Give a reason of at most " + LONGEST_REASON + " characters.");
    }
    close(entry, user, reason.strip());
  }

  public void tick() {
    for (Entry entry : open.values()) {
      if (entry.escalatesAt <= timers.now()) {
        entry.escalatesAt = Node.NEVER;
        entry.escalated = true;
        entry.mutedUntil = Timers.LONG_AGO;
        changed(What.ESCALATED, entry, "", "nobody has come");
      } else if (entry.mutedUntil != Timers.LONG_AGO && entry.mutedUntil <= timers.now()) {
        entry.mutedUntil = Timers.LONG_AGO;
        revision++;
      }
    }
  }

  public List<OpenAlarm> view() {
    return open.values().stream()
        .map(
            entry ->
                new OpenAlarm(
                    entry.id,
                    entry.slot.kind(),
                    entry.slot.device(),
                    priority(entry),
                    entry.escalated,
                    timers.since(entry.detectedAt) / MILLIS,
                    entry.count,
                    entry.firstRelay,
                    entry.rssiDbm,
                    entry.detail,
                    entry.cutOff,
                    entry.onMyWay,
                    Math.max(0, entry.mutedUntil - timers.now()) / MILLIS))
        .sorted(
            Comparator.comparing(OpenAlarm::priority)
                .thenComparingLong(OpenAlarm::ageMillis)
                .reversed())
        .toList();
  }

  public void saveTo(RootState.Builder state) {
    for (Entry entry : open.values()) {
      StoredAlarm.Builder stored =
          state
              .addAlarmsBuilder()
              .setId(entry.id)
              .setKind(entry.slot.kind().code())
              .setDevice(entry.slot.device())
              .setSource(entry.slot.source())
              .setAgeMs(timers.since(entry.detectedAt) / MILLIS)
              .setCount(entry.count)
              .setDetail(entry.detail)
              .setEscalations(entry.escalated ? 1 : 0)
              .addAllCutOff(entry.cutOff);
      Optional.ofNullable(entry.firstRelay).ifPresent(stored::setFirstRelay);
      Optional.ofNullable(entry.rssiDbm).ifPresent(stored::setRssiDbm);
      Optional.ofNullable(entry.onMyWay).ifPresent(stored::setOnMyWay);
    }
  }

  /** A technical alarm about a device that has left the ward could never clear, so it ends here. */
  public void restore(RootState state, long downMillis, IntPredicate inWard) {
    for (StoredAlarm stored : state.getAlarmsList()) {
      var slot =
          new Slot(stored.getDevice(), AlarmKind.ofCode(stored.getKind()), stored.getSource());
      var entry =
          new Entry(
              slot,
              stored.getId(),
              KeptAlarms.detectedAt(timers.now(), stored.getAgeMs() + Math.max(0, downMillis)));
      // Whatever began before this start may have begun before the latest repeat.
      entry.latestAt = stored.getCount() > 1 ? timers.now() : entry.detectedAt;
      entry.count = stored.getCount();
      entry.escalated = stored.getEscalations() > 0;
      entry.escalatesAt =
          entry.escalated || slot.kind().technical()
              ? Node.NEVER
              : entry.detectedAt + escalateAfter;
      entry.firstRelay = stored.hasFirstRelay() ? stored.getFirstRelay() : null;
      entry.rssiDbm = stored.hasRssiDbm() ? stored.getRssiDbm() : null;
      entry.onMyWay = stored.hasOnMyWay() ? stored.getOnMyWay() : null;
      entry.detail = stored.getDetail();
      entry.cutOff = List.copyOf(stored.getCutOffList());
      open.put(slot, entry);
      if (slot.kind().technical()
          && slot.device() != Messages.BASE
          && !inWard.test(slot.device())) {
        close(entry, "", "the device is no longer in the ward");
      }
    }
  }

  private Entry add(Slot slot, long detectedAt) {
    // Random, so that a base station restored from a backup reuses no ID in the log.
    var entry = new Entry(slot, timers.random().nextLong() >>> 11 | 1, detectedAt);
    open.put(slot, entry);
    return entry;
  }

  private Entry find(long id) {
    return open.values().stream()
        .filter(entry -> entry.id == id)
        .findAny()
        .orElseThrow(() -> new Refused("That alarm has already ended."));
  }

  private void close(Entry entry, String by, String detail) {
    open.remove(entry.slot);
    changed(What.CLEARED, entry, by, detail);
  }

  private Priority priority(Entry entry) {
    Priority usual = policy.priorityOf(entry.slot.kind());
    return entry.escalated ? usual.escalated() : usual;
  }

  private void changed(What what, Entry entry, String by, String detail) {
    revision++;
    log(what, entry, by, detail);
  }

  private void log(What what, Entry entry, String by, String detail) {
    journal.add(
        new LogEntry(
            timers.now(),
            what,
            entry.slot.kind(),
            entry.slot.device(),
            entry.id,
            0,
            priority(entry),
            null,
            null,
            timers.since(entry.detectedAt) / MILLIS,
            by,
            detail));
  }
}
