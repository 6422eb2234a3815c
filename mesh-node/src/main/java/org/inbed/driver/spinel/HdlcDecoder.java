package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import java.util.Arrays;
import java.util.List;
import org.inbed.driver.serial.FrameDecoder;

/** Yields each Spinel frame whose FCS is good. It never holds more than one frame's bytes. */
public final class HdlcDecoder extends FrameDecoder {
  private static final int MAX_FRAME_BYTES = 1300;
  private static final int FCS_BYTES = 2;

  private final byte[] frame = new byte[MAX_FRAME_BYTES + FCS_BYTES];
  private int length;
  private boolean escaped;
  private boolean skipping = true;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    while (in.isReadable()) {
      int b = in.readUnsignedByte();
      if (b == HdlcEncoder.FLAG) {
        endFrame(out);
      } else if (skipping || length == frame.length) {
        skipping = true;
        countNoise(1);
      } else if (b == HdlcEncoder.ESCAPE && !escaped) {
        escaped = true;
      } else {
        frame[length++] = (byte) (escaped ? b ^ HdlcEncoder.ESCAPE_MASK : b);
        escaped = false;
      }
    }
  }

  private void endFrame(List<Object> out) {
    int content = length - FCS_BYTES;
    if (!skipping
        && !escaped
        && content > 0
        && Crc.hdlc(frame, content)
            == ((frame[content] & 0xFF) | (frame[content + 1] & 0xFF) << 8)) {
      out.add(Arrays.copyOf(frame, content));
    } else {
      countNoise(length);
    }
    length = 0;
    escaped = false;
    skipping = false;
  }
}
