package org.inbed.routing;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.inbed.link.HopSender;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Recent;
import org.inbed.node.Usage;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Upward;

/**
 * Carries orders away from the base station, back along the way that each node's last message came.
 * It gives up after a few tries: the base station repeats an order until it has the outcome.
 */
public final class WayDown {
  private static final int DESTINATIONS = 16_384;
  private static final int QUEUE_CAPACITY = 128;
  private static final int ATTEMPTS = 6;

  private final Recent<Integer, Integer> nextHops = new Recent<>(DESTINATIONS);
  private final Queue<Downward> queue = new ArrayDeque<>();
  private final Counters counters;
  private final HopSender sender;
  private int attempts;

  public WayDown(Function<HopSender.Listener, HopSender> senders, Counters counters) {
    this.counters = counters;
    this.sender = senders.apply(this::onHop);
  }

  public void learn(Upward message, int from) {
    nextHops.put(
        message.hasFirstRelay() ? message.getFirstRelay() : message.getSigned().getDevice(), from);
  }

  public boolean knows(int destination) {
    return nextHops.get(destination) != null;
  }

  public void send(Downward message) {
    if (queue.size() >= QUEUE_CAPACITY) {
      counters.count(Counter.QUEUE_FULL);
    } else if (Integer.compareUnsigned(message.getHops(), Messages.MAX_HOPS) >= 0) {
      counters.count(Counter.LOOPS);
    } else {
      queue.add(message);
      pump();
    }
  }

  private void pump() {
    while (sender.idle() && !queue.isEmpty()) {
      Downward message = queue.element();
      Integer nextHop = nextHops.get(message.getTo());
      if (nextHop == null || attempts >= ATTEMPTS) {
        counters.count(Counter.NO_WAY_DOWN);
        advance();
      } else {
        sender.send(
            nextHop,
            attempts++ > 0,
            id ->
                MeshFrame.newBuilder()
                    .setDownward(message.toBuilder().setId(id).setHops(message.getHops() + 1)));
      }
    }
  }

  private void onHop(int neighbour, HopSender.Result result) {
    if (result == HopSender.Result.CONFIRMED) {
      advance();
    }
    pump();
  }

  private void advance() {
    queue.remove();
    attempts = 0;
  }

  public List<Usage> usage() {
    return List.of(nextHops.usage("ways down"), new Usage("orders", queue.size(), QUEUE_CAPACITY));
  }
}
