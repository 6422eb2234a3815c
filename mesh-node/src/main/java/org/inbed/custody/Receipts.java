package org.inbed.custody;

import org.inbed.link.Outbox;
import org.inbed.radio.SendResult;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Receipt;

/**
 * Hands receipts to neighbours. One that gets lost costs a resend of its alarm, and nothing more.
 */
public final class Receipts {
  private static final int ATTEMPTS = 4;

  private final Outbox outbox;

  public Receipts(Outbox outbox) {
    this.outbox = outbox;
  }

  public void send(int neighbour, Receipt receipt) {
    send(neighbour, receipt, Outbox.Lane.RECEIPT, ATTEMPTS);
  }

  /** In place of the confirmation that the neighbour is waiting for. */
  public void answer(int neighbour, Receipt receipt) {
    send(neighbour, receipt, Outbox.Lane.ANSWER, ATTEMPTS);
  }

  private void send(int neighbour, Receipt receipt, Outbox.Lane lane, int attempts) {
    outbox
        .send(lane, neighbour, MeshFrame.newBuilder().setReceipt(receipt))
        .then(
            result -> {
              if (result != SendResult.SENT && attempts > 1) {
                send(neighbour, receipt, Outbox.Lane.RECEIPT, attempts - 1);
              }
            });
  }
}
