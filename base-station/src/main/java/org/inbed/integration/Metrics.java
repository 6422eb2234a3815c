package org.inbed.integration;

import static org.inbed.integration.Exposition.Family.counter;
import static org.inbed.integration.Exposition.Family.gauge;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.integration.Exposition.Family;
import org.inbed.operator.LogEntry;
import org.inbed.operator.OpenAlarm;
import org.inbed.station.Station;
import org.inbed.station.Totals;
import org.inbed.store.LoggedEvent;

/** The ward for Prometheus. It comes from memory, so it neither blocks nor fails with the disk. */
public final class Metrics {

  private static final Family RESPONSIVE =
      gauge("base_responsive", "0 if the base station's root hangs or has failed.");
  private static final Family OPEN = gauge("alarms_open", "Alarms that nobody has ended.");
  private static final Family OLDEST =
      gauge("alarm_oldest_age_seconds", "The age of the oldest open alarm; 0 for none.");
  private static final Family RAISED = counter("alarms_raised", "Alarms that were raised.");
  private static final Family SUPPRESSED =
      counter("alarms_suppressed", "Events that were logged and held back.");
  private static final Family DELAY =
      new Family(
          "alarm_delay_seconds", "histogram", "From detection to the base station, by its age.");
  private static final Family COMMITS =
      new Family("commit_seconds", "summary", "Time spent putting commits on disk.");
  private static final Family FAILED = counter("commits_failed", "Commits that the disk refused.");
  private static final Family RECEIVER = gauge("receiver_up", "1 if it has all that it is owed.");
  private static final Family HEAP = gauge("base_heap_bytes", "The Java heap in use.");
  private static final double[] DELAY_BOUNDS = {0.1, 0.25, 0.5, 1, 2, 5, 10, 60};

  private final Station station;
  private final String ward;
  private final Supplier<Map<String, Boolean>> receivers;
  private final Multiset<AlarmKind> raised = EnumMultiset.create(AlarmKind.class);
  private final Multiset<AlarmKind> suppressed = EnumMultiset.create(AlarmKind.class);
  private final long[] delaysWithin = new long[DELAY_BOUNDS.length];
  private long delays;
  private long delayMillis;

  /** For a station with no receivers, labelled after its ward. */
  public Metrics(Station station) {
    this(station, WardLabel.of(station.ward().name()), Map::of);
  }

  public Metrics(Station station, String ward, Supplier<Map<String, Boolean>> receivers) {
    this.station = station;
    this.ward = ward;
    this.receivers = receivers;
    station.onLog(this::count);
  }

  public String text() {
    var out = new Exposition(ward);
    out.add(RESPONSIVE, station.responsive() ? 1 : 0);
    addOpen(out, station.alarms());
    addCounts(out);
    Totals totals = station.totals();
    out.addPart(COMMITS, "_sum", totals.commitSeconds());
    out.addPart(COMMITS, "_count", totals.commits());
    out.add(FAILED, totals.failedCommits());
    out.add(HEAP, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    receivers.get().forEach((name, up) -> out.add(RECEIVER, up ? 1 : 0, "receiver", name));
    NetworkMetrics.add(out, station.network());
    return out.text();
  }

  private static void addOpen(Exposition out, List<OpenAlarm> alarms) {
    for (AlarmKind kind : AlarmKind.values()) {
      List<OpenAlarm> open = alarms.stream().filter(alarm -> alarm.kind() == kind).toList();
      for (Priority priority : Priority.values()) {
        long count = open.stream().filter(alarm -> alarm.priority() == priority).count();
        out.add(OPEN, count, "alarm", kind, "priority", priority);
      }
      long oldest = open.stream().mapToLong(OpenAlarm::ageMillis).max().orElse(0);
      out.add(OLDEST, oldest / 1000.0, "alarm", kind);
    }
  }

  private synchronized void addCounts(Exposition out) {
    for (AlarmKind kind : AlarmKind.values()) {
      out.add(RAISED, raised.count(kind), "alarm", kind);
      out.add(SUPPRESSED, suppressed.count(kind), "alarm", kind);
    }
    for (int i = 0; i < DELAY_BOUNDS.length; i++) {
      out.addPart(DELAY, "_bucket", delaysWithin[i], "le", DELAY_BOUNDS[i]);
    }
    out.addPart(DELAY, "_bucket", delays, "le", "+Inf");
    out.addPart(DELAY, "_sum", delayMillis / 1000.0);
    out.addPart(DELAY, "_count", delays);
  }

  private synchronized void count(List<LoggedEvent> logged) {
    for (LoggedEvent event : logged) {
      LogEntry entry = event.entry();
      AlarmKind kind = entry.alarm();
      if (kind != null && entry.what() == LogEntry.What.SUPPRESSED) {
        suppressed.add(kind);
      } else if (kind != null && entry.what() == LogEntry.What.RAISED) {
        raised.add(kind);
        if (!kind.technical() && entry.eventId() != 0) {
          countDelay(entry.ageMillis());
        }
      }
    }
  }

  private void countDelay(long millis) {
    delays++;
    delayMillis += millis;
    for (int i = 0; i < DELAY_BOUNDS.length; i++) {
      delaysWithin[i] += millis / 1000.0 <= DELAY_BOUNDS[i] ? 1 : 0;
    }
  }
}
