package org.inbed.link;

import java.util.random.RandomGenerator;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;

/** The sending half of replay protection: it hands out each nonce once. */
public final class Session {
  private final RandomGenerator random;
  private long id;
  private int counter;

  public Session(RandomGenerator random) {
    this.random = random;
    renew();
  }

  public Envelope next(FrameType type, int epoch, int pseudonym) {
    if (counter == Envelope.MAX_COUNTER) {
      renew();
    }
    return new Envelope(type, epoch & 0xFF, id, ++counter, pseudonym);
  }

  /** Lets a simulation reach the counter's end, which takes a relay weeks. */
  public void skipToLast(int frames) {
    counter = Math.max(counter, Envelope.MAX_COUNTER - frames);
  }

  private void renew() {
    id = random.nextLong() & Envelope.SESSION_MASK;
    counter = 0;
  }
}
