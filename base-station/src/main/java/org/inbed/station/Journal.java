package org.inbed.station;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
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
  private static final int MAX_WAITING_NOTES = 1000;
  private static final Duration NOTE_PATIENCE = Duration.ofSeconds(2);

  private record Note(String user, String detail, @Nullable Patient about, long timeMillis) {}

  private final Store store;
  private final Topic<List<LoggedEvent>> committed = new Topic<>();
  private final ReentrantLock writing = new ReentrantLock(true);
  private final Queue<Note> waiting = new ArrayBlockingQueue<>(MAX_WAITING_NOTES);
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

  void commit(Commit commit) {
    writing.lock();
    try {
      long startNanos = System.nanoTime();
      List<LoggedEvent> logged = store.commit(commit, RootHost.clockMicros());
      totals = totals.plus(true, System.nanoTime() - startNanos);
      publish(logged);
    } catch (RuntimeException e) {
      totals = totals.plus(false, 0);
      throw e;
    } finally {
      writing.unlock();
    }
    for (LogEntry entry : commit.entries()) {
      if (entry.alarm() != null) {
        // Never the detail: people type into it, and the system's journal cannot be erased.
        LOG.debug("{} {} of device {}", entry.what(), entry.alarm().label(), entry.device());
      }
    }
  }

  /** What it records has already happened, so on a failed disk it waits, and does not fail. */
  void note(String user, String detail, @Nullable Patient about) {
    if (!waiting.offer(new Note(user, detail, about, store.clock().millis()))) {
      LOG.warn("not in the ward's log, as too many notes wait for the disk: {} {}", detail, user);
    }
    writeNotes();
  }

  /** Takes the lock for one note at a time, so that a commit can get in between. */
  void writeNotes() {
    while (!waiting.isEmpty() && Uninterruptibles.tryLockUninterruptibly(writing, NOTE_PATIENCE)) {
      try {
        Note note = waiting.peek();
        if (note != null) {
          publish(List.of(store.note(note.user(), note.detail(), note.about(), note.timeMillis())));
          waiting.remove();
        }
      } catch (StoreFault hasItsOwnAlarm) {
        return;
      } finally {
        writing.unlock();
      }
    }
  }

  private void publish(List<LoggedEvent> logged) {
    if (!logged.isEmpty()) {
      totals = totals.logged(logged.get(0).seq(), logged.get(logged.size() - 1).seq());
      committed.publish(logged);
    }
  }
}
