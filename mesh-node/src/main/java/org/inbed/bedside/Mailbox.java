package org.inbed.bedside;

import com.google.protobuf.ByteString;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Usage;

/** Orders for devices that cannot be called: a sleeping wearable, or a node on an old key. */
final class Mailbox {
  private static final int CAPACITY = 256;
  private static final long LIFE = 15 * Timers.SECONDS;

  private record Letter(ByteString order, long postedAt) {}

  private final Recent<Integer, Letter> letters = new Recent<>(CAPACITY);
  private final Timers timers;

  Mailbox(Timers timers) {
    this.timers = timers;
  }

  void post(int device, ByteString order) {
    letters.put(device, new Letter(order, timers.now()));
  }

  boolean has(int device) {
    Letter letter = letters.get(device);
    return letter != null && timers.since(letter.postedAt) < LIFE;
  }

  /**
   * Empty if there is none. It is handed out once: the base station repeats what goes unanswered.
   */
  ByteString take(int device) {
    Letter letter = has(device) ? letters.get(device) : null;
    letters.remove(device);
    return letter == null ? ByteString.EMPTY : letter.order;
  }

  Usage usage() {
    return letters.usage("mail");
  }
}
