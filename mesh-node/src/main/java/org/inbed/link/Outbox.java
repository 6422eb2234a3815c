package org.inbed.link;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Transmission;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.inbed.wire.Ccm;
import org.inbed.wire.FrameType;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;
import org.jspecify.annotations.Nullable;

/**
 * Frames waiting for the radio, by priority. Each is sealed as it leaves, so counters never go
 * back.
 */
public final class Outbox {
  private static final int LANE_CAPACITY = 128;

  /** Many neighbours that keep asking must not keep an alarm waiting. */
  private static final int MOST_ANSWERS_IN_A_ROW = 4;

  /** Most urgent first. */
  public enum Lane {
    /** Somebody's timer is running until this arrives. */
    ANSWER,
    ALARM,
    RECEIPT,
    CONTROL,
    BULK
  }

  /** A frame in the queue. */
  public static final class Entry {
    private final FrameType type;
    private final int destination;
    private final int epoch;
    private final Ccm cipher;
    private final int pseudonym;
    private final Supplier<byte[]> body;
    private Consumer<SendResult> onResult = result -> {};
    private boolean cancelled;

    private Entry(
        FrameType type,
        int destination,
        int epoch,
        Ccm cipher,
        int pseudonym,
        Supplier<byte[]> body) {
      this.type = type;
      this.destination = destination;
      this.epoch = epoch;
      this.cipher = cipher;
      this.pseudonym = pseudonym;
      this.body = body;
    }

    public void then(Consumer<SendResult> onResult) {
      this.onResult = onResult;
    }

    /** It is not sent if it still waits, and its result is not reported. */
    public void cancel() {
      cancelled = true;
    }
  }

  private final Map<Lane, Queue<Entry>> lanes = new EnumMap<>(Lane.class);
  private final int address;
  private final Keyring keyring;
  private final Session session;
  private final Counters counters;
  private @Nullable Entry inFlight;
  private int waiting;
  private int answersInARow;
  private BiConsumer<Integer, SendResult> onUnicast = (neighbour, result) -> {};

  public Outbox(int address, Keyring keyring, Session session, Counters counters) {
    this.address = address;
    this.keyring = keyring;
    this.session = session;
    this.counters = counters;
  }

  /** Hears how each frame to one neighbour fared. */
  public void onUnicast(BiConsumer<Integer, SendResult> listener) {
    onUnicast = listener;
  }

  public Entry send(Lane lane, int destination, MeshFrame.Builder frame) {
    return send(lane, destination, () -> frame);
  }

  /** The frame is made as it leaves, so that the times and costs in it are current. */
  public Entry send(Lane lane, int destination, Supplier<MeshFrame.Builder> frame) {
    return sendUnder(keyring.active(), lane, destination, frame);
  }

  public Entry sendUnder(
      Keyring.Entry key, Lane lane, int destination, Supplier<MeshFrame.Builder> frame) {
    return add(
        lane,
        new Entry(
            FrameType.MESH,
            destination,
            key.epoch(),
            key.cipher(),
            0,
            () -> frame.get().build().toByteArray()));
  }

  /** Broadcast, so that the other relays learn of it too. */
  public Entry confirm(int pseudonym, int epoch, Ccm cipher, Supplier<Confirm> confirm) {
    return add(
        Lane.ANSWER,
        new Entry(
            FrameType.TO_WEARABLE,
            Radio.BROADCAST,
            epoch,
            cipher,
            pseudonym,
            () -> confirm.get().toByteArray()));
  }

  /**
   * A full lane drops the newcomer. Its sender's timer covers that, as it would a loss on the air.
   */
  private Entry add(Lane lane, Entry entry) {
    Queue<Entry> queue = lanes.computeIfAbsent(lane, unused -> new ArrayDeque<>());
    if (queue.size() < LANE_CAPACITY) {
      queue.add(entry);
      waiting++;
    } else {
      counters.count(Counter.QUEUE_FULL);
    }
    return entry;
  }

  public @Nullable Transmission poll() {
    if (waiting == 0) {
      return null;
    }
    Transmission overdue = answersInARow >= MOST_ANSWERS_IN_A_ROW ? poll(Lane.ALARM) : null;
    if (overdue != null) {
      return overdue;
    }
    for (Lane lane : lanes.keySet()) {
      Transmission next = poll(lane);
      if (next != null) {
        return next;
      }
    }
    return null;
  }

  private @Nullable Transmission poll(Lane lane) {
    Queue<Entry> queue = lanes.get(lane);
    while (queue != null && !queue.isEmpty()) {
      Entry entry = queue.remove();
      waiting--;
      byte[] frame = entry.cancelled ? null : seal(entry);
      if (frame != null) {
        inFlight = entry;
        answersInARow = lane == Lane.ANSWER ? answersInARow + 1 : 0;
        return new Transmission(entry.destination, frame, lane == Lane.ALARM);
      }
    }
    return null;
  }

  private byte @Nullable [] seal(Entry entry) {
    byte[] body = entry.body.get();
    if (body.length > entry.type.maxBodyBytes()) {
      counters.count(Counter.MALFORMED);
      return null;
    }
    return session
        .next(entry.type, entry.epoch, entry.pseudonym)
        .seal(entry.cipher, address, entry.destination, body);
  }

  public void onSendResult(SendResult result) {
    counters.count(result);
    Entry entry = inFlight;
    inFlight = null;
    if (entry != null && entry.destination != Radio.BROADCAST) {
      onUnicast.accept(entry.destination, result);
    }
    if (entry != null && !entry.cancelled) {
      entry.onResult.accept(result);
    }
  }

  public Usage usage() {
    return new Usage("outbox", waiting, LANE_CAPACITY * Lane.values().length);
  }
}
