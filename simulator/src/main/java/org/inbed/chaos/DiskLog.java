package org.inbed.chaos;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inbed.operator.LogEntry;

/** The base station's log as its disk has it, which a wipe or a restored backup cuts short. */
final class DiskLog {
  private record Written(long atMicros, LogEntry entry) {}

  private final List<Written> entries = new ArrayList<>();
  private final Set<Long> events = new HashSet<>();
  private final Map<Long, LogEntry> open = new LinkedHashMap<>();

  void add(long now, LogEntry entry) {
    entries.add(new Written(now, entry));
    apply(entry);
  }

  private void apply(LogEntry entry) {
    events.add(entry.eventId());
    if (entry.what() == LogEntry.What.RAISED) {
      open.putIfAbsent(entry.alarmId(), entry);
    } else if (entry.what() == LogEntry.What.CLEARED) {
      open.remove(entry.alarmId());
    }
  }

  void keepUntil(long micros) {
    if (entries.removeIf(written -> written.atMicros() > micros)) {
      events.clear();
      open.clear();
      entries.forEach(written -> apply(written.entry()));
    }
  }

  boolean hasEvent(long eventId) {
    return events.contains(eventId);
  }

  /** The entries that raised the alarms that no entry has ended. */
  Collection<LogEntry> open() {
    return open.values();
  }
}
