package org.inbed.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.node.Timers.SECONDS;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inbed.node.Counter;
import org.inbed.node.Timers;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.junit.jupiter.api.Test;

class ReplayWindowTest {
  private static Envelope frame(long session, int counter) {
    return new Envelope(FrameType.MESH, 1, session, counter, 0);
  }

  @Test
  void theLastFrameAgainIsADuplicateAndAnEarlierOneAReplay() {
    var window = new ReplayWindow();
    window.accept(frame(7, 5));
    assertThat(window.objection(frame(7, 6))).isNull();
    assertThat(window.objection(frame(7, 5))).isEqualTo(Counter.DUPLICATE);
    assertThat(window.objection(frame(7, 4))).isEqualTo(Counter.REPLAYED);
    window.accept(frame(8, 1));
    assertThat(window.objection(frame(7, 5))).isEqualTo(Counter.REPLAYED);
    assertThat(window.isPresentSession(frame(7, 6))).isFalse();
  }

  @Property(seed = "1", tries = 200)
  void acrossFourSessionsItTakesExactlyTheFramesThatAreNewest(@ForAll long seed) {
    var random = new Random(seed);
    var window = new ReplayWindow();
    int[] highest = new int[4];
    for (int i = 0; i < 200; i++) {
      int session = random.nextInt(4);
      Envelope frame = frame(session, 1 + random.nextInt(i + 1));
      boolean isNew = frame.counter() > highest[session];
      assertThat(window.objection(frame) == null).isEqualTo(isNew);
      if (isNew) {
        window.accept(frame);
        highest[session] = frame.counter();
      }
    }
  }

  @Test
  void aSenderBeginsANewSessionBeforeItsCounterWraps() {
    var session = new Session(new Random(1));
    session.skipToLast(2);
    List<Envelope> sent =
        Stream.generate(() -> session.next(FrameType.MESH, 1, 0)).limit(3).toList();
    assertThat(sent).extracting(Envelope::counter).containsExactly(0xFFFFFE, 0xFFFFFF, 1);
    assertThat(sent.get(2).session()).isNotEqualTo(sent.get(1).session());
  }

  @Test
  void aChallengeIsAnsweredOnceAndNotLate() {
    var timers = new Timers(0, new Random(1));
    Peers.Peer peer = new Peers(timers).get(3);
    assertThat(peer.answers(0)).isFalse();
    long first = peer.challenge();
    assertThat(peer.answers(first + 2)).isFalse();
    assertThat(peer.answers(first)).isTrue();
    assertThat(peer.answers(first)).isFalse();
    long second = peer.challenge();
    timers.advance(4 * SECONDS);
    assertThat(peer.answers(second)).isFalse();
  }
}
