package org.inbed.station;

import java.util.List;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.store.LoggedEvent;
import org.inbed.store.Patient;
import org.inbed.store.Store;
import org.inbed.store.StoreFault;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the log, and tells its listeners in the log's own order. Blocks. */
final class Journal {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  private final Store store;
  private final Topic<List<LoggedEvent>> committed = new Topic<>();
  private volatile Totals totals = new Totals(0, 0, 0, 0, 0);

  Journal(Store store) {
    this.store = store;
  }

  Topic<List<LoggedEvent>> committed() {
    return committed;
  }

  Totals totals() {
    return totals;
  }

  synchronized void commit(Commit commit) {
    long startNanos = System.nanoTime();
    List<LoggedEvent> logged;
    try {
      logged = store.commit(commit, RootHost.clockMicros());
    } catch (RuntimeException e) {
      totals = totals.plus(false, 0);
      throw e;
    }
    totals = totals.plus(true, System.nanoTime() - startNanos);
    publish(logged);
    for (LogEntry entry : commit.entries()) {
      if (entry.alarm() != null) {
        // Never the detail: people type into it, and the system's journal cannot be erased.
        LOG.debug("{} {} of device {}", entry.what(), entry.alarm().label(), entry.device());
      }
    }
  }

  /** What it records has already happened, so a failed disk must not make that look undone. */
  synchronized void note(String user, String detail, @Nullable Patient about) {
    try {
      publish(List.of(store.note(user, detail, about)));
    } catch (StoreFault e) {
      LOG.warn("not in the ward's log: {} ({}). {}", detail, user, e.getMessage());
    }
  }

  private void publish(List<LoggedEvent> logged) {
    if (!logged.isEmpty()) {
      totals = totals.logged(logged.get(0).seq(), logged.get(logged.size() - 1).seq());
      committed.publish(logged);
    }
  }
}
