package org.inbed.node;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

/** The protocol's times that more than one part relies on, in microseconds, with their reasons. */
public final class Timing {
  /** A cell's 200,000 transmissions last 23 days at this rate, less the resends. */
  public static final long LIFE_SIGN = 10 * SECONDS;

  /** A relay gathers life signs for this long, so that several share a frame. */
  public static final long BATCH = 5 * SECONDS;

  /** Outlasts one lost batch (two life signs and one wait), and still reports within 30 s. */
  public static final long WEARABLE_SILENT = 28_500 * MILLIS;

  /** The least time between a node's statuses. The base station stretches it in a large mesh. */
  public static final int PACE_SECONDS = 8;

  /** How far a wearable's stamp may be from mesh time and still be fresh. */
  public static final long FRESH = 2 * SECONDS;

  /** A route ends when the base station's counter has stood still for this long. */
  public static final long ROUTE_LIFE = 75 * SECONDS;

  /** An old key stays good for this long after the ward has moved to a new one. */
  public static final long OLD_KEY_GRACE = 90 * SECONDS;

  private Timing() {}

  /** How much longer than {@link #BATCH} a quiet patient's life sign waits in a large mesh. */
  public static long batchStretch(int paceSeconds) {
    return (paceSeconds - PACE_SECONDS) * SECONDS;
  }
}
