package org.inbed.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.live.Bench.BAUD;
import static org.inbed.live.Bench.HEX;
import static org.inbed.live.Bench.NODE;
import static org.inbed.live.Bench.PEER;
import static org.inbed.live.Host.CHANNEL;
import static org.inbed.live.Host.PAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.inbed.driver.spinel.Spinel;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

class RcpDriverTest extends OnBench {
  private static final String RESET = "800102";
  private static final String TRANSMIT = "8.0371.*";
  private static final String PHY_ON = "8.032001";
  private static final String SET_PAN = "8.0336.*";
  private static final int NOBODY = 99;

  private Host start() throws IOException {
    bench.plugRcp();
    return bench.rcpHost().awaitUp(1);
  }

  private String refusalOf(int property, int... values) throws IOException {
    bench.plugRcp(BAUD, rcp -> rcp.with(property, Spinel.packed(values)));
    return bench.rcpHost().awaitDown();
  }

  /** The dongle's next frame reaches the host only as {@code damage} leaves it. */
  private AtomicReference<byte[]> damageNextFrame(UnaryOperator<byte[]> damage) {
    var original = new AtomicReference<byte[]>();
    bench.tamper =
        bytes -> original.compareAndSet(null, bytes) ? damage.apply(bytes.clone()) : bytes;
    return original;
  }

  @Waiting
  void aDamagedResultTimesOutAndTheRadioIsReset() throws IOException {
    Host host = start();
    bench.requests.clear();
    damageNextFrame(
        bytes -> {
          bytes[bytes.length - 2] ^= 1;
          return bytes;
        });
    assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
    bench.assertCarriesTraffic(host.awaitUp(2));
    assertThat(bench.requests).contains(RESET);
  }

  @Waiting
  void aLateResultCompletesNoOtherSend() throws IOException {
    Host host = start();
    AtomicReference<byte[]> success = damageNextFrame(bytes -> new byte[0]);
    assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
    host.awaitUp(2);
    bench.onRequest = request -> bench.inject(success.get());
    for (int everyTid = 0; everyTid < 16; everyTid++) {
      assertThat(host.send(NOBODY)).isEqualTo(SendResult.NO_ACK);
    }
  }

  @Waiting
  void resetsDuringASendAndDuringRecoveryFailTheSendOnce() throws IOException {
    Host host = start();
    bench.requests.clear();
    var resets = new AtomicInteger();
    bench.onRequest =
        request -> {
          if (request.matches(resets.get() == 0 ? TRANSMIT : SET_PAN)
              && resets.incrementAndGet() <= 2) {
            bench.firmware.boot();
          }
        };
    assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
    host.awaitUp(2);
    List<String> recovery = List.copyOf(bench.requests);
    String interrupted =
        recovery.stream().filter(r -> r.matches(SET_PAN)).findFirst().orElseThrow();
    assertThat(recovery.get(1)).matches(PHY_ON);
    assertThat(recovery.get(recovery.indexOf(interrupted) + 1)).matches(PHY_ON);
    assertThat(host.results).hasSize(1);
    assertThat(host.downs).hasSize(1);
    bench.assertCarriesTraffic(host);
  }

  @Waiting
  void aResetWhoseNoticeIsLostIsFoundWhileIdle() throws IOException {
    Host host = start();
    damageNextFrame(bytes -> new byte[0]);
    bench.reboot();
    assertThat(host.awaitDown()).contains("lost its settings");
    bench.assertCarriesTraffic(host.awaitUp(2));
  }

  @Waiting
  void aDongleThatLeavesTheBusOnResetIsNotResetAgain() throws IOException {
    bench.tamper = bytes -> new byte[0];
    bench.plugRcp();
    Path firstPty = bench.port.toRealPath();
    Host host = bench.rcpHost();
    Host.until(() -> bench.requests.contains(RESET));
    // The dongle's second life begins before its first ends, so it must get another pty number.
    try (var other = new Bench(Files.createDirectory(folder.resolve("other")))) {
      other.plugRcp();
      assertThat(other.port.toRealPath()).isNotEqualTo(firstPty);
      bench.dongle.unplug();
      Files.createSymbolicLink(bench.port, other.port.toRealPath());
      other.assertCarriesTraffic(host.awaitUp(1));
      assertThat(other.requests).doesNotContain(RESET);
      assertThat(host.downs).isEmpty();
      host.close();
    }
  }

  @Waiting
  void apiThreeIsRefusedWithBothVersions() throws IOException {
    assertThat(refusalOf(Spinel.RCP_API_VERSION, 3)).contains("API version 3", "needs 4");
  }

  @Waiting
  void aFullThreadStackIsRefused() throws IOException {
    assertThat(refusalOf(Spinel.CAPS, 32, 513, 64)).contains("full Thread stack");
  }

  @Waiting
  void aChannelThatTheRadioLacksIsNamed() throws IOException {
    assertThat(refusalOf(Spinel.PHY_CHAN_SUPPORTED, 15, 20)).contains("lacks channel " + CHANNEL);
  }

  @Waiting
  void apiTwelveWithTrailingFieldsIsAccepted() throws IOException {
    bench.plugRcp(
        BAUD,
        rcp ->
            rcp.with(Spinel.RCP_API_VERSION, Spinel.packed(12, 7, 7))
                .with(Spinel.PROTOCOL_VERSION, Spinel.packed(4, 3, 7)));
    Host host = bench.rcpHost().awaitUp(1);
    assertThat(host.ups.get(0)).contains("API 12");
    bench.assertCarriesTraffic(host);
  }

  @Waiting
  void aWrongBaudRateIsNamed() throws IOException {
    bench.plugRcp(460_800, UnaryOperator.identity());
    assertThat(bench.rcpHost().awaitDown())
        .contains(bench.port.toString(), "115200 baud", "RTS/CTS off", "wrong baud rate");
  }

  @Waiting
  void aResetNoticeAfterNoiseBringsANewSetUp() throws IOException {
    Host host = start();
    bench.inject("boot ~ {ok} ".repeat(170).getBytes(US_ASCII));
    bench.reboot();
    bench.assertCarriesTraffic(host.awaitUp(2));
    assertThat(host.downs).singleElement().asString().contains("reset itself");
  }

  @Waiting
  void aRepeatedFrameIsDeliveredOnce() throws IOException {
    Host host = start();
    AtomicReference<byte[]> received = damageNextFrame(UnaryOperator.identity());
    bench.peer.send(NODE, (byte) 1);
    Host.until(() -> received.get() != null);
    bench.inject(received.get());
    bench.peer.send(NODE, (byte) 2);
    Host.until(() -> host.frames.size() >= 2);
    assertThat(host.frames).extracting(Host.Heard::hex).containsExactly("01", "02");
  }

  @Waiting
  void newSettingsWaitForTheSendInFlightAndPrecedeTheNext() throws IOException {
    Host host = start();
    host.tell(
        radio -> {
          radio.send(PEER, HEX.parseHex("01"));
          radio.configure(new RadioSettings(PAN, NODE, CHANNEL + 1, 0));
        });
    Host.until(() -> !host.results.isEmpty());
    host.send(PEER);
    assertThat(host.results).containsExactly(SendResult.SENT, SendResult.NO_ACK);
  }
}
