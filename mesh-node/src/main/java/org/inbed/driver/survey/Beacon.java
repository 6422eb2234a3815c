package org.inbed.driver.survey;

import java.nio.ByteBuffer;
import java.util.Optional;

/** What the sending end of a survey broadcasts. Its number shows how many were lost. */
record Beacon(int number) {
  /** "SVY" and the format's version. */
  private static final int MAGIC = 0x53565901;

  private static final int BYTES = 8;

  byte[] encode() {
    return ByteBuffer.allocate(BYTES).putInt(MAGIC).putInt(number).array();
  }

  static Optional<Beacon> decode(byte[] payload) {
    ByteBuffer in = ByteBuffer.wrap(payload);
    return payload.length >= BYTES && in.getInt() == MAGIC
        ? Optional.of(new Beacon(in.getInt()))
        : Optional.empty();
  }
}
