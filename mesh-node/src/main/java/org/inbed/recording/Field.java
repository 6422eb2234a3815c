package org.inbed.recording;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.inbed.input.Column;

/** A column of a recording, found by any of its names in a file's header or in a stream's. */
record Field(Column column, List<String> names) {
  static Field named(String... names) {
    List<String> all = List.of(names);
    String[] aliases = all.subList(1, all.size()).toArray(String[]::new);
    return new Field(Column.optional(names[0], aliases), all);
  }

  String name() {
    return names.get(0);
  }

  /** Its place in a stream's header, or -1. */
  int indexIn(List<String> header) {
    List<String> plainHeader = header.stream().map(Field::plain).toList();
    return names.stream()
        .mapToInt(name -> plainHeader.indexOf(plain(name)))
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]", "");
  }
}
