package org.inbed.node;

import java.util.Arrays;
import java.util.Locale;

/** What a node counts. The codes are on the air, so they never change. */
public enum Counter {
  SENT(1),
  NO_ACK(2),
  CHANNEL_BUSY(3),
  RADIO_FAULT(4),
  PARENT_CHANGES(5),
  LOOPS(6),
  /** A hop's radio acknowledged, but its host did not confirm. */
  UNCONFIRMED(7),
  /** Not a frame of ours, of a later version, or of an impossible length. */
  MALFORMED(10),
  /** Sealed under a key that this node lacks. */
  UNKNOWN_KEY(11),
  /** Damaged or forged, or from a ward with other keys. */
  NOT_AUTHENTIC(12),
  REPLAYED(13),
  /** The last frame again: the sender's radio missed the acknowledgement. */
  DUPLICATE(14),
  /** From a session that has not yet answered a challenge. */
  UNVERIFIED(15),
  /** Stamped with a time that is not now. */
  STALE(16),
  OLD_KEY(17),
  QUEUE_FULL(18),
  EXPIRED(19),
  NO_WAY_DOWN(20),
  CUSTODY_REFUSED(21);

  private final int code;

  Counter(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A newer node's counter keeps its number as its name. */
  public static String labelOf(long code) {
    return Arrays.stream(values())
        .filter(counter -> counter.code == code)
        .findAny()
        .map(Counter::label)
        .orElse("counter_" + code);
  }
}
