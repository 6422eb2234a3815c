package org.inbed.wire;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A frame's clear header, and the only place that knows where its fields sit.
 *
 * @param keyId the low byte of the key's epoch
 * @param session 48 random bits, drawn at every start. No stored counter enters the nonce, so a
 *     lost or restored state file cannot repeat one
 * @param counter 24 bits, counting the session's frames
 * @param pseudonym the wearable that a {@link FrameType#TO_WEARABLE} frame is for; else 0
 */
public record Envelope(FrameType type, int keyId, long session, int counter, int pseudonym) {
  public static final int MAX_FRAME_BYTES = 100;
  public static final int MAX_COUNTER = 0xFF_FFFF;
  public static final long SESSION_MASK = 0xFFFF_FFFF_FFFFL;
  private static final int SHARED_BYTES = 11;

  /** The header, or null if the frame has no known type or an impossible length. */
  public static @Nullable Envelope of(byte[] frame) {
    FrameType type = frame.length == 0 ? null : FrameType.of(frame[0]);
    if (type == null
        || frame.length < type.headerBytes() + Ccm.TAG_BYTES
        || frame.length > MAX_FRAME_BYTES) {
      return null;
    }
    int pseudonym = type == FrameType.TO_WEARABLE ? (int) read(frame, SHARED_BYTES, 2) : 0;
    return new Envelope(
        type, frame[1] & 0xFF, read(frame, 2, 6), (int) read(frame, 8, 3), pseudonym);
  }

  /** Source and destination are the MAC's short addresses; both are authenticated. */
  public byte[] seal(Ccm cipher, int source, int destination, byte[] body) {
    if (body.length > type.maxBodyBytes()) {
      throw new IllegalArgumentException("a body of " + body.length + " bytes does not fit");
    }
    byte[] header = header();
    return cipher.seal(nonce(header, source), associated(header, destination), header, body);
  }

  /** The body of the frame that this header came from, or null if it is not authentic. */
  public byte @Nullable [] open(Ccm cipher, int source, int destination, byte[] frame) {
    return cipher.open(
        nonce(frame, source), associated(frame, destination), frame, type.headerBytes());
  }

  /** How a confirmation names this frame. */
  public int echo() {
    return (int) session ^ counter;
  }

  private byte[] header() {
    byte[] header = new byte[type.headerBytes()];
    header[0] = (byte) type.code();
    header[1] = (byte) keyId;
    write(header, 2, 6, session);
    write(header, 8, 3, counter);
    write(header, SHARED_BYTES, header.length - SHARED_BYTES, pseudonym);
    return header;
  }

  private static byte[] nonce(byte[] frame, int source) {
    return extended(frame, SHARED_BYTES, source);
  }

  private byte[] associated(byte[] frame, int destination) {
    return extended(frame, type.headerBytes(), destination);
  }

  private static byte[] extended(byte[] frame, int length, int address) {
    byte[] bytes = Arrays.copyOf(frame, length + 2);
    write(bytes, length, 2, address);
    return bytes;
  }

  private static long read(byte[] bytes, int offset, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = value << 8 | (bytes[offset + i] & 0xFF);
    }
    return value;
  }

  private static void write(byte[] bytes, int offset, int length, long value) {
    for (int i = 0; i < length; i++) {
      bytes[offset + i] = (byte) (value >>> (8 * (length - 1 - i)));
    }
  }
}
