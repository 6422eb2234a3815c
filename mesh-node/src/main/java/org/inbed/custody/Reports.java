package org.inbed.custody;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.ArrayList;
import java.util.List;
import org.inbed.link.Crowd;
import org.inbed.link.HopSender;
import org.inbed.link.Outbox;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.routing.Mesh;
import org.inbed.routing.Neighbour;
import org.inbed.routing.Router;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * Everything on its way up that is not an alarm. Each hop is confirmed, but nothing is kept beyond
 * that: a newer report will follow. When the queue is full, the oldest of the least urgent goes.
 */
public final class Reports {
  private static final int CAPACITY = 64;
  private static final int SEEN_CAPACITY = 256;
  private static final long LIFE = 15 * SECONDS;
  private static final long YIELD = 20 * MILLIS;

  /** A long run of alarms must not make the base station think that this node has died. */
  private static final long LONGEST_YIELD = 2500 * MILLIS;

  private record Waiting(Upward message, int urgency, long expiresAt) {}

  private static final int URGENT = 2;

  private final List<Waiting> queue = new ArrayList<>();
  private final Recent<Long, Integer> hopsByTag = new Recent<>(SEEN_CAPACITY);
  private final Timers timers;
  private final Router router;
  private final Crowd crowd;
  private final Counters counters;
  private final Custody custody;
  private final HopSender sender;
  private final Timers.Timer wake;
  private @Nullable Waiting sending;

  public Reports(Mesh mesh, Custody custody) {
    this.timers = mesh.timers();
    this.router = mesh.router();
    this.crowd = mesh.crowd();
    this.counters = mesh.counters();
    this.custody = custody;
    this.sender = mesh.hopSender(Outbox.Lane.BULK, this::onHop);
    this.wake = timers.create(this::pump);
    router.listen(
        parentChanged -> {
          if (parentChanged) {
            wake.after(0);
          }
        });
  }

  /**
   * A neighbour's report. A copy that it sent because our confirmation was lost goes no further.
   */
  public void forward(Upward message, Statement statement) {
    long tag = message.getSigned().getTag();
    Integer hops = hopsByTag.get(tag);
    if (Integer.compareUnsigned(message.getHops(), Messages.MAX_HOPS) >= 0) {
      counters.count(Counter.LOOPS);
    } else if (hops == null || hops != message.getHops() || statement.hasOutcome()) {
      hopsByTag.put(tag, message.getHops());
      send(message, statement);
    }
  }

  public void send(Upward message, Statement statement) {
    int urgency =
        statement.hasContact() || statement.hasOutcome() ? URGENT : statement.hasStatus() ? 1 : 0;
    int place = queue.size();
    while (place > 0 && queue.get(place - 1).urgency < urgency) {
      place--;
    }
    queue.add(place, new Waiting(message, urgency, timers.now() + LIFE));
    if (queue.size() > CAPACITY) {
      int least = queue.get(CAPACITY).urgency;
      queue.remove(
          queue.stream().filter(waiting -> waiting.urgency == least).findFirst().orElseThrow());
      counters.count(Counter.QUEUE_FULL);
    }
    pump();
  }

  private void pump() {
    Neighbour parent = router.parent();
    while (sender.idle() && parent != null && !queue.isEmpty()) {
      Waiting next = queue.get(0);
      if (next.expiresAt < timers.now()) {
        queue.remove(0);
        counters.count(Counter.EXPIRED);
      } else if (next.urgency < URGENT && (custody.busy() || yieldsToCrowd(next))) {
        wake.after(YIELD);
        return;
      } else {
        boolean again = next.equals(sending);
        sending = next;
        sender.send(parent.address(), again, id -> Mesh.upward(next.message, id, router.cost(), 0));
      }
    }
  }

  private boolean yieldsToCrowd(Waiting report) {
    return crowd.present() && timers.since(report.expiresAt - LIFE) < LONGEST_YIELD;
  }

  private void onHop(int neighbour, HopSender.Result result) {
    if (result == HopSender.Result.CONFIRMED) {
      queue.remove(sending);
    } else if (result == HopSender.Result.FAILED) {
      router.onFailure(neighbour);
    }
    if (result == HopSender.Result.REFUSED) {
      wake.after(YIELD);
    } else {
      pump();
    }
  }

  public Usage usage() {
    return new Usage("reports", queue.size(), CAPACITY);
  }
}
