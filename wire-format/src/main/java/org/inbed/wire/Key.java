package org.inbed.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.random.RandomGenerator;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.jspecify.annotations.Nullable;

/** A 128-bit secret. It does not show itself in logs. */
public final class Key {
  public static final int BYTES = 16;

  private final byte[] bytes;

  public Key(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("a key is 32 hexadecimal digits");
    }
    this.bytes = bytes.clone();
  }

  public static Key fromHex(String hex) {
    return new Key(HexFormat.of().parseHex(hex));
  }

  public static Key random(RandomGenerator random) {
    return new Key(
        ByteBuffer.allocate(BYTES).putLong(random.nextLong()).putLong(random.nextLong()).array());
  }

  /** HKDF-SHA256 with no salt; the info is the label and then the number in four bytes. */
  public Key derive(String label, int number) {
    byte[] info =
        ByteBuffer.allocate(label.length() + 4)
            .put(label.getBytes(US_ASCII))
            .putInt(number)
            .array();
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(bytes, null, info));
    byte[] derived = new byte[BYTES];
    hkdf.generateBytes(derived, 0, BYTES);
    return new Key(derived);
  }

  /** From a mesh key: the link key of the wearable with this pseudonym. */
  public Key wearableKey(int pseudonym) {
    return derive("inbed link", pseudonym);
  }

  /** From a mesh key: what shows that this device owns this pseudonym. */
  public int badge(int pseudonym, int device) {
    return ByteBuffer.wrap(derive("inbed badge", pseudonym << 16 | device).bytes).getInt();
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public String hex() {
    return HexFormat.of().formatHex(bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && MessageDigest.isEqual(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return "Key(hidden)";
  }
}
