package org.inbed.console.http;

import java.util.List;
import java.util.Locale;

/** Enum constants as the API spells them. */
public final class Words {
  private Words() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String field, String word) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> words = all.stream().map(Words::of).toList();
    if (!words.contains(word)) {
      throw HttpError.badRequest(
          "'" + field + "' must be one of: " + String.join(", ", words) + ".");
    }
    return all.get(words.indexOf(word));
  }
}
