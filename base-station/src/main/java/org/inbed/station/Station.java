package org.inbed.station;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.inbed.node.HostRequest;
import org.inbed.operator.NetworkView;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Operations;
import org.inbed.operator.Policy;
import org.inbed.operator.RootNode;
import org.inbed.operator.Stored;
import org.inbed.radio.Radio;
import org.inbed.store.LoggedEvent;
import org.inbed.store.Patient;
import org.inbed.store.Store;
import org.inbed.ward.Ward;

/**
 * The running base station, for any thread. One event loop owns the root and the radio; everyone
 * else reads snapshots, and asks through a bounded queue. The loop never touches the disk.
 */
public final class Station implements AutoCloseable {
  /** Makes the root, on the loop. */
  public interface RootFactory {
    RootNode create(Stored stored, long nowMicros);
  }

  /** Something to ask of the root, on the loop. */
  public interface Action {
    void apply(Operations operations, long nowMicros);
  }

  /** The root cannot be asked now: too many requests wait, or it has stopped. */
  public static final class Busy extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Busy(String message) {
      super(message);
    }
  }

  private final Ward ward;
  private final Store store;
  private final Journal journal;
  private final RootHost host;
  private final Admissions admissions;
  private final Upkeep upkeep;

  private Station(Ward ward, Store store, Journal journal, RootHost host, long sinceCommitMillis) {
    this.ward = ward;
    this.store = store;
    this.journal = journal;
    this.host = host;
    admissions = new Admissions(ward, store.patients(), journal, host);
    upkeep = new Upkeep(store, journal, host, admissions, sinceCommitMillis);
  }

  /**
   * Starts the root and opens the radio. The caller keeps the store and the loop, and closes them
   * after the station. Do not call it on the loop.
   *
   * @param loop has one thread, the one on which the radio calls back
   */
  public static Station start(
      Ward ward, Store store, Radio radio, ScheduledExecutorService loop, RootFactory factory) {
    Stored stored = store.stored();
    var journal = new Journal(store);
    RootHost host = RootHost.start(stored, factory, radio, loop, journal);
    var station = new Station(ward, store, journal, host, stored.sinceCommitMillis());
    station.upkeep.start();
    return station;
  }

  public Ward ward() {
    return ward;
  }

  public Store store() {
    return store;
  }

  public Admissions admissions() {
    return admissions;
  }

  /** Most urgent first. Always the present alarms; their ages are at most a second old. */
  public List<OpenAlarm> alarms() {
    return host.alarms();
  }

  /** At most a second old. */
  public NetworkView network() {
    return host.network();
  }

  public Policy policy() {
    return host.policy();
  }

  /** False once the loop hangs or the root has failed: the snapshots can then not be trusted. */
  public boolean responsive() {
    return host.responsive();
  }

  /** Completes with the cause if the root breaks. Only a new start, from the store, mends that. */
  public CompletableFuture<Throwable> failure() {
    return host.failure().copy();
  }

  /**
   * Completes once the snapshots show the result; or fails with {@code Refused} or {@link Busy}.
   */
  public CompletableFuture<Void> submit(Action action) {
    return host.submit(action);
  }

  /**
   * Calls {@code listener} with all open alarms at each change, without waiting for the disk. It is
   * called on the loop, so it must not block.
   */
  public Subscription onAlarms(Consumer<List<OpenAlarm>> listener) {
    return host.alarmChanges().subscribe(listener);
  }

  /** Calls {@code listener} with entries once they are on disk, in order. It must not block. */
  public Subscription onLog(Consumer<List<LoggedEvent>> listener) {
    return journal.committed().subscribe(listener);
  }

  /** Calls {@code listener} with the present patients after each change. It must not block. */
  public Subscription onPatients(Consumer<List<Patient>> listener) {
    return admissions.changes().subscribe(listener);
  }

  /** What the root asks of the process, such as another log level. Called on the loop. */
  public Subscription onRequest(Consumer<HostRequest> listener) {
    return host.requests().subscribe(listener);
  }

  /** Logs what a user did outside the root's rules. Blocks. Name no patient in it. */
  public void note(String user, String detail) {
    journal.note(user, detail, null);
  }

  /** Totals since the start. */
  public Totals totals() {
    return journal.totals();
  }

  /** Switches the radio off, and commits what is left. Do not call it on the loop. */
  @Override
  public void close() {
    upkeep.close();
    host.close();
  }
}
