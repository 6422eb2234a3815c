package org.inbed.store;

import org.inbed.operator.Refused;

/** Limits on the names that people type. */
final class Texts {
  private Texts() {}

  static String check(String what, String text, int min, int max) {
    int length = text.codePointCount(0, text.length());
    if (length > max || (min > 0 && text.isBlank())) {
      throw new Refused("%s must have %d to %d characters.".formatted(what, min, max));
    }
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new Refused(what + " must be one line of text.");
    }
    return text;
  }
}
