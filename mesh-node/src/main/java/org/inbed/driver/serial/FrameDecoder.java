package org.inbed.driver.serial;

import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.concurrent.atomic.AtomicLong;

/** Cuts a serial byte stream into frames ({@code byte[]}), and counts what it has to drop. */
public abstract class FrameDecoder extends ByteToMessageDecoder {
  /** The user event which says that no byte has come for a while. */
  public static final Object LINE_QUIET = new Object();

  private final AtomicLong noiseBytes = new AtomicLong();

  /** Bytes that were part of no good frame. Any thread may ask. */
  public final long noiseBytes() {
    return noiseBytes.get();
  }

  protected final void countNoise(int bytes) {
    noiseBytes.addAndGet(bytes);
  }
}
