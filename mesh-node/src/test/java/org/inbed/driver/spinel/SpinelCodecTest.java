package org.inbed.driver.spinel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.driver.Vectors.HEX;
import static org.inbed.driver.Vectors.assertDecodes;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.inbed.driver.Vectors;
import org.inbed.driver.Vectors.Row;
import org.inbed.driver.serial.Codec;
import org.inbed.radio.SendResult;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SpinelCodecTest {
  private static final String RESET_WIRE = "7e80060070ee747e";
  private static final String RESET = "80060070";

  @TestFactory
  Stream<DynamicTest> everyVectorIsFramedUnframedAndUnderstood() throws IOException {
    return Vectors.each(
        "spinel-vectors.tsv",
        row -> {
          switch (row.kind()) {
            case "packed" -> checkPacked(row);
            case "reject" -> assertDecodes(HdlcDecoder::new, row.wire() + RESET_WIRE, RESET);
            default -> {
              assertThat(new Codec(new HdlcEncoder()).encode(row.bytes()))
                  .isEqualTo(HEX.parseHex(row.wire()));
              assertDecodes(
                  HdlcDecoder::new, row.wire() + row.otherWire(), row.plain(), row.plain());
              checkMeaning(row, Spinel.parse(row.bytes()).orElseThrow());
            }
          }
        });
  }

  private static void checkPacked(Row row) {
    int value = Integer.parseInt(row.meaning());
    assertThat(Spinel.packed(value)).isEqualTo(row.bytes());
    assertThat(Spinel.readPacked(Unpooled.wrappedBuffer(row.bytes()))).isEqualTo(value);
  }

  private static void checkMeaning(Row row, Spinel.Frame frame) {
    byte[] value = ByteBufUtil.getBytes(frame.value());
    assertThat(frame.tid).isEqualTo(row.number("tid"));
    assertThat(Spinel.frame(frame.tid, frame.command, frame.property, value))
        .isEqualTo(row.bytes());
    assertThat(frame.isResetNotice())
        .isEqualTo(row.field("LAST_STATUS") != null && row.number("LAST_STATUS") >= 112);
    if (row.field("prop") != null) {
      assertThat(frame.property).isEqualTo(row.number("prop"));
    } else if (row.field("status") != null) {
      var results = Map.of("0", SendResult.SENT, "17", SendResult.NO_ACK);
      String status = row.field("status").replace(",", "");
      assertThat(RawStream.result(frame.status()))
          .isEqualTo(
              results.getOrDefault(
                  status, status.equals("18") ? SendResult.CHANNEL_BUSY : SendResult.RADIO_FAULT));
    } else if (row.name().startsWith("tx_")) {
      byte[] ours = RawStream.transmit(MacFrame.readFrom(frame.value()).orElseThrow(), 15);
      assertThat(value).startsWith(ours);
    } else if (row.name().startsWith("rx_")) {
      RawStream.Received received = RawStream.received(frame.value()).orElseThrow();
      assertThat(received.rssiDbm())
          .isEqualTo(row.field("rssi") == null ? RawStream.UNKNOWN_RSSI_DBM : row.number("rssi"));
      assertThat(received.frame().source()).isEqualTo(1);
      assertThat(received.frame().payload()).isEqualTo(Arrays.copyOfRange(value, 11, value[0]));
    }
  }

  @Test
  void bothCrcsGiveTheirCheckValues() {
    byte[] digits = "123456789".getBytes(US_ASCII);
    assertThat(Crc.hdlc(digits, 9)).isEqualTo(0x906E);
    assertThat(Crc.mac(digits, 9)).isEqualTo(0x2189);
  }

  @Test
  void oneFlagMayEndAFrameAndStartTheNext() {
    assertDecodes(HdlcDecoder::new, "7e7e80060070ee74" + RESET_WIRE, RESET, RESET);
  }

  @Test
  void anEscapeBeforeAFlagDropsOnlyItsOwnFrame() {
    assertDecodes(HdlcDecoder::new, "7e80060070ee747d" + RESET_WIRE, RESET);
  }

  @Test
  void anOversizedFrameIsCountedAndDropped() {
    var decoder = new HdlcDecoder();
    byte[] oversized = new Codec(new HdlcEncoder()).encode(new byte[5000]);
    assertThat(Vectors.decode(decoder, List.of(oversized, HEX.parseHex(RESET_WIRE))))
        .containsExactly(RESET);
    assertThat(decoder.noiseBytes()).isGreaterThan(5000);
  }

  @Test
  void aReceivedFrameIsReadOnlyOnceItsPsduIsWhole() {
    ByteBuf value = new MacFrame(1, 2, 3, 4, new byte[5]).writeTo(Unpooled.buffer());
    int whole = value.readableBytes();
    value.writeZero(20);
    for (int length = 0; length <= value.readableBytes(); length++) {
      assertThat(RawStream.received(value.slice(0, length)).isPresent()).isEqualTo(length >= whole);
    }
  }

  @Test
  void theIdOfAnUnansweredSendIsNotUsedAgain() {
    var tids = new Tids();
    tids.abandon(7);
    assertThat(IntStream.range(0, 40).map(i -> tids.next()))
        .contains(1, 15)
        .doesNotContain(0, 7, 16);
  }

  @Property(seed = "1", tries = 300)
  void noNoiseHidesTheNextFrame(@ForAll @Size(max = 2000) byte[] noise) {
    assertThat(Vectors.decode(new HdlcDecoder(), List.of(noise, HEX.parseHex(RESET_WIRE))))
        .endsWith(RESET);
  }
}
