package org.inbed.store;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Constants are stored by name, in lower case. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A name that this release does not know reads as {@code fallback}. */
  static <E extends Enum<E>> E parse(@Nullable String label, E fallback) {
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(label)) {
        return constant;
      }
    }
    return fallback;
  }
}
