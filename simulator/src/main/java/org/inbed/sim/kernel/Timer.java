package org.inbed.sim.kernel;

import org.jspecify.annotations.Nullable;

/** One action that can be set, moved and cancelled any number of times. */
public final class Timer {
  private final Kernel kernel;
  final Runnable action;
  @Nullable TimerHeap heap;
  int slot;
  long order;

  Timer(Kernel kernel, Runnable action) {
    this.kernel = kernel;
    this.action = action;
  }

  /**
   * Replaces any earlier setting. A time that has passed means now, {@link Kernel#NEVER} cancels,
   * and the time that is already set changes nothing.
   */
  public void setAt(long micros) {
    if (micros == dueMicros()) {
      return;
    }
    cancel();
    if (micros != Kernel.NEVER) {
      kernel.schedule(this, micros);
    }
  }

  public void setAfter(long delayMicros) {
    setAt(kernel.nowMicros() + delayMicros);
  }

  public void cancel() {
    if (heap != null) {
      heap.remove(slot);
    }
  }

  public boolean isSet() {
    return heap != null;
  }

  /** When it fires, or {@link Kernel#NEVER}. */
  public long dueMicros() {
    return heap == null ? Kernel.NEVER : heap.microsAt(slot);
  }
}
