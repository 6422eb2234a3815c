package org.inbed.daemon.node;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.inbed.wire.Key;

/**
 * A state file: {@code INBEDST1}, eight bytes that name its owner, the role's state, and a CRC-32
 * of all that. The owner matters because another device's state holds keys that would mislead.
 */
public final class StateFormat {
  public static final String FILE_NAME = "node.state";

  private static final byte[] MAGIC = "INBEDST1".getBytes(US_ASCII);
  private static final int HEADER_BYTES = 16;
  private static final int MAX_BYTES = 1 << 20;

  private final long owner;

  /** The file is there, but its content cannot be used. */
  static final class Unusable extends IOException {
    private static final long serialVersionUID = 1L;

    Unusable(String why) {
      super(why);
    }
  }

  public StateFormat(int device, Key deviceKey) {
    owner = ByteBuffer.wrap(deviceKey.derive("inbed state", device).bytes()).getLong();
  }

  byte[] encode(byte[] state) {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + state.length + Integer.BYTES);
    out.put(MAGIC).putLong(owner).put(state);
    return out.putInt(checksum(out.array(), out.position())).array();
  }

  public byte[] read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES);
    }
    int end = bytes.length - Integer.BYTES;
    if (end < HEADER_BYTES || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw new Unusable("is damaged (check the SD card)");
    }
    if (!Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length))) {
      throw new Unusable("is from a newer release");
    }
    if (ByteBuffer.wrap(bytes).getLong(MAGIC.length) != owner) {
      throw new Unusable("belongs to a device with other keys");
    }
    return Arrays.copyOfRange(bytes, HEADER_BYTES, end);
  }

  private static int checksum(byte[] bytes, int length) {
    var crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
