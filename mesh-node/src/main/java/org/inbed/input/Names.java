package org.inbed.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Compares the names that people type with the ones that we know. */
public final class Names {
  private static final int QUOTED_CHARS = 60;
  private static final char DOTLESS_I = 0x131;

  private Names() {}

  /** Only the letters and digits, in plain lower case: "Distance (m)" equals "distance_m". */
  static String fold(String name) {
    var folded = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replace(DOTLESS_I, 'i')
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(folded::appendCodePoint);
    return folded.toString();
  }

  /** The known name that was most likely meant, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String folded = fold(typed.substring(0, Math.min(typed.length(), QUOTED_CHARS)));
    return known.stream()
        .filter(name -> resembles(folded, fold(name)))
        .min(Comparator.comparingInt(name -> distance(folded, fold(name))));
  }

  /** A mend that suggests the nearest known name, or else lists them all. */
  public static String suggest(String typed, Collection<String> known) {
    return nearest(typed, known)
        .map(name -> "Write '" + name + "' if you meant that")
        .orElseGet(() -> "Use one of: " + String.join(", ", known));
  }

  /** A user's text made fit for a one-line message. */
  public static String quote(String text) {
    String start = text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  private static boolean resembles(String typed, String name) {
    boolean contained =
        Math.min(typed.length(), name.length()) >= 3
            && (name.contains(typed) || typed.contains(name));
    return contained || distance(typed, name) <= Math.max(1, name.length() / 3);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
