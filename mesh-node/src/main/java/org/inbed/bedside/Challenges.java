package org.inbed.bedside;

import static org.inbed.node.Timers.MILLIS;

import java.util.Objects;
import org.inbed.node.Counter;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.routing.Mesh;
import org.inbed.wire.proto.WearableFrame;

/**
 * Tells a wearable that is here from a frame that somebody repeats here. A loud frame proves
 * nothing, however fresh; the wearable must echo a random number at once, and loudly too.
 */
public final class Challenges {
  /** Four serial lines and two turns on the air, twice over. */
  private static final long ANSWER_WITHIN = 95 * MILLIS;

  private static final int CAPACITY = 256;

  private static final class Asked {
    int challenge;
    long at;
    long answeredAt = Timers.LONG_AGO;
    int answerDbm;
  }

  private final Recent<Integer, Asked> byDevice = new Recent<>(CAPACITY);
  private final Recent<Long, Boolean> presences = new Recent<>(CAPACITY);
  private final Mesh mesh;
  private final Timers timers;
  private final WearableDesk desk;

  public Challenges(Mesh mesh, WearableDesk desk) {
    this.mesh = mesh;
    this.timers = mesh.timers();
    this.desk = desk;
  }

  /**
   * Give it each fresh frame. Returns false for one that was heard before and sealed anew, as the
   * holder of a mesh key could.
   */
  public boolean onHeard(WearableFrame frame, int rssiDbm) {
    if (!presences.put(frame.getPresence(), true)) {
      mesh.counters().count(Counter.REPLAYED);
      return false;
    }
    Asked asked = byDevice.get(frame.getDevice());
    if (asked != null
        && frame.getAnswer() == asked.challenge
        && timers.since(asked.at) <= mesh.config().stretch(ANSWER_WITHIN)) {
      asked.answeredAt = timers.now();
      asked.answerDbm = rssiDbm;
    }
    return true;
  }

  /** Whether the wearable has answered this lately, at least this loudly. */
  public boolean answered(int device, long withinMicros, int leastDbm) {
    Asked asked = byDevice.get(device);
    return asked != null
        && timers.since(asked.answeredAt) <= withinMicros
        && asked.answerDbm >= leastDbm;
  }

  /** Asks the sender of the frame just heard, unless that frame is itself its answer. */
  public void ask(WearableFrame frame) {
    Asked asked = Objects.requireNonNullElseGet(byDevice.get(frame.getDevice()), Asked::new);
    if (asked.challenge == 0 || frame.getAnswer() != asked.challenge) {
      asked.challenge = timers.random().nextInt() | 1;
      asked.at = timers.now();
      byDevice.put(frame.getDevice(), asked);
      desk.challenge(frame.getDevice(), asked.challenge);
    }
  }
}
