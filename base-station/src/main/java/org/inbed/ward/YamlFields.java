package org.inbed.ward;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inbed.input.Durations;
import org.inbed.input.Numbers;

/** Keys with their values already spelt as YAML, in the order that they were put. */
final class YamlFields {
  private static final Pattern PLAIN =
      Pattern.compile("\\p{L}([\\p{L}\\p{N}_.' /-]*[\\p{L}\\p{N}])?");

  /** What other YAML readers would take for something else than text. */
  private static final Pattern RESERVED = Pattern.compile("(?i)true|false|yes|no|on|off|y|n|null");

  private final Path folder;
  private final List<String> pairs = new ArrayList<>();

  YamlFields(Path folder) {
    this.folder = folder;
  }

  /** An empty {@link Optional} is left out. */
  void put(String key, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> put(key, present));
    } else {
      pairs.add(key + ": " + spell(value));
    }
  }

  void putUnless(Object usual, String key, Object value) {
    if (!value.equals(usual)) {
      put(key, value);
    }
  }

  List<String> pairs() {
    return pairs;
  }

  String spell(Object value) {
    if (value instanceof YamlFields fields) {
      return "{" + String.join(", ", fields.pairs) + "}";
    } else if (value instanceof List<?> list) {
      return list.stream().map(this::spell).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Double number) {
      return Numbers.format(number);
    } else if (value instanceof Duration duration) {
      boolean wholeMillis = duration.toNanos() % 1_000_000 == 0;
      return wholeMillis
          ? Durations.format(duration)
          : Numbers.format(duration.toNanos() / 1e6) + "ms";
    } else if (value instanceof Enum<?> constant) {
      return text(constant.name().toLowerCase(Locale.ROOT));
    } else if (value instanceof Path file) {
      return text(folder.relativize(file.toAbsolutePath()).toString());
    }
    return value instanceof String string ? text(string) : value.toString();
  }

  static String text(String text) {
    if (PLAIN.matcher(text).matches() && !RESERVED.matcher(text).matches()) {
      return text;
    }
    var quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      int type = Character.getType(c);
      if (c == '"' || c == '\\') {
        quoted.append('\\').appendCodePoint(c);
      } else if (type == Character.CONTROL
          || type == Character.SURROGATE
          || c == 0xA0
          || c == 0x2028
          || c == 0x2029
          || c == 0xFEFF
          || c == 0xFFFE
          || c == 0xFFFF) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
      } else {
        quoted.appendCodePoint(c);
      }
    }
    return quoted.append('"').toString();
  }
}
