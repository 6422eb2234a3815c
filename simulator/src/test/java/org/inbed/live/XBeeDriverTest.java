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
import java.util.function.UnaryOperator;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.live.emulator.XBeeParameters;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

class XBeeDriverTest extends OnBench {
  private final XBeeParameters module = new XBeeParameters(NODE);

  private Host start(ApiMode mode) throws IOException {
    bench.plugXBee(module.alreadySetUp(mode, BAUD));
    return bench.xbeeHost(mode, CHANNEL).awaitUp(1);
  }

  @Waiting
  void aFactoryModuleThatDripsItsRepliesIsSetUpAndSavedOnce() throws IOException {
    bench.dripping = true;
    bench.plugXBee(module);
    Host first = bench.xbeeHost(ApiMode.ESCAPED, CHANNEL).awaitUp(1);
    bench.assertCarriesTraffic(first);
    assertThat(first.downs).isEmpty();
    first.close();

    bench.reboot();
    bench.assertCarriesTraffic(bench.xbeeHost(ApiMode.ESCAPED, CHANNEL).awaitUp(1));
    assertThat(bench.firmware.baud()).isEqualTo(BAUD);
    assertThat(module.flashWrites()).isEqualTo(1);
  }

  @Waiting
  void aSilentResetIntoTransparentModeIsNoticedWhileIdle() throws IOException {
    Host host = start(ApiMode.ESCAPED);
    module.alreadySetUp(ApiMode.TEXT, 9600);
    bench.reboot();
    assertThat(host.awaitDown()).contains("stopped answering");
    bench.assertCarriesTraffic(host.awaitUp(2));
  }

  @Waiting
  void aModuleInAnotherModeAtAnotherRateIsMovedToOurs() throws IOException {
    bench.plugXBee(module.alreadySetUp(ApiMode.ESCAPED, 9600));
    Host host = bench.xbeeHost(ApiMode.PLAIN, CHANNEL).awaitUp(1);
    assertThat(host.ups.get(0)).contains("API mode 1", "115200");
    bench.assertCarriesTraffic(host);
  }

  @Waiting
  void aModuleThatNeverAnswersIsGivenUpOnAndTriedAgain() throws IOException {
    bench.tamper = bytes -> new byte[0];
    bench.plugXBee(module.alreadySetUp(ApiMode.ESCAPED, BAUD));
    Host host = bench.xbeeHost(ApiMode.ESCAPED, CHANNEL);
    assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
    assertThat(host.awaitDown()).contains(bench.port.toString(), "115200 baud", "RTS/CTS off");
    bench.tamper = UnaryOperator.identity();
    bench.assertCarriesTraffic(host.awaitUp(1));
  }

  @Waiting
  void frameIdsPassEveryEscapedValueAndSkipZero() throws IOException {
    Host host = start(ApiMode.ESCAPED);
    for (int i = 0; i < 300; i++) {
      assertThat(host.send(PEER, (byte) i)).isEqualTo(SendResult.SENT);
    }
    assertThat(bench.requests.stream().filter(r -> r.startsWith("01")).map(r -> r.substring(2, 4)))
        .hasSize(300)
        .contains("11", "13", "7d", "7e", "f8", "ff", "01")
        .doesNotContain("00");
  }

  @Waiting
  void aPayloadThatLooksLikeAResetIsNoneInModeOne() throws IOException {
    Host host = start(ApiMode.PLAIN);
    bench.peer.send(NODE, HEX.parseHex("7e00028a0075"));
    bench.peer.send(Radio.BROADCAST, HEX.parseHex("7e7d1113f85e5d"));
    Host.until(() -> host.frames.size() == 2);
    assertThat(host.frames)
        .extracting(Host.Heard::hex)
        .containsExactly("7e00028a0075", "7e7d1113f85e5d");
    assertThat(host.frames).extracting(Host.Heard::destination).containsExactly(NODE, 0xFFFF);
    assertThat(host.downs).isEmpty();
  }

  @Waiting
  void aResetNoticeAfterNoiseBringsANewSetUp() throws IOException {
    Host host = start(ApiMode.PLAIN);
    bench.inject("boot ~ {ok} ".repeat(170).getBytes(US_ASCII));
    bench.reboot();
    bench.assertCarriesTraffic(host.awaitUp(2));
    assertThat(host.downs).singleElement().asString().contains("reset itself");
  }

  @Waiting
  void aChannelThatTheModuleLacksIsNamedUntilAnotherIsGiven() throws IOException {
    bench.plugXBee(module.alreadySetUp(ApiMode.ESCAPED, BAUD).withChannels(12, 23));
    Host host = bench.xbeeHost(ApiMode.ESCAPED, 26);
    assertThat(host.awaitDown()).contains("lacks channel 26");
    host.tell(radio -> radio.configure(new RadioSettings(PAN, NODE, CHANNEL, 0)));
    bench.assertCarriesTraffic(host.awaitUp(1));
  }

  @Waiting
  void zigbeeFirmwareIsRefused() throws IOException {
    bench.plugXBee(module.alreadySetUp(ApiMode.ESCAPED, BAUD).without("MM"));
    assertThat(bench.xbeeHost(ApiMode.ESCAPED, CHANNEL).awaitDown()).contains("802.15.4 firmware");
  }

  @Waiting
  void aRequestedResetRestartsTheModuleWithoutAnOutageOrAFlashWrite() throws IOException {
    Host host = start(ApiMode.ESCAPED);
    bench.requests.clear();
    host.tell(Radio::reset);
    bench.assertCarriesTraffic(host.awaitUp(2));
    assertThat(bench.requests).anyMatch(request -> request.matches("08..4652"));
    assertThat(host.downs).isEmpty();
    assertThat(module.flashWrites()).isZero();
  }

  @Waiting
  void aClosedModuleAcknowledgesNothing() throws IOException {
    Host host = start(ApiMode.ESCAPED);
    bench.assertCarriesTraffic(host);
    host.close();
    assertThat(bench.peer.send(NODE)).isEqualTo(SendResult.NO_ACK);
  }
}
