package org.inbed.root;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.inbed.bedside.WearableDesk;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.health.Watched;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.routing.Mesh;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Gets orders to devices, one at a time each, and repeats each until its outcome is back or it
 * expires.
 */
final class Orders {
  private static final int CAPACITY_EACH = 32;
  private static final long FIRST_RETRY = 1500 * MILLIS;
  private static final long LONGEST_RETRY = 12 * SECONDS;

  /** Orders to a whole ward go out no faster than the tree carries them. */
  private static final long GAP = 30 * MILLIS;

  private static final class Pending {
    final Order.Builder order;
    final long expiresAt;
    final Consumer<Progress> onEnd;
    boolean sent;

    Pending(Order.Builder order, long expiresAt, Consumer<Progress> onEnd) {
      this.order = order;
      this.expiresAt = expiresAt;
      this.onEnd = onEnd;
    }
  }

  private static final class Line {
    final Watched device;
    final Deque<Pending> queue = new ArrayDeque<>();
    int boot;
    int serial;
    long dueAt = Timers.LONG_AGO;
    long retry = FIRST_RETRY;

    /** The node through which it last spoke as a guest, and when. */
    int host;

    long hostAt = Timers.LONG_AGO;

    Line(Watched device) {
      this.device = device;
    }
  }

  private final Map<Integer, Line> lines = new HashMap<>();
  private final Set<Line> busy = new LinkedHashSet<>();
  private final Mesh mesh;
  private final Timers timers;
  private final DeviceKeys keys;
  private final WearableDesk desk;
  private final Timers.Timer wake;

  Orders(Mesh mesh, DeviceKeys keys, WearableDesk desk) {
    this.mesh = mesh;
    this.timers = mesh.timers();
    this.keys = keys;
    this.desk = desk;
    this.wake = timers.create(this::sendNext);
  }

  /** Returns false if too many already wait for that device. */
  boolean send(Watched device, Order.Builder order, long life, Consumer<Progress> onEnd) {
    Line line = lineOf(device);
    if (line.queue.size() >= CAPACITY_EACH) {
      return false;
    }
    line.queue.add(
        new Pending(order.setId(timers.random().nextInt() | 1), timers.now() + life, onEnd));
    busy.add(line);
    wake.within(GAP);
    return true;
  }

  boolean waits(Watched device, Order.BodyCase kind) {
    Line line = lines.get(device.id);
    return line != null
        && line.queue.stream().anyMatch(pending -> pending.order.getBodyCase() == kind);
  }

  private Line lineOf(Watched device) {
    return lines.computeIfAbsent(device.id, unused -> new Line(device));
  }

  void onBoot(Watched device, int boot) {
    Line line = lineOf(device);
    if (line.boot == boot) {
      return;
    }
    Pending head = line.queue.peek();
    // The outcome of a restart can be lost with it; the new boot is proof enough.
    boolean restarted =
        head != null
            && head.sent
            && line.boot != 0
            && head.order.getSet().getKey() == NodeSetting.RESTART.key();
    line.boot = boot;
    line.serial = 0;
    if (restarted) {
      end(line, Progress.CONFIRMED);
    }
    hurry(line);
  }

  /** {@code host} is the node that passed it on for a wearable or a node on an old key. */
  void onOutcome(Watched device, Outcome outcome, @Nullable Integer host) {
    Line line = lineOf(device);
    if (host != null) {
      line.host = host;
      line.hostAt = timers.now();
    }
    Pending head = line.queue.peek();
    boolean answersHead = head != null && head.order.getId() == outcome.getId();
    if (answersHead && outcome.getResult() != Outcome.Result.STALE) {
      end(line, outcome.getResult() == Outcome.Result.DONE ? Progress.CONFIRMED : Progress.REFUSED);
    }
    if (answersHead || outcome.getId() == 0) {
      onBoot(device, outcome.getBoot());
      line.serial = Math.max(line.serial, outcome.getSerial());
      hurry(line);
    }
  }

  private void hurry(Line line) {
    line.dueAt = Timers.LONG_AGO;
    line.retry = FIRST_RETRY;
    wake.within(GAP);
  }

  private void end(Line line, Progress how) {
    Pending ended = line.queue.remove();
    // The device may have carried it out unheard, so its serial is spent either way.
    line.serial =
        Math.max(line.serial, ended.order.getBoot() == line.boot ? ended.order.getSerial() : 0);
    if (line.queue.isEmpty()) {
      busy.remove(line);
    }
    line.dueAt = Timers.LONG_AGO;
    line.retry = FIRST_RETRY;
    ended.onEnd.accept(how);
  }

  private void sendNext() {
    for (Line line : List.copyOf(busy)) {
      while (!line.queue.isEmpty() && line.queue.element().expiresAt < timers.now()) {
        end(line, Progress.EXPIRED);
      }
    }
    Line next = busy.stream().min(Comparator.comparingLong(line -> line.dueAt)).orElse(null);
    if (next == null) {
      return;
    }
    if (next.dueAt > timers.now()) {
      wake.at(next.dueAt);
      return;
    }
    boolean sent = transmit(next);
    next.dueAt = timers.now() + (sent ? mesh.config().stretch(next.retry) : SECONDS);
    next.retry = sent ? Math.min(2 * next.retry, LONGEST_RETRY) : next.retry;
    wake.after(sent ? mesh.config().stretch(GAP) : 0);
  }

  private boolean transmit(Line line) {
    Watched device = line.device;
    boolean viaHost = timers.since(line.hostAt) < Timing.LIFE_SIGN + Timing.BATCH;
    boolean leaf = device.role == Role.WEARABLE || (viaHost && !device.reachable());
    Integer to =
        !leaf ? Integer.valueOf(device.id) : viaHost ? Integer.valueOf(line.host) : device.parent;
    EndToEnd key = keys.find(device.id);
    if (key == null
        || to == null
        || !(viaHost || device.reachable())
        || (to != Messages.BASE && !mesh.wayDown().knows(to))) {
      return false;
    }
    Pending head = line.queue.element();
    head.sent = line.boot != 0;
    ByteString sealed =
        key.seal(
            head.order.setBoot(line.boot).setSerial(line.serial + 1).build(),
            timers.random().nextLong());
    if (to == Messages.BASE) {
      desk.post(device.id, sealed);
    } else {
      mesh.wayDown()
          .send(
              Downward.newBuilder()
                  .setTo(to)
                  .setLeaf(leaf ? device.id : 0)
                  .setOrder(sealed)
                  .build());
    }
    return true;
  }
}
