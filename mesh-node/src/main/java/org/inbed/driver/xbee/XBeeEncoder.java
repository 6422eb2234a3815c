package org.inbed.driver.xbee;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToByteEncoder;
import java.util.function.Supplier;

/** Frames a type and body: delimiter, length, content, checksum, with escapes in API mode 2. */
public final class XBeeEncoder extends MessageToByteEncoder<byte[]> {
  private static final int XON = 0x11;
  private static final int XOFF = 0x13;

  private final Supplier<ApiMode> mode;

  public XBeeEncoder(Supplier<ApiMode> mode) {
    super(byte[].class, false);
    this.mode = mode;
  }

  @Override
  protected void encode(ChannelHandlerContext context, byte[] frame, ByteBuf out) {
    out.writeByte(ApiMode.START);
    put(frame.length >> 8, out);
    put(frame.length, out);
    int sum = 0;
    for (byte b : frame) {
      put(b, out);
      sum += b;
    }
    put(0xFF - sum, out);
  }

  private void put(int value, ByteBuf out) {
    int b = value & 0xFF;
    boolean special = b == ApiMode.START || b == ApiMode.ESCAPE || b == XON || b == XOFF;
    if (special && mode.get() == ApiMode.ESCAPED) {
      out.writeByte(ApiMode.ESCAPE).writeByte(b ^ ApiMode.ESCAPE_MASK);
    } else {
      out.writeByte(b);
    }
  }
}
