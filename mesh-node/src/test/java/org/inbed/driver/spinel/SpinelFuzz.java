package org.inbed.driver.spinel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.driver.serial.Codec;

/** Any bytes from an RCP: nothing is thrown, and the next good frame is found. */
public final class SpinelFuzz {
  private SpinelFuzz() {}

  public static void run(byte[] input) {
    var decoder = new Codec(new HdlcDecoder());
    decoder.decode(input, input.length, SpinelFuzz::interpret);

    byte[] frame = Arrays.copyOf(input, Math.max(1, Math.min(input.length, 1300)));
    byte[] wire = new Codec(new HdlcEncoder()).encode(frame);
    List<byte[]> found = new ArrayList<>();
    decoder.decode(wire, wire.length, found::add);
    assertThat(found).last().isEqualTo(frame);
    // Sent again with a good checksum, so that the fuzzer need not guess one.
    interpret(frame);
  }

  private static void interpret(byte[] bytes) {
    var unused =
        Spinel.parse(bytes)
            .map(frame -> List.of(frame.isResetNotice(), RawStream.received(frame.value())));
  }
}
