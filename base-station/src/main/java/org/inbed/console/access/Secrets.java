package org.inbed.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.SecureRandom;
import java.util.Base64;

/** Random secrets, of which only digests are stored. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int SECRET_BYTES = 24;

  private Secrets() {}

  public static String fresh() {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(SECRET_BYTES));
  }

  static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** Comparing digests tells a timing attack nothing about the secret. */
  static String digest(String secret) {
    return Hashing.sha256().hashString(secret, UTF_8).toString();
  }
}
