package org.inbed.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.inbed.link.Outbox.Lane;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.wire.Envelope;
import org.inbed.wire.Key;
import org.inbed.wire.proto.MeshFrame;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Counters counters = new Counters();
  private final Outbox outbox = outbox(counters);

  private static Outbox outbox(Counters counters) {
    var random = new Random(1);
    var keyring = new Keyring(Map.of(1, Key.random(random)), 1, new Timers(0, random), () -> {});
    return new Outbox(1, keyring, new Session(random), counters);
  }

  private static List<Transmission> drain(Outbox outbox) {
    return Stream.generate(outbox::poll).takeWhile(Objects::nonNull).toList();
  }

  @Property(seed = "1", tries = 100)
  void framesLeaveByLaneThenInOrderWithRisingCounters(@ForAll @Size(max = 100) List<Lane> lanes) {
    Outbox fresh = outbox(new Counters());
    List<Integer> queued =
        IntStream.range(0, lanes.size()).filter(i -> lanes.get(i) != Lane.ANSWER).boxed().toList();
    queued.forEach(i -> fresh.send(lanes.get(i), i, MeshFrame.newBuilder()));
    List<Transmission> sent = drain(fresh);
    assertThat(sent)
        .map(Transmission::destination)
        .isEqualTo(queued.stream().sorted(Comparator.comparing(lanes::get)).toList());
    assertThat(sent)
        .map(it -> Envelope.of(it.payload()).counter())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void answersGoFirstButCannotStarveAnAlarm() {
    outbox.send(Lane.ALARM, 99, MeshFrame.newBuilder());
    IntStream.range(0, 6).forEach(i -> outbox.send(Lane.ANSWER, i, MeshFrame.newBuilder()));
    assertThat(drain(outbox)).map(Transmission::destination).containsExactly(0, 1, 2, 3, 99, 4, 5);
  }

  @Test
  void aFullLaneCountsWhatItDropsAndLeavesRoomForAnAlarm() {
    IntStream.range(0, 130).forEach(i -> outbox.send(Lane.BULK, i, MeshFrame.newBuilder()));
    outbox.send(Lane.ALARM, 999, MeshFrame.newBuilder());
    assertThat(counters.get(Counter.QUEUE_FULL)).isEqualTo(2);
    assertThat(drain(outbox)).hasSize(129).first().matches(Transmission::carriesAlarmUp);
  }

  @Test
  void aCancelledFrameIsNotSent() {
    outbox.send(Lane.BULK, 1, MeshFrame.newBuilder()).cancel();
    assertThat(drain(outbox)).isEmpty();
    assertThat(outbox.usage().size()).isZero();
  }
}
