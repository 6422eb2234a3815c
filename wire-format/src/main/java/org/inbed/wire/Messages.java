package org.inbed.wire;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.jspecify.annotations.Nullable;

/** Reading messages, and the numbers in them that the schema cannot state. */
public final class Messages {
  public static final int BASE = 0;
  public static final int NO_ROUTE = 16_383;
  public static final int MAX_HOPS = 120;

  /** The longest statement that still fits a frame at every hop. */
  public static final int MAX_STATEMENT_BYTES = 55;

  /** The longest order that still fits a frame once sealed. */
  public static final int MAX_ORDER_BYTES = 48;

  private Messages() {}

  /** The message, or null if the bytes are none. */
  public static <T> @Nullable T parse(Parser<T> parser, byte[] bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      return null;
    }
  }

  /** What was signed; the empty statement if it cannot be read. */
  public static Statement statement(Signed signed) {
    try {
      return Statement.parseFrom(signed.getStatement());
    } catch (InvalidProtocolBufferException e) {
      return Statement.getDefaultInstance();
    }
  }

  /**
   * How keepers name an alarm; never 0. It covers every signed byte, so a forgery cannot take its
   * place.
   */
  public static long fingerprint(Signed signed) {
    byte[] bytes =
        ByteBuffer.allocate(12 + signed.getStatement().size())
            .putInt(signed.getDevice())
            .putLong(signed.getTag())
            .put(signed.getStatement().toByteArray())
            .array();
    var sha = new SHA256Digest();
    sha.update(bytes, 0, bytes.length);
    byte[] digest = new byte[sha.getDigestSize()];
    sha.doFinal(digest, 0);
    return ByteBuffer.wrap(digest).getLong() | 1;
  }

  /** An RSSI as messages hold it: in -dBm, in one byte. */
  public static int packRssi(int dbm) {
    return Math.max(0, Math.min(127, -dbm));
  }
}
