package org.inbed.driver.xbee;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.inbed.driver.serial.FrameDecoder;

/**
 * Yields each API frame's type and body, or in text mode each line without its CR. The mode is the
 * driver's to set, never guessed from the bytes.
 */
public final class XBeeDecoder extends FrameDecoder {
  private static final int MAX_FRAME_BYTES = 256;
  private static final int MAX_LINE_BYTES = 64;
  private static final int INCOMPLETE = -1;
  private static final int DAMAGED = -2;

  private final Supplier<ApiMode> mode;
  private final byte[] content = new byte[MAX_FRAME_BYTES];
  private boolean stalled;

  public XBeeDecoder(Supplier<ApiMode> mode) {
    this.mode = mode;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    ApiMode now = mode.get();
    if (now == ApiMode.TEXT) {
      decodeLine(in, out);
      return;
    }
    int start = in.readerIndex();
    int length = in.readByte() == ApiMode.START ? readFrame(in, now) : DAMAGED;
    if (length > 0) {
      out.add(Arrays.copyOf(content, length));
    } else if (length == INCOMPLETE && !stalled) {
      in.readerIndex(start);
    } else {
      // A real frame may begin inside a false one.
      in.readerIndex(start + 1);
      countNoise(1);
    }
  }

  private int readFrame(ByteBuf in, ApiMode now) {
    int length = 0;
    int sum = 0;
    for (int i = -2; i <= length; i++) {
      int b = next(in, now);
      if (b < 0) {
        return b;
      }
      if (i < 0) {
        length = length << 8 | b;
        if (length > MAX_FRAME_BYTES) {
          return DAMAGED;
        }
      } else {
        sum += b;
        if (i < length) {
          content[i] = (byte) b;
        }
      }
    }
    return length > 0 && (sum & 0xFF) == 0xFF ? length : DAMAGED;
  }

  private static int next(ByteBuf in, ApiMode now) {
    int mask = 0;
    while (in.isReadable()) {
      int b = in.readUnsignedByte();
      if (now == ApiMode.PLAIN) {
        return b;
      }
      if (b == ApiMode.START) {
        return DAMAGED;
      }
      if (b != ApiMode.ESCAPE || mask != 0) {
        return b ^ mask;
      }
      mask = ApiMode.ESCAPE_MASK;
    }
    return INCOMPLETE;
  }

  private void decodeLine(ByteBuf in, List<Object> out) {
    int length = in.bytesBefore((byte) '\r');
    int excess = Math.max(0, (length < 0 ? in.readableBytes() : length) - MAX_LINE_BYTES);
    in.skipBytes(excess);
    countNoise(excess);
    if (length >= 0) {
      byte[] line = new byte[length - excess];
      in.readBytes(line).skipBytes(1);
      out.add(line);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception {
    if (event == LINE_QUIET && actualReadableBytes() > 0) {
      stalled = true;
      channelRead(context, Unpooled.EMPTY_BUFFER);
      stalled = false;
    }
    super.userEventTriggered(context, event);
  }
}
