package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Optional;

/** Spinel's numbers, and its frames: header, command, and for most commands a property's value. */
public final class Spinel {
  public static final int NOOP = 0;
  public static final int RESET = 1;
  public static final int GET = 2;
  public static final int SET = 3;
  public static final int IS = 6;

  public static final int LAST_STATUS = 0x00;
  public static final int PROTOCOL_VERSION = 0x01;
  public static final int NCP_VERSION = 0x02;
  public static final int CAPS = 0x05;
  public static final int HWADDR = 0x08;
  public static final int PHY_ENABLED = 0x20;
  public static final int PHY_CHAN = 0x21;
  public static final int PHY_CHAN_SUPPORTED = 0x22;
  public static final int PHY_TX_POWER = 0x25;
  public static final int MAC_LADDR = 0x34;
  public static final int MAC_SADDR = 0x35;
  public static final int MAC_PANID = 0x36;
  public static final int MAC_RAW_STREAM_ENABLED = 0x37;
  public static final int MAC_PROMISCUOUS_MODE = 0x38;
  public static final int MAC_RX_ON_WHEN_IDLE = 0x3B;
  public static final int STREAM_RAW = 0x71;
  public static final int RCP_API_VERSION = 0xB0;
  public static final int RCP_MIN_HOST_API_VERSION = 0xB1;
  public static final int RADIO_CAPS = 0x120B;

  public static final int STATUS_OK = 0;
  public static final int STATUS_WRONG_STATE = 4;
  public static final int STATUS_NO_ACK = 17;
  public static final int STATUS_CCA_FAILURE = 18;
  public static final int STATUS_FIRST_RESET = 112;
  private static final int STATUS_LAST_RESET = 127;

  /** What {@link #readPacked} gives for a number that is cut short or too long. */
  public static final int MALFORMED = -1;

  private static final int HEADER_FLAG = 0x80;
  private static final int MAX_PACKED_BYTES = 3;

  private Spinel() {}

  /** A parsed frame. {@code property} means something only for the property commands. */
  public static final class Frame {
    public final int tid;
    public final int command;
    public final int property;
    private final ByteBuf value;

    private Frame(int tid, int command, int property, ByteBuf value) {
      this.tid = tid;
      this.command = command;
      this.property = property;
      this.value = value;
    }

    /** The value, to be read from its start. */
    public ByteBuf value() {
      return value.slice();
    }

    /** An answer that repeats the property is a success. */
    int status() {
      return property == LAST_STATUS ? readPacked(value()) : STATUS_OK;
    }

    boolean isResetNotice() {
      int status = status();
      return tid == 0
          && command == IS
          && status >= STATUS_FIRST_RESET
          && status <= STATUS_LAST_RESET;
    }
  }

  public static Optional<Frame> parse(byte[] bytes) {
    if (bytes.length < 2 || (bytes[0] & 0xF0) != HEADER_FLAG) {
      return Optional.empty();
    }
    ByteBuf in = Unpooled.wrappedBuffer(bytes).skipBytes(1);
    int command = readPacked(in);
    int property = command >= GET ? readPacked(in) : 0;
    return command == MALFORMED || property == MALFORMED
        ? Optional.empty()
        : Optional.of(new Frame(bytes[0] & 0x0F, command, property, in));
  }

  /** {@code property} is left out for NOOP and RESET. */
  public static byte[] frame(int tid, int command, int property, byte... value) {
    ByteBuf out = Unpooled.buffer().writeByte(HEADER_FLAG | tid).writeBytes(packed(command));
    if (command >= GET) {
      out.writeBytes(packed(property));
    }
    return ByteBufUtil.getBytes(out.writeBytes(value));
  }

  /** Seven bits to a byte, lowest first. */
  public static byte[] packed(int... values) {
    ByteBuf out = Unpooled.buffer();
    for (int value : values) {
      int rest = value;
      for (; rest > 0x7F; rest >>>= 7) {
        out.writeByte(rest | 0x80);
      }
      out.writeByte(rest);
    }
    return ByteBufUtil.getBytes(out);
  }

  public static int readPacked(ByteBuf in) {
    int value = 0;
    for (int i = 0; i < MAX_PACKED_BYTES && in.isReadable(); i++) {
      int b = in.readUnsignedByte();
      value |= (b & 0x7F) << (7 * i);
      if (b < 0x80) {
        return value;
      }
    }
    return MALFORMED;
  }

  static byte[] u16(int value) {
    return new byte[] {(byte) value, (byte) (value >> 8)};
  }
}
