package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Optional;
import org.inbed.radio.Radio;

/** An unsecured 802.15.4 data frame between short addresses, with the header that an XBee sends. */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
public record MacFrame(int sequence, int panId, int destination, int source, byte[] payload) {
  /** Data, PAN ID compression, two short addresses, the 2003 version. */
  private static final int CONTROL = 0x8841;

  private static final int ACK_REQUEST = 0x0020;

  /** Frame pending, ACK request and the 2006 version leave the layout as it is. */
  private static final int HARMLESS_BITS = 0x1030;

  private static final int HEADER_BYTES = 9;
  private static final int FCS_BYTES = 2;

  /** Writes the length and the PSDU, as the raw stream carries them. */
  public ByteBuf writeTo(ByteBuf out) {
    ByteBuf psdu =
        Unpooled.buffer()
            .writeShortLE(destination == Radio.BROADCAST ? CONTROL : CONTROL | ACK_REQUEST)
            .writeByte(sequence)
            .writeShortLE(panId)
            .writeShortLE(destination)
            .writeShortLE(source)
            .writeBytes(payload);
    byte[] bytes = ByteBufUtil.getBytes(psdu);
    out.writeShortLE(bytes.length + FCS_BYTES).writeBytes(bytes);
    return out.writeShortLE(Crc.mac(bytes, bytes.length));
  }

  /** Empty for any other kind of frame. The FCS is not checked: some chips leave junk there. */
  public static Optional<MacFrame> readFrom(ByteBuf in) {
    int length = in.isReadable(2) ? in.readUnsignedShortLE() : 0;
    if (length < HEADER_BYTES + FCS_BYTES || !in.isReadable(length)) {
      return Optional.empty();
    }
    ByteBuf psdu = in.readSlice(length);
    if ((psdu.readUnsignedShortLE() & ~HARMLESS_BITS) != CONTROL) {
      return Optional.empty();
    }
    return Optional.of(
        new MacFrame(
            psdu.readUnsignedByte(),
            psdu.readUnsignedShortLE(),
            psdu.readUnsignedShortLE(),
            psdu.readUnsignedShortLE(),
            ByteBufUtil.getBytes(psdu, HEADER_BYTES, length - HEADER_BYTES - FCS_BYTES)));
  }
}
