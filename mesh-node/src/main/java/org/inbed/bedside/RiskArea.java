package org.inbed.bedside;

import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.wire.Flags;
import org.inbed.wire.proto.WearableFrame;

/** Decides when a wearable that a risk-area relay hears is in its area. */
public final class RiskArea {
  /** A wearable 3.3 m away, with the default radio. */
  public static final int DEFAULT_THRESHOLD_DBM = -75;

  /**
   * A patient who is not up may be in a bed just behind the wall, so must be right at the relay.
   */
  private static final int LYING_MARGIN_DB = 17;

  /** One who stays is reported again, because a nurse may have ended the alarm and left. */
  private static final long REPEAT = 30 * Timers.SECONDS;

  private static final int CAPACITY = 512;

  private final Recent<Integer, Long> raisedAt = new Recent<>(CAPACITY);
  private final Timers timers;

  public RiskArea(Timers timers) {
    this.timers = timers;
  }

  /** Whether this frame calls for an alarm, if it is fresh. */
  public boolean entered(WearableFrame frame, int rssiDbm, int thresholdDbm) {
    if (rssiDbm < thresholdDbm + (Flags.has(frame.getFlags(), Flags.UP) ? 0 : LYING_MARGIN_DB)) {
      return false;
    }
    Long last = raisedAt.get(frame.getDevice());
    return last == null || timers.since(last) >= REPEAT;
  }

  public void onRaised(int device) {
    raisedAt.put(device, timers.now());
  }
}
