package org.inbed.alarm;

import java.util.ArrayList;
import java.util.List;
import org.inbed.operator.LogEntry;
import org.jspecify.annotations.Nullable;

/** The log entries that are not yet on disk. */
public final class Journal {
  /** Reached only after days without a disk. Then entries that no receipt waits for are dropped. */
  private static final int CAPACITY = 20_000;

  private final List<LogEntry> entries = new ArrayList<>();
  private boolean changed;
  private int committing = -1;

  public void add(LogEntry entry) {
    if (entries.size() < CAPACITY || entry.eventId() != 0) {
      entries.add(entry);
    }
    changed = true;
  }

  /** The state has changed in a way that needs no entry. */
  public void touch() {
    changed = true;
  }

  /** The next commit's entries; null while one is under way or nothing has changed. */
  public @Nullable List<LogEntry> begin() {
    if (committing >= 0 || !changed) {
      return null;
    }
    changed = false;
    committing = entries.size();
    return List.copyOf(entries);
  }

  /** Returns the entries that are now on disk. */
  public List<LogEntry> committed() {
    List<LogEntry> written = entries.subList(0, Math.max(0, committing));
    List<LogEntry> copy = List.copyOf(written);
    written.clear();
    committing = -1;
    return copy;
  }

  public void failed() {
    committing = -1;
    changed = true;
  }
}
