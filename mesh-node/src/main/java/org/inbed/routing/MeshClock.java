package org.inbed.routing;

import org.inbed.node.Timers;

/**
 * Mesh time: milliseconds since the base station started, handed down the tree. It lets any node
 * tell a fresh frame from a recording without a trustworthy clock of its own.
 */
public final class MeshClock {
  private final Timers timers;
  private int era;
  private long offsetMicros;
  private boolean synced;

  /** Starts an era of its own, which lasts until it is told another. */
  public MeshClock(Timers timers) {
    this.timers = timers;
    this.era = timers.random().nextInt();
    this.offsetMicros = -timers.now();
  }

  public int era() {
    return era;
  }

  public boolean synced() {
    return synced;
  }

  public long millis() {
    return millisAt(timers.now());
  }

  public long millisAt(long localMicros) {
    return (localMicros + offsetMicros) / Timers.MILLIS;
  }

  public long localMicros(long meshMillis) {
    return meshMillis * Timers.MILLIS - offsetMicros;
  }

  /** It was {@code meshMillis} at {@code localMicros}. */
  public void set(int era, long meshMillis, long localMicros) {
    this.era = era;
    this.offsetMicros = meshMillis * Timers.MILLIS - localMicros;
    this.synced = true;
  }

  public boolean isFresh(int stampEra, long stampMillis, long toleranceMicros) {
    return stampEra == era
        && stampMillis >= 0
        && Math.abs(stampMillis - millis()) <= toleranceMicros / Timers.MILLIS;
  }
}
