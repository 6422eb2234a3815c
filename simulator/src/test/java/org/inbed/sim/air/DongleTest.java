package org.inbed.sim.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.inbed.radio.Radio.BROADCAST;
import static org.inbed.radio.SendResult.NO_ACK;
import static org.inbed.radio.SendResult.RADIO_FAULT;
import static org.inbed.radio.SendResult.SENT;

import org.junit.jupiter.api.Test;

class DongleTest {
  private final Room room = new Room().link(1, 2, -60).link(2, 3, -60);
  private final Host a = room.host(1);
  private final Host b = room.host(2);

  @Test
  void theSerialLineTakesItsTimeAtBothEnds() {
    Room wired = new Room().link(1, 2, -60);
    var sender = new Host(wired.air, 1, SerialLine.xbee(115_200));
    var hearer = new Host(wired.air, 2, SerialLine.xbee(115_200));
    sender.send(2, 100, 1);
    AirFrame frame = wired.frames.get(0);
    // 109 bytes take 9.5 ms; CSMA-CA adds 0.32 to 2.56 ms.
    assertThat(frame.startMicros()).isBetween(9_460L + 320, 9_700L + 2_560);
    assertThat(hearer.heard.get(0).micros() - frame.startMicros() - frame.airMicros())
        .isBetween(9_460L, 9_700L);
    assertThat(sender.results).containsExactly(SENT);
  }

  @Test
  void aSlowLineOverflowsWhileTheRadioAcknowledges() {
    var slow = new Host(room.air, 3, SerialLine.xbee(9600));
    b.send(3, 100, 40);
    room.pass(5_000_000);
    assertThat(b.results).hasSize(40).containsOnly(SENT);
    assertThat(slow.dongle.overflows()).isPositive().isEqualTo(40 - slow.heard.size());
  }

  @Test
  void noCallbackHappensInsideACallAndOnlyOneSendIsInFlight() {
    a.dongle.send(2, new byte[1]);
    assertThat(a.states).isEmpty();
    assertThatIllegalStateException().isThrownBy(() -> a.dongle.send(2, new byte[1]));
  }

  @Test
  void aHungHostStillAcknowledges() {
    b.dongle.setHostHung(true);
    a.send(2, 10, 1);
    assertThat(a.results).containsExactly(SENT);
    assertThat(b.heard).isEmpty();
    b.dongle.setHostHung(false);
    room.pass(1);
    assertThat(b.heard).hasSize(1);
  }

  @Test
  void aRadioThatIsOffCostsFourAttemptsAndComesBack() {
    b.dongle.close();
    a.send(2, 10, 1);
    assertThat(room.frames).extracting(AirFrame::attempt).containsExactly(1, 2, 3, 4);
    b.dongle.open(Host.settings(2, 20, 0), b);
    a.send(2, 10, 1);
    assertThat(a.results).containsExactly(NO_ACK, SENT);
    assertThat(a.dongle.usage().frames()).isEqualTo(5);
  }

  @Test
  void aPowerCutSpoilsTheFrameOnTheAirAndFreesTheChannel() {
    a.dongle.send(2, new byte[100]);
    room.runUntilAFrameStarts();
    room.pass(1000);
    a.dongle.close();
    b.send(BROADCAST, 10, 1);
    assertThat(a.results).isEmpty();
    assertThat(b.heard).isEmpty();
    assertThat(b.results).containsExactly(SENT);
  }

  @Test
  void aResetOrUnpluggedRadioAnswersEverySend() {
    a.dongle.send(2, new byte[10]);
    a.dongle.reset();
    room.pass(200_000);
    a.dongle.setPlugged(false);
    a.send(2, 10, 1);
    a.dongle.setPlugged(true);
    room.pass(200_000);
    a.send(2, 10, 1);
    assertThat(a.results).containsExactly(RADIO_FAULT, RADIO_FAULT, SENT);
    assertThat(a.states).containsExactly("up", "up", "down", "up");
  }

  @Test
  void lostAcksBringDuplicates() {
    room.air.cut(2, 1);
    a.send(2, 10, 1);
    assertThat(b.heard).hasSize(4);
    room.air.degrade(2, 1, 0, 0);
    a.send(2, 10, 1);
    assertThat(a.results).containsExactly(NO_ACK, SENT);
  }

  @Test
  void deafAndMuteRadiosFailOneWay() {
    b.dongle.setDeaf(true);
    a.send(BROADCAST, 10, 1);
    b.send(BROADCAST, 10, 1);
    assertThat(a.heard).hasSize(1);
    assertThat(b.heard).isEmpty();
    b.dongle.setDeaf(false);
    b.dongle.setMute(true);
    a.send(BROADCAST, 10, 1);
    b.send(BROADCAST, 10, 1);
    assertThat(a.heard).hasSize(1);
    assertThat(b.heard).hasSize(1);
  }

  @Test
  void aSleeperWakesOnlyForItsOwnSends() {
    a.dongle.setListening(false);
    b.send(1, 10, 1);
    assertThat(a.dongle.usage().receiverOnMicros()).isZero();
    a.send(2, 10, 1);
    assertThat(b.results).containsExactly(NO_ACK);
    assertThat(a.results).containsExactly(SENT);
    assertThat(a.dongle.usage().receiverOnMicros()).isBetween(864L, 3104L);
  }

  @Test
  void newSettingsWaitForTheSendInFlight() {
    a.dongle.send(2, new byte[10]);
    a.dongle.configure(Host.settings(1, 11, 5));
    room.pass(50_000);
    a.send(2, 10, 1);
    b.dongle.configure(Host.settings(2, 11, 0));
    a.send(2, 10, 1);
    assertThat(a.results).containsExactly(SENT, NO_ACK, SENT);
    assertThat(b.heard).extracting(Host.Heard::rssiDbm).containsExactly(-60, -55);
  }

  @Test
  void payloadsCanBeForgedAndDamaged() {
    var intruder = new Intruder(room.air, 3, Host.settings(3, 20, 0));
    intruder.inject(1, 2, new byte[] {7});
    intruder.inject(1, 2, new byte[] {8});
    room.pass(50_000);
    room.air.setTamperer((frame, receiver) -> new byte[] {9});
    a.send(2, 1, 1);
    assertThat(b.heard).extracting(Host.Heard::firstByte).containsExactly(7, 8, 9);
    assertThat(b.heard).extracting(Host.Heard::source).containsOnly(1);
  }

  @Test
  void aPathNeedsBothDirectionsAndAWillingRelay() {
    room.host(3);
    assertThat(Connectivity.reaching(room.air, 1, 0.1, id -> true)).containsExactly(1, 2, 3);
    assertThat(Connectivity.reaching(room.air, 1, 0.1, id -> false)).containsExactly(1, 2);
    room.air.cut(2, 3);
    assertThat(Connectivity.reaching(room.air, 1, 0.1, id -> true)).containsExactly(1, 2);
    b.dongle.close();
    assertThat(Connectivity.reaching(room.air, 1, 0.1, id -> true)).containsExactly(1);
  }
}
