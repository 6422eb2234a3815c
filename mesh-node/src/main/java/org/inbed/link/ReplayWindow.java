package org.inbed.link;

import org.inbed.node.Counter;
import org.inbed.wire.Envelope;
import org.jspecify.annotations.Nullable;

/** What has been heard from one sender: its present session, and the ends of a few earlier ones. */
public final class ReplayWindow {
  private static final int SESSIONS = 4;

  private final long[] sessions = {-1, -1, -1, -1};
  private final int[] counters = new int[SESSIONS];

  /** Why the frame is not new, or null if it is. */
  public @Nullable Counter objection(Envelope envelope) {
    int known = indexOf(envelope.session());
    if (known < 0 || envelope.counter() > counters[known]) {
      return null;
    }
    return known == 0 && envelope.counter() == counters[0] ? Counter.DUPLICATE : Counter.REPLAYED;
  }

  public boolean isPresentSession(Envelope envelope) {
    return sessions[0] == envelope.session();
  }

  /** Records the frame, and makes its session the present one. */
  public void accept(Envelope envelope) {
    int known = indexOf(envelope.session());
    int shifted = known < 0 ? SESSIONS - 1 : known;
    System.arraycopy(sessions, 0, sessions, 1, shifted);
    System.arraycopy(counters, 0, counters, 1, shifted);
    sessions[0] = envelope.session();
    counters[0] = envelope.counter();
  }

  private int indexOf(long session) {
    for (int i = 0; i < SESSIONS; i++) {
      if (sessions[i] == session) {
        return i;
      }
    }
    return -1;
  }
}
