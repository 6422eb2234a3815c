package org.inbed.driver.xbee;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.driver.Vectors.HEX;
import static org.inbed.driver.Vectors.assertDecodes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

class XBeeCodecTest {
  private static final String RESET_WIRE = "7e00028a0075";
  private static final String RESET = "8a00";

  @TestFactory
  Stream<DynamicTest> everyVectorIsFramedAndUnframedInBothModes() throws IOException {
    return Vectors.each(
        "xbee-vectors.tsv",
        row -> {
          checkFraming(row, ApiMode.PLAIN, row.wire());
          checkFraming(row, ApiMode.ESCAPED, row.otherWire());
          if (row.kind().equals("frame")) {
            checkMeaning(row);
          }
        });
  }

  private static void checkFraming(Row row, ApiMode mode, String wire) {
    if (row.kind().equals("reject")) {
      assertDecodes(() -> new XBeeDecoder(() -> mode), wire + RESET_WIRE, RESET);
    } else {
      assertThat(new Codec(new XBeeEncoder(() -> mode)).encode(row.bytes()))
          .isEqualTo(HEX.parseHex(wire));
      assertDecodes(() -> new XBeeDecoder(() -> mode), wire + RESET_WIRE, row.plain(), RESET);
    }
  }

  private static void checkMeaning(Row row) {
    byte[] frame = row.bytes();
    int type = row.number("type");
    assertThat(XBeeFrames.isResetNotice(frame)).isEqualTo(type == 0x8A);
    assertThat(XBeeFrames.received(frame).isPresent()).isEqualTo(type == 0x81);
    if (type == 0x01 && row.number("options") == 0) {
      int destination = Integer.parseInt(row.field("dst"), 16);
      assertThat(
              XBeeFrames.transmit(row.number("id"), destination, HEX.parseHex(row.field("data"))))
          .isEqualTo(frame);
    } else if (type == 0x08) {
      byte[] value = HEX.parseHex(row.field("value"));
      assertThat(XBeeFrames.at(row.number("id"), row.field("command"), value)).isEqualTo(frame);
    } else if (type == 0x81) {
      XBeeFrames.Received received = XBeeFrames.received(frame).orElseThrow();
      assertThat(received.source()).isEqualTo(Integer.parseInt(row.field("src"), 16));
      assertThat(received.rssiDbm()).isEqualTo(row.number("rssi"));
      assertThat(received.broadcast()).isEqualTo(row.number("options") == 2);
      assertThat(received.payload()).isEqualTo(HEX.parseHex(row.field("data")));
    } else if (type == 0x88) {
      long value = Long.parseLong("0" + row.field("value"), 16);
      assertThat(XBeeFrames.atReply(frame, row.number("id"), row.field("command")))
          .contains(new XBeeFrames.AtReply(row.number("status"), value));
    } else if (type == 0x89 || type == 0x8B) {
      var results = Map.of(0, SendResult.SENT, 1, SendResult.NO_ACK, 2, SendResult.CHANNEL_BUSY);
      assertThat(XBeeFrames.sendResult(frame, row.number("id")))
          .contains(results.getOrDefault(row.number("status"), SendResult.RADIO_FAULT));
      assertThat(XBeeFrames.sendResult(frame, row.number("id") + 1)).isEmpty();
    }
  }

  @Test
  void aFalseStartIsGivenUpWhenTheLineFallsQuiet() {
    var decoder = new XBeeDecoder(() -> ApiMode.PLAIN);
    var codec = new Codec(decoder);
    List<String> frames = new ArrayList<>();
    byte[] wire = HEX.parseHex("7e00f0" + RESET_WIRE);
    codec.decode(wire, wire.length, frame -> frames.add(HEX.formatHex(frame)));
    assertThat(frames).isEmpty();
    codec.quiet(frame -> frames.add(HEX.formatHex(frame)));
    assertThat(frames).containsExactly(RESET);
    assertThat(decoder.noiseBytes()).isEqualTo(3);
  }

  @Test
  void emptyAndOversizedFramesAreSkipped() {
    assertDecodes(() -> new XBeeDecoder(() -> ApiMode.PLAIN), "7e0000ff7e0101" + RESET_WIRE, RESET);
  }

  @Test
  void textIsCountedAsNoise() {
    byte[] text = "boot ~ {ok} ".repeat(170).getBytes(US_ASCII);
    for (ApiMode mode : List.of(ApiMode.PLAIN, ApiMode.ESCAPED)) {
      var decoder = new XBeeDecoder(() -> mode);
      assertThat(Vectors.decode(decoder, List.of(text, HEX.parseHex(RESET_WIRE))))
          .containsExactly(RESET);
      assertThat(decoder.noiseBytes()).isEqualTo(text.length);
    }
  }

  @Test
  void aLongLineOfTextKeepsOnlyItsEnd() {
    assertDecodes(
        () -> new XBeeDecoder(() -> ApiMode.TEXT),
        "7e".repeat(100) + "4f4b0d",
        "7e".repeat(62) + "4f4b");
  }

  @Property(seed = "1", tries = 300)
  void noNoiseHidesTheNextEscapedFrame(@ForAll @Size(max = 300) byte[] noise) {
    var decoder = new XBeeDecoder(() -> ApiMode.ESCAPED);
    assertThat(Vectors.decode(decoder, List.of(noise, HEX.parseHex(RESET_WIRE)))).endsWith(RESET);
  }
}
