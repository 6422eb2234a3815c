package org.inbed.link;

import static org.inbed.node.Timers.MILLIS;

import java.util.function.IntFunction;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.radio.SendResult;
import org.inbed.wire.proto.Ack;
import org.inbed.wire.proto.MeshFrame;
import org.jspecify.annotations.Nullable;

/**
 * Sends one message at a time to a neighbour and waits for that neighbour's host to confirm it. The
 * radio's own acknowledgement proves nothing: a dongle gives it even when its Pi has hung.
 */
public final class HopSender {
  /** How one attempt ended. */
  public enum Result {
    CONFIRMED,
    REFUSED,
    FAILED,
    /** It never left, which says nothing about the neighbour. */
    NOT_SENT
  }

  /** Hears how each attempt ended. */
  public interface Listener {
    void onHop(int neighbour, Result result);
  }

  private static final long CONFIRM_WAIT = 80 * MILLIS;
  private static final int LONGEST_WAIT_FACTOR = 4;

  /** The frame may have arrived although the radio heard no acknowledgement. */
  private static final long NO_ACK_WAIT = 25 * MILLIS;

  private static final long RADIO_WAIT = 5000 * MILLIS;
  private static final int IDS = 128;
  private static final int LANE_IDS = 8;

  private final NodeConfig config;
  private final Timers timers;
  private final Outbox outbox;
  private final Counters counters;
  private final Outbox.Lane lane;
  private final Listener listener;
  private final Timers.Timer timeout;
  private Outbox.@Nullable Entry queued;
  private @Nullable SendResult radioResult;
  private int neighbour;
  private int id;
  private int timeouts;
  private int backlog;
  private int known;

  /** {@code firstId}, below 8, differs among a node's senders, so that their IDs never meet. */
  public HopSender(
      NodeConfig config,
      Timers timers,
      Outbox outbox,
      Counters counters,
      Outbox.Lane lane,
      int firstId,
      Listener listener) {
    this.config = config;
    this.timers = timers;
    this.outbox = outbox;
    this.counters = counters;
    this.lane = lane;
    this.id = firstId;
    this.listener = listener;
    this.timeout = timers.create(this::onTimeout);
  }

  public boolean idle() {
    return queued == null;
  }

  /** {@code again} keeps the last ID, so that a late confirmation of the same message counts. */
  public void send(int to, boolean again, IntFunction<MeshFrame.Builder> frameWithId) {
    if (!again) {
      id = (id + LANE_IDS) % IDS;
    }
    if (to != neighbour) {
      timeouts = 0;
    }
    neighbour = to;
    backlog /= 2;
    known = 0;
    radioResult = null;
    queued = outbox.send(lane, to, () -> frameWithId.apply(id));
    queued.then(this::onRadioResult);
    timeout.after(RADIO_WAIT);
  }

  private void onRadioResult(SendResult result) {
    radioResult = result;
    long wait =
        switch (result) {
          case SENT ->
              CONFIRM_WAIT * Math.min(LONGEST_WAIT_FACTOR, (backlog > 1 ? 2 : 1) + timeouts);
          case NO_ACK -> NO_ACK_WAIT;
          case CHANNEL_BUSY -> 5 * MILLIS;
          case RADIO_FAULT -> 200 * MILLIS;
        };
    timeout.after(config.stretch(wait + timers.between(0, 20 * MILLIS)));
  }

  public void onAck(int source, Ack ack) {
    if (source == neighbour && ack.getId() == id) {
      backlog = ack.getBacklog();
      known = ack.getKnown();
      finish(ack.getRefused() ? Result.REFUSED : Result.CONFIRMED);
    }
  }

  /** Ends the attempt under way, if there is one. */
  public void finish(Result result) {
    if (queued == null) {
      return;
    }
    queued.cancel();
    queued = null;
    timeout.cancel();
    if (result == Result.CONFIRMED) {
      timeouts = 0;
    }
    listener.onHop(neighbour, result);
  }

  /** What the neighbour last said of its own queue, halved for each attempt since. */
  public int backlog() {
    return backlog;
  }

  /** The answer to the last attempt, if that was an offer. */
  public boolean knows(int index) {
    return (known >> index & 1) != 0;
  }

  public boolean knowsAny() {
    return known != 0;
  }

  public int neighbour() {
    return neighbour;
  }

  private void onTimeout() {
    if (radioResult == SendResult.SENT) {
      timeouts++;
      counters.count(Counter.UNCONFIRMED);
    }
    finish(
        radioResult == SendResult.SENT || radioResult == SendResult.NO_ACK
            ? Result.FAILED
            : Result.NOT_SENT);
  }
}
