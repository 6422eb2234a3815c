package org.inbed.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.inbed.operator.Refused;

/** Argon2id hashes in the PHC string format, which carries its own costs so that they can rise. */
public final class Passwords {
  static final int MIN_LENGTH = 10;
  static final int MAX_LENGTH = 200;

  private static final int MEMORY_KIB = 19_456;
  private static final int PASSES = 2;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final Pattern PHC =
      Pattern.compile(
          "\\$argon2id\\$v=19\\$m=(\\d{1,6}),t=(\\d{1,2}),p=(\\d)\\$([A-Za-z0-9+/]+)\\$([A-Za-z0-9+/]{43})");

  /** Matches no password, and takes as long to say so as a real hash. */
  public static final String NONE = format(new byte[SALT_BYTES], new byte[HASH_BYTES]);

  private Passwords() {}

  /** Throws {@link Refused} for a password that is too short or too long. */
  public static String hash(String password) {
    int length = password.codePointCount(0, password.length());
    if (length < MIN_LENGTH || length > MAX_LENGTH) {
      throw new Refused(
          "A password must have " + MIN_LENGTH + " to " + MAX_LENGTH + " characters.");
    }
    byte[] salt = Secrets.bytes(SALT_BYTES);
    return format(salt, derive(password, salt, MEMORY_KIB, PASSES, 1));
  }

  static boolean matches(String password, String hash) {
    Matcher parts = PHC.matcher(hash);
    return parts.matches()
        && MessageDigest.isEqual(
            Base64.getDecoder().decode(parts.group(5)),
            derive(
                password,
                Base64.getDecoder().decode(parts.group(4)),
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3))));
  }

  private static byte[] derive(String password, byte[] salt, int memoryKib, int passes, int lanes) {
    var generator = new Argon2BytesGenerator();
    generator.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withSalt(salt)
            .withMemoryAsKB(memoryKib)
            .withIterations(passes)
            .withParallelism(lanes)
            .build());
    byte[] hash = new byte[HASH_BYTES];
    // Keyboards differ in how they compose an accented letter.
    generator.generateBytes(
        Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
    return hash;
  }

  private static String format(byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m="
        + MEMORY_KIB
        + ",t="
        + PASSES
        + ",p=1$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(hash);
  }
}
