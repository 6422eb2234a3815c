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
import org.inbed.routing.MeshClock;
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

  /** Failures in a row that are retried at once, so that a dead parent is soon noticed. */
  private static final int PROMPT_RETRIES = 2;

  private static final long FIRST_PAUSE = 100 * MILLIS;
  private static final long LONGEST_PAUSE = 4 * SECONDS;
  private static final long FULL_FOR = 10 * SECONDS;

  /** A report that a loop brings back gets this many chances in all. */
  private static final int MOST_PASSES = 3;

  /** An order that is repeated gets the very same outcome again. */
  private static final long SAME_OUTCOME = 1200 * MILLIS;

  private record Seen(int hops, int passes, long at) {}

  private record Waiting(Upward message, int urgency, long expiresAt, int era) {}

  private static final int URGENT = 2;

  private final List<Waiting> queue = new ArrayList<>();
  private final Recent<Long, Seen> seenByTag = new Recent<>(SEEN_CAPACITY);
  private final Timers timers;
  private final Router router;
  private final MeshClock clock;
  private final Crowd crowd;
  private final Counters counters;
  private final Custody custody;
  private final HopSender sender;
  private final Timers.Timer wake;
  private @Nullable Waiting sending;
  private int failures;
  private long busyCount;
  private long busyAt = Timers.LONG_AGO;
  private long pausedUntil = Timers.LONG_AGO;

  public Reports(Mesh mesh, Custody custody) {
    this.timers = mesh.timers();
    this.router = mesh.router();
    this.clock = mesh.clock();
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
    Seen seen = seenByTag.get(tag);
    if (seen != null && statement.hasOutcome() && timers.since(seen.at()) > SAME_OUTCOME) {
      seen = null;
    }
    if (Integer.compareUnsigned(message.getHops(), Messages.MAX_HOPS) >= 0) {
      counters.count(Counter.LOOPS);
    } else if (seen == null || (seen.hops() != message.getHops() && seen.passes() < MOST_PASSES)) {
      seenByTag.put(
          tag, new Seen(message.getHops(), seen == null ? 1 : seen.passes() + 1, timers.now()));
      send(message, statement);
    }
  }

  public void send(Upward message, Statement statement) {
    if (queue.stream()
        .anyMatch(waiting -> waiting.message.getSigned().equals(message.getSigned()))) {
      return;
    }
    if (statement.hasContact()) {
      pausedUntil = Timers.LONG_AGO;
    }
    int urgency =
        statement.hasContact() || statement.hasOutcome() ? URGENT : statement.hasStatus() ? 1 : 0;
    int place = queue.size();
    while (place > 0 && queue.get(place - 1).urgency < urgency) {
      place--;
    }
    queue.add(place, new Waiting(message, urgency, timers.now() + LIFE, clock.era()));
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
      // A stamp from before the base station's restart could pass for a present one.
      if (next.expiresAt < timers.now() || (next.urgency < URGENT && next.era != clock.era())) {
        queue.remove(0);
        counters.count(Counter.EXPIRED);
      } else if (timers.now() < pausedUntil) {
        wake.at(pausedUntil);
        return;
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
    boolean mayWait = timers.since(report.expiresAt - LIFE) < LONGEST_YIELD;
    return (crowd.present() && mayWait)
        || (custody.backlogged() && (mayWait || report.urgency == 0));
  }

  private void onHop(int neighbour, HopSender.Result result) {
    if (counters.get(Counter.CHANNEL_BUSY) != busyCount) {
      busyCount = counters.get(Counter.CHANNEL_BUSY);
      busyAt = timers.now();
    }
    failures = result == HopSender.Result.CONFIRMED ? failures / 2 : Math.min(failures + 1, 16);
    if (failures > PROMPT_RETRIES && channelFull()) {
      // Without this, a dense mesh's retries can fill the channel and keep it full.
      pausedUntil =
          timers.now()
              + timers.between(
                  0, Math.min(LONGEST_PAUSE, FIRST_PAUSE << (failures - PROMPT_RETRIES - 1)));
    }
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

  /** On a link that is merely lossy, pausing would only hold up the statuses behind this one. */
  private boolean channelFull() {
    return timers.since(busyAt) < FULL_FOR;
  }

  public Usage usage() {
    return new Usage("reports", queue.size(), CAPACITY);
  }
}
