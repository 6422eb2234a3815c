package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToByteEncoder;

/** Puts a Spinel frame and its FCS between flags, escaped as OpenThread's firmware does. */
public final class HdlcEncoder extends MessageToByteEncoder<byte[]> {
  static final int FLAG = 0x7E;
  static final int ESCAPE = 0x7D;
  static final int ESCAPE_MASK = 0x20;

  public HdlcEncoder() {
    super(byte[].class, false);
  }

  @Override
  protected void encode(ChannelHandlerContext context, byte[] frame, ByteBuf out) {
    out.writeByte(FLAG);
    for (byte b : frame) {
      put(b & 0xFF, out);
    }
    int fcs = Crc.hdlc(frame, frame.length);
    put(fcs & 0xFF, out);
    put(fcs >> 8, out);
    out.writeByte(FLAG);
  }

  private static void put(int b, ByteBuf out) {
    switch (b) {
      case FLAG, ESCAPE, 0x11, 0x13, 0xF8 -> out.writeByte(ESCAPE).writeByte(b ^ ESCAPE_MASK);
      default -> out.writeByte(b);
    }
  }
}
