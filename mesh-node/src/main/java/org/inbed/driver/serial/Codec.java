package org.inbed.driver.serial;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.function.Consumer;

/** Runs one Netty codec on plain bytes, for one thread. A serial port is no Netty transport. */
public final class Codec {
  /** A pooled allocator would reserve megabytes for frames of a hundred bytes. */
  public static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);

  private final EmbeddedChannel channel;

  public Codec(ChannelHandler handler) {
    channel = new EmbeddedChannel(handler);
    channel.config().setAllocator(HEAP);
  }

  public byte[] encode(byte[] frame) {
    channel.writeOutbound((Object) frame);
    ByteBuf wire = channel.readOutbound();
    try {
      return ByteBufUtil.getBytes(wire);
    } finally {
      wire.release();
    }
  }

  public void decode(byte[] bytes, int count, Consumer<byte[]> frames) {
    channel.writeInbound(Unpooled.copiedBuffer(bytes, 0, count));
    drain(frames);
  }

  /** Lets the decoder give up on a frame whose end never came. */
  public void quiet(Consumer<byte[]> frames) {
    channel.pipeline().fireUserEventTriggered(FrameDecoder.LINE_QUIET);
    drain(frames);
  }

  private void drain(Consumer<byte[]> frames) {
    for (byte[] frame = channel.readInbound(); frame != null; frame = channel.readInbound()) {
      frames.accept(frame);
    }
  }
}
