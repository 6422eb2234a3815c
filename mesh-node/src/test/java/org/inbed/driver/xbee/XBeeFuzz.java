package org.inbed.driver.xbee;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.driver.serial.Codec;

/** Any bytes from an XBee, in each mode: nothing is thrown, and the next good frame is found. */
public final class XBeeFuzz {
  private XBeeFuzz() {}

  public static void run(byte[] input) {
    interpret(input);
    for (ApiMode mode : ApiMode.values()) {
      var decoder = new Codec(new XBeeDecoder(() -> mode));
      decoder.decode(input, input.length, XBeeFuzz::interpret);
      decoder.quiet(XBeeFuzz::interpret);
      if (mode != ApiMode.TEXT) {
        byte[] frame = Arrays.copyOf(input, Math.max(1, Math.min(input.length, 105)));
        byte[] wire = new Codec(new XBeeEncoder(() -> mode)).encode(frame);
        List<byte[]> found = new ArrayList<>();
        decoder.decode(wire, wire.length, found::add);
        assertThat(found).containsExactly(frame);
      }
    }
  }

  private static void interpret(byte[] frame) {
    var unused =
        List.of(
            XBeeFrames.atReply(frame, 1, "AP"),
            XBeeFrames.sendResult(frame, 1),
            XBeeFrames.received(frame),
            XBeeFrames.isResetNotice(frame));
  }
}
