package org.inbed.sim.kernel;

/**
 * Virtual time, in microseconds from 0. Events run in time order, and those of one instant in the
 * order in which they were set. One thread owns a kernel and all that it drives.
 */
public final class Kernel {
  /** The time of an event that is not set. */
  public static final long NEVER = Long.MAX_VALUE;

  /**
   * Most events are a radio's, due within milliseconds. In a heap of their own they do not have to
   * climb past every node's long timers.
   */
  private static final long SOON_MICROS = 50_000;

  private final TimerHeap soon = new TimerHeap();
  private final TimerHeap later = new TimerHeap();
  private long nowMicros;
  private long timersSet;
  private long eventsRun;

  public long nowMicros() {
    return nowMicros;
  }

  /** A timer that is not yet set. Setting and cancelling it allocates nothing. */
  public Timer timer(Runnable action) {
    return new Timer(this, action);
  }

  /** Runs the action once, at that time, or next if it has passed. */
  public void at(long micros, Runnable action) {
    timer(action).setAt(micros);
  }

  public void after(long delayMicros, Runnable action) {
    at(nowMicros + delayMicros, action);
  }

  /** When the next event is due, or {@link #NEVER}. */
  public long nextEventMicros() {
    return Math.min(soon.firstMicros(), later.firstMicros());
  }

  /** Runs the next event, if there is one, and says whether there was. */
  public boolean step() {
    return runNextBy(NEVER - 1);
  }

  /** Runs every event due up to and including that time, and leaves the clock there. */
  public void runUntil(long micros) {
    long limit = Math.min(micros, NEVER - 1);
    while (runNextBy(limit)) {
      // Each event may set further ones.
    }
    nowMicros = Math.max(nowMicros, limit);
  }

  public long eventsRun() {
    return eventsRun;
  }

  private boolean runNextBy(long limitMicros) {
    // On a tie the long timer was set first.
    TimerHeap heap = soon.firstMicros() < later.firstMicros() ? soon : later;
    long due = heap.firstMicros();
    if (due > limitMicros) {
      return false;
    }
    nowMicros = due;
    eventsRun++;
    heap.removeFirst().action.run();
    return true;
  }

  void schedule(Timer timer, long micros) {
    long due = Math.max(micros, nowMicros);
    timer.order = timersSet++;
    (due - nowMicros < SOON_MICROS ? soon : later).add(timer, due);
  }
}
