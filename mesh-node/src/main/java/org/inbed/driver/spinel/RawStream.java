package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.Optional;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;

/** The values of STREAM_RAW, in both directions. */
final class RawStream {
  /** Stands for an RSSI that the chip did not report: too weak to be taken for nearness. */
  static final int UNKNOWN_RSSI_DBM = -127;

  private static final int CSMA_BACKOFFS = 4;
  private static final int RETRIES = 3;
  private static final int BAD_FCS_FLAG = 0x04;

  record Received(MacFrame frame, int rssiDbm) {
    /** A sender that missed our ACK sends the very same frame again. */
    boolean repeats(Received earlier) {
      return frame.sequence() == earlier.frame.sequence()
          && frame.source() == earlier.frame.source()
          && Arrays.equals(frame.payload(), earlier.frame.payload());
    }
  }

  private RawStream() {}

  /** The short form, which means the same in every API version. */
  static byte[] transmit(MacFrame frame, int channel) {
    ByteBuf out = frame.writeTo(Unpooled.buffer()).writeByte(channel).writeByte(CSMA_BACKOFFS);
    out.writeByte(frame.destination() == Radio.BROADCAST ? 0 : RETRIES).writeBoolean(true);
    return ByteBufUtil.getBytes(out);
  }

  static SendResult result(int status) {
    return switch (status) {
      case Spinel.STATUS_OK -> SendResult.SENT;
      case Spinel.STATUS_NO_ACK -> SendResult.NO_ACK;
      case Spinel.STATUS_CCA_FAILURE -> SendResult.CHANNEL_BUSY;
      default -> SendResult.RADIO_FAULT;
    };
  }

  /** The metadata after the frame may be missing, short, or longer than we know. */
  static Optional<Received> received(ByteBuf value) {
    Optional<MacFrame> frame = MacFrame.readFrom(value);
    int at = value.readerIndex();
    if (value.isReadable(4) && (value.getUnsignedShortLE(at + 2) & BAD_FCS_FLAG) != 0) {
      return Optional.empty();
    }
    int rssi = value.isReadable() ? value.getByte(at) : Byte.MAX_VALUE;
    boolean known = rssi != Byte.MAX_VALUE && rssi != Byte.MIN_VALUE;
    return frame.map(good -> new Received(good, known ? rssi : UNKNOWN_RSSI_DBM));
  }
}
