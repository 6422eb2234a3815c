package org.inbed.custody;

import static org.inbed.node.Timers.MILLIS;

import org.inbed.link.Outbox;
import org.inbed.node.Timers;
import org.inbed.radio.Radio;
import org.inbed.routing.Mesh;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Receipt;
import org.jspecify.annotations.Nullable;

/**
 * Broadcasts the receipts of alarms that were held up, several to a frame. By the end of an outage
 * every relay in range has a copy of each, and sending them all would take the channel too long.
 */
public final class Announcements {
  private static final long HELD_UP_MILLIS = 2000;
  private static final int MOST_IN_A_FRAME = 4;
  private static final long GATHER = 250 * MILLIS;

  private final Outbox outbox;
  private final Timers.Timer send;
  private Receipt.@Nullable Builder gathered;

  public Announcements(Mesh mesh) {
    this.outbox = mesh.outbox();
    this.send = mesh.timers().create(this::send);
  }

  public static boolean isHeldUp(long ageMillis) {
    return ageMillis >= HELD_UP_MILLIS;
  }

  public void add(Receipt receipt) {
    gathered = gathered == null ? receipt.toBuilder() : gathered.addMore(receipt);
    if (1 + gathered.getMoreCount() == MOST_IN_A_FRAME) {
      send();
    } else {
      send.within(GATHER);
    }
  }

  private void send() {
    if (gathered != null) {
      // Behind the answers to copies it would never leave, and it is what stops the copies.
      outbox.send(Outbox.Lane.ANSWER, Radio.BROADCAST, MeshFrame.newBuilder().setReceipt(gathered));
    }
    gathered = null;
    send.cancel();
  }
}
