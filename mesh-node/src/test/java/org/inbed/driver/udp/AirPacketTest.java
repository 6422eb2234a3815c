package org.inbed.driver.udp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.junit.jupiter.api.Test;

class AirPacketTest {
  private static final AirPacket TUNE = new AirPacket.Tune(7, new RadioSettings(1, 0xFFF0, 26, -8));

  @Test
  void everyKindSurvivesTheWire() {
    for (AirPacket packet :
        List.of(
            TUNE,
            new AirPacket.Send(7, 9, 0xFFFF, new byte[100]),
            new AirPacket.Off(7),
            new AirPacket.Ready(),
            new AirPacket.Refused("no"),
            new AirPacket.Result(9, SendResult.CHANNEL_BUSY),
            new AirPacket.Heard(1, 2, -90, new byte[] {3}))) {
      assertThat(AirPacket.decode(ByteBuffer.wrap(packet.encode())).orElseThrow())
          .usingRecursiveComparison()
          .isEqualTo(packet);
    }
  }

  @Test
  void shortLongAndNewerPacketsAreDropped() {
    byte[] tune = TUNE.encode();
    for (int length = 0; length < tune.length; length++) {
      assertThat(AirPacket.decode(ByteBuffer.wrap(tune, 0, length))).isEmpty();
    }
    tune[0] = AirPacket.VERSION + 1;
    assertThat(AirPacket.decode(ByteBuffer.wrap(tune))).isEmpty();
    byte[] tooLong = new AirPacket.Send(7, 9, 1, new byte[101]).encode();
    assertThat(AirPacket.decode(ByteBuffer.wrap(tooLong))).isEmpty();
  }
}
