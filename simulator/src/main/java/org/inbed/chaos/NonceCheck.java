package org.inbed.chaos;

import com.google.protobuf.ByteString;
import java.util.HashMap;
import java.util.Map;
import org.inbed.chaos.Violation.Rule;
import org.inbed.sim.air.AirFrame;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;

/** No nonce seals two frames, or two orders. It is stricter than need be: it ignores the key. */
final class NonceCheck implements Wiretap.Listener {
  private static final int ORDER_NONCE_BYTES = 8;

  /** Sixty-four counters in a row. */
  private record Block(int source, long session, int number) {}

  private final Map<Block, Long> used = new HashMap<>();
  private final Map<ByteString, ByteString> orderByNonce = new HashMap<>();
  private final Findings findings;

  NonceCheck(Findings findings) {
    this.findings = findings;
  }

  @Override
  public void onEnvelope(AirFrame frame, Envelope envelope) {
    var block = new Block(frame.source(), envelope.session(), envelope.counter() / Long.SIZE);
    long before = used.getOrDefault(block, 0L);
    long after = before | 1L << (envelope.counter() % Long.SIZE);
    used.put(block, after);
    if (after == before) {
      findings.add(
          Rule.NONCE_REUSED,
          frame.radio(),
          "session "
              + Long.toHexString(envelope.session())
              + " has used counter "
              + envelope.counter()
              + " before");
    }
  }

  @Override
  public void onMesh(int sender, int destination, MeshFrame frame) {
    onOrder(frame.hasMail() ? frame.getMail() : frame.getDownward().getOrder());
  }

  @Override
  public void onConfirm(int sender, Confirm confirm) {
    onOrder(confirm.getOrder());
  }

  /** The same sealed order may pass many times. */
  private void onOrder(ByteString sealed) {
    if (sealed.size() > ORDER_NONCE_BYTES
        && !sealed.equals(
            orderByNonce.computeIfAbsent(
                sealed.substring(0, ORDER_NONCE_BYTES), nonce -> sealed))) {
      findings.add(Rule.NONCE_REUSED, Messages.BASE, "two orders are sealed with one nonce");
    }
  }
}
