package org.inbed.node;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** A node's present time, and the table whose earliest entry is its next deadline. */
public final class Timers {
  public static final long MILLIS = 1000;
  public static final long SECONDS = 1000 * MILLIS;

  /** Long before any start, yet safe to subtract. */
  public static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final List<Timer> all = new ArrayList<>();
  private final RandomGenerator random;
  private long now;
  private long earliest = Node.NEVER;
  private boolean earliestKnown = true;

  public Timers(long nowMicros, RandomGenerator random) {
    this.now = nowMicros;
    this.random = random;
  }

  public long now() {
    return now;
  }

  public long since(long micros) {
    return now - micros;
  }

  public RandomGenerator random() {
    return random;
  }

  /** A random duration from {@code least} up to {@code most}. */
  public long between(long least, long most) {
    return least + (random.nextLong() >>> 1) % Math.max(1, most - least);
  }

  public void advance(long nowMicros) {
    now = Math.max(now, nowMicros);
  }

  public Timer create(Runnable action) {
    var timer = new Timer(action);
    all.add(timer);
    return timer;
  }

  public void fireDue(long nowMicros) {
    advance(nowMicros);
    for (Timer timer : all) {
      if (timer.due <= now) {
        timer.cancel();
        timer.action.run();
      }
    }
  }

  public long nextDeadline() {
    if (!earliestKnown) {
      earliest = Node.NEVER;
      for (Timer timer : all) {
        earliest = Math.min(earliest, timer.due);
      }
      earliestKnown = true;
    }
    return earliest;
  }

  /** One deadline. It fires once for each time that it is set. */
  public final class Timer {
    private final Runnable action;
    private long due = Node.NEVER;

    private Timer(Runnable action) {
      this.action = action;
    }

    public void at(long micros) {
      earliestKnown &= due != earliest || micros <= due;
      earliest = Math.min(earliest, micros);
      due = micros;
    }

    public void after(long micros) {
      at(now + micros);
    }

    /** Brings it forward, but never puts it off. */
    public void within(long micros) {
      at(Math.min(due, now + micros));
    }

    public void cancel() {
      at(Node.NEVER);
    }

    public boolean isSet() {
      return due != Node.NEVER;
    }
  }
}
