package org.inbed.wire.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** An unsecured data frame between short addresses of one PAN, or an ACK. */
public final class MacFrame {
  /** Frame control, sequence number, PAN, two addresses and the FCS. */
  public static final int DATA_OVERHEAD_BYTES = 11;

  static final int FCS_BYTES = 2;
  private static final int ACK_BYTES = 5;
  private static final int BROADCAST = 0xFFFF;
  private static final int TYPE_MASK = 0x0007;
  private static final int ACK_CONTROL = 0x0002;
  private static final int DATA_CONTROL = 0x8841;
  private static final int ACK_REQUEST = 0x0020;

  /** Frame pending, ACK request and the 2006 version change nothing in the layout. */
  private static final int FREE_BITS = 0x1030;

  private static final byte[] NO_PAYLOAD = {};

  private final boolean ack;
  private final int sequence;
  private final int panId;
  private final int source;
  private final int destination;
  private final byte[] payload;

  private MacFrame(
      boolean ack, int sequence, int panId, int source, int destination, byte[] payload) {
    this.ack = ack;
    this.sequence = sequence;
    this.panId = panId;
    this.source = source;
    this.destination = destination;
    this.payload = payload;
  }

  /** The payload is shared, not copied. */
  public static MacFrame data(
      int sequence, int panId, int source, int destination, byte[] payload) {
    return new MacFrame(false, sequence, panId, source, destination, payload);
  }

  /** An ACK has no PAN and no addresses; they read as -1. */
  public static MacFrame ack(int sequence) {
    return new MacFrame(true, sequence, -1, -1, -1, NO_PAYLOAD);
  }

  /** Reads a frame without its FCS. Empty if it is cut short or of another kind. */
  static Optional<MacFrame> parse(ByteBuffer frame) {
    frame.order(ByteOrder.LITTLE_ENDIAN);
    if (frame.remaining() < ACK_BYTES - FCS_BYTES) {
      return Optional.empty();
    }
    int control = frame.getChar();
    int sequence = frame.get() & 0xFF;
    if ((control & TYPE_MASK) == ACK_CONTROL) {
      return Optional.of(ack(sequence));
    }
    if ((control & ~FREE_BITS) != DATA_CONTROL
        || frame.remaining() < DATA_OVERHEAD_BYTES - ACK_BYTES) {
      return Optional.empty();
    }
    int panId = frame.getChar();
    int destination = frame.getChar();
    int source = frame.getChar();
    var payload = new byte[frame.remaining()];
    frame.get(payload);
    return Optional.of(data(sequence, panId, source, destination, payload));
  }

  /** The bytes on the air, FCS included. A unicast asks for an ACK. */
  public byte[] toPsdu() {
    ByteBuffer out = ByteBuffer.allocate(psduBytes()).order(ByteOrder.LITTLE_ENDIAN);
    if (ack) {
      out.putChar((char) ACK_CONTROL).put((byte) sequence);
    } else {
      out.putChar((char) (destination == BROADCAST ? DATA_CONTROL : DATA_CONTROL | ACK_REQUEST));
      out.put((byte) sequence).putChar((char) panId);
      out.putChar((char) destination).putChar((char) source).put(payload);
    }
    return out.putChar(checksum(out.slice(0, out.position()))).array();
  }

  /** The FCS of the buffer's remaining bytes. */
  static char checksum(ByteBuffer bytes) {
    int crc = 0;
    for (int i = bytes.position(); i < bytes.limit(); i++) {
      crc ^= bytes.get(i) & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * 0x8408);
      }
    }
    return (char) crc;
  }

  public int psduBytes() {
    return ack ? ACK_BYTES : DATA_OVERHEAD_BYTES + payload.length;
  }

  public boolean isAck() {
    return ack;
  }

  public int sequence() {
    return sequence;
  }

  public int panId() {
    return panId;
  }

  public int source() {
    return source;
  }

  public int destination() {
    return destination;
  }

  public byte[] payload() {
    return payload;
  }
}
