package org.inbed.integration;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Locale;

/** The word by which a hospital's systems tell this ward from the others. */
public final class WardLabel {
  public static final int MAX_LENGTH = 64;

  private WardLabel() {}

  /** Such as {@code nephrology-3} for "Néphrology 3". Safe as a level of an MQTT topic. */
  public static String of(String wardName) {
    String plain =
        Normalizer.normalize(wardName.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
            .replaceAll("(?<=[a-z])\\p{M}+", "");
    String words =
        Normalizer.normalize(plain, Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-");
    String label = CharMatcher.is('-').trimFrom(Ascii.truncate(words, MAX_LENGTH, ""));
    return label.isEmpty() ? "ward" : label;
  }

  public static boolean isValid(String label) {
    return label.matches("[\\p{L}\\p{M}\\p{N}_.-]{1," + MAX_LENGTH + "}");
  }
}
