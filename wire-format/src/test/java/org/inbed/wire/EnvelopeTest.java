package org.inbed.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  private final Ccm cipher = new Ccm(Key.random(new Random(1)));

  private byte[] open(byte[] frame, int source, int destination) {
    Envelope envelope = Envelope.of(frame);
    return envelope == null ? null : envelope.open(cipher, source, destination, frame);
  }

  @Property(seed = "1", tries = 200)
  void whatIsSealedOpensAgain(@ForAll FrameType type, @ForAll long seed) {
    var random = new Random(seed);
    var envelope =
        new Envelope(
            type,
            random.nextInt(256),
            random.nextLong() & Envelope.SESSION_MASK,
            random.nextInt(Envelope.MAX_COUNTER + 1),
            type == FrameType.TO_WEARABLE ? random.nextInt(65_536) : 0);
    byte[] body = new byte[random.nextInt(type.maxBodyBytes() + 1)];
    random.nextBytes(body);
    int source = random.nextInt(65_536);
    int destination = random.nextInt(65_536);
    byte[] frame = envelope.seal(cipher, source, destination, body);
    assertThat(Envelope.of(frame)).isEqualTo(envelope);
    assertThat(open(frame, source, destination)).isEqualTo(body);
  }

  @Property
  void noTruncationFlippedBitOrOtherAddressOpens(@ForAll FrameType type) {
    byte[] frame = new Envelope(type, 1, 2, 3, 0).seal(cipher, 4, 5, new byte[type.maxBodyBytes()]);
    assertThat(frame).hasSize(100);
    for (int length = 0; length < frame.length; length++) {
      assertThat(open(Arrays.copyOf(frame, length), 4, 5)).as("cut to %d", length).isNull();
    }
    for (int bit = 0; bit < 8 * frame.length; bit++) {
      byte[] flipped = frame.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(open(flipped, 4, 5)).as("bit %d", bit).isNull();
    }
    assertThat(open(frame, 5, 5)).isNull();
    assertThat(open(frame, 4, 4)).isNull();
    assertThat(Envelope.of(Arrays.copyOf(frame, 101))).isNull();
  }

  /**
   * A sender's next header is easy to guess, and the library refuses a nonce that it has just seen.
   */
  @Test
  void aForgeryWithTheNextNonceDoesNotStopTheSender() {
    var next = new Envelope(FrameType.MESH, 1, 2, 4, 0);
    byte[] forged = next.seal(new Ccm(Key.random(new Random(2))), 4, 5, new byte[3]);
    assertThat(open(forged, 4, 5)).isNull();
    assertThat(open(next.seal(cipher, 4, 5, new byte[3]), 4, 5)).hasSize(3);
  }

  @Property
  void aBodyThatDoesNotFitIsNeverSealed(@ForAll FrameType type) {
    assertThatThrownBy(
            () ->
                new Envelope(type, 1, 2, 3, 0)
                    .seal(cipher, 4, 5, new byte[type.maxBodyBytes() + 1]))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
