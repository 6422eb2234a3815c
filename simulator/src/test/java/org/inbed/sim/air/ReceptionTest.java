package org.inbed.sim.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.inbed.radio.Radio.BROADCAST;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.inbed.radio.SendResult;
import org.junit.jupiter.api.Test;

class ReceptionTest {
  private static final long CCA_AND_TURNAROUND = 320;

  @Property(tries = 300, seed = "1")
  void decibelTablesAreAccurate(@ForAll @DoubleRange(min = -250, max = 50) double db) {
    double ratio = Math.pow(10, db / 10);
    assertThat(Decibels.toRatio(db) / ratio).isCloseTo(1, within(2e-5));
    assertThat(Decibels.of(ratio)).isCloseTo(db, within(1e-4));
  }

  @Test
  void onePercentOfShortFramesIsLostAtTheSensitivity() {
    Room room = new Room().link(1, 2, -95);
    Host hearer = room.host(2);
    room.host(1).send(BROADCAST, 9, 20_000);
    assertThat(20_000 - hearer.heard.size()).isBetween(160, 240);
    assertThat(hearer.heard.get(0).rssiDbm()).isEqualTo(-95);
  }

  @Test
  void hiddenSendersOfLikeStrengthDestroyEachOther() {
    assertThat(collide(new Room(), -70, -72, 500)).isEmpty();
    assertThat(collide(new Room(Reception.NO_MARGIN), -70, -72, 500)).containsExactly(1);
  }

  @Test
  void aFrameStrongerByTheMarginSurvives() {
    assertThat(collide(new Room(), -70, -74, 500)).containsExactly(1);
  }

  @Test
  void aLaterStrongerFrameWinsOnlyDuringThePreamble() {
    assertThat(collide(new Room(), -80, -60, 100)).containsExactly(2);
    assertThat(collide(new Room(), -80, -60, 500)).isEmpty();
  }

  @Test
  void anInterfererThatEndsFirstStillCounts() {
    Room room = new Room(Reception.NO_MARGIN).link(1, 0, -80).link(2, 0, -60);
    Host hearer = room.host(0);
    broadcastAt(room, 1, 0, 100);
    broadcastAt(room, 2, 500, 1);
    room.pass(50_000);
    assertThat(hearer.heard).isEmpty();
  }

  @Test
  void aRadioHearsNothingWhileItSends() {
    Room room = new Room().link(1, 2, -60);
    List<Integer> first = broadcastAt(room, 1, 0, 50);
    List<Integer> second = broadcastAt(room, 2, 100, 50);
    room.pass(50_000);
    assertThat(room.frames).hasSize(2);
    assertThat(first).isEmpty();
    assertThat(second).isEmpty();
  }

  @Test
  void aFrameThatEndsInsideTheAssessmentMakesItBusy() {
    long end = CCA_AND_TURNAROUND + Oqpsk.airMicros(11 + 50);
    for (long gap : new long[] {-10, 10}) {
      Room room = new Room().link(1, 2, -60);
      broadcastAt(room, 1, 0, 50);
      broadcastAt(room, 2, end + gap, 50);
      room.pass(50_000);
      assertThat(room.frames).hasSize(gap < 0 ? 1 : 2);
    }
  }

  @Test
  void aRadioThatWakesDuringAFrameSensesItButCannotReceiveIt() {
    Room room = new Room().link(1, 2, -60);
    Host sleeper = room.host(2);
    sleeper.dongle.setListening(false);
    broadcastAt(room, 1, 0, 100);
    room.runUntilAFrameStarts();
    sleeper.dongle.setListening(true);
    sleeper.send(BROADCAST, 10, 1);
    AirFrame first = room.frames.get(0);
    assertThat(room.frames.get(1).startMicros())
        .isGreaterThan(first.startMicros() + first.airMicros());
    assertThat(sleeper.heard).isEmpty();
  }

  @Test
  void busyTimeIsWhatTheSpotHearsAndSends() {
    Room room = new Room().link(1, 2, -60).link(1, 3, -90).link(1, 4, -100);
    List<Host> hosts = List.of(room.host(1), room.host(2), room.host(3), room.host(4));
    hosts.get(0).send(2, 39, 10);
    assertThat(hosts)
        .extracting(host -> host.dongle.usage().busyMicros())
        .containsExactly(10L * (1792 + 352), 10L * (1792 + 352), 10L * 1792, 0L);
  }

  /** Who is received when radio 2, hidden from radio 1, starts that long after it. */
  private static List<Integer> collide(Room room, double firstDbm, double laterDbm, long micros) {
    room.link(1, 0, firstDbm).link(2, 0, laterDbm);
    Host hearer = room.host(0);
    broadcastAt(room, 1, 0, 50);
    broadcastAt(room, 2, micros, 50);
    room.pass(50_000);
    return hearer.heard.stream().map(Host.Heard::source).toList();
  }

  /** Adds a radio that makes one CCA at that time, with no backoff. Returns whom it hears. */
  private static List<Integer> broadcastAt(Room room, int id, long micros, int bytes) {
    var sources = new ArrayList<Integer>();
    Mac.Listener listener =
        new Mac.Listener() {
          @Override
          public void onFrame(AirFrame frame, int rssiDbm) {
            sources.add(frame.source());
          }

          @Override
          public void onSendResult(SendResult result) {}
        };
    Mac mac = room.air.mac(id, new MacSettings(0, 3, 0, 0, false), listener);
    mac.start(Host.settings(id, 20, 0));
    room.kernel.at(micros, () -> mac.send(BROADCAST, new byte[bytes]));
    return sources;
  }
}
