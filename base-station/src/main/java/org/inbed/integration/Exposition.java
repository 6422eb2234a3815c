package org.inbed.integration;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prometheus's text format, with the ward's label on every sample. */
final class Exposition {
  /** A metric. Its name lacks the prefix {@code inbed_}. */
  record Family(String name, String type, String help) {
    static Family gauge(String name, String help) {
      return new Family(name, "gauge", help);
    }

    static Family counter(String name, String help) {
      return new Family(name + "_total", "counter", help);
    }
  }

  private final String ward;

  /** The format wants each family's samples together, in whatever order they were added. */
  private final Map<Family, StringBuilder> families = new LinkedHashMap<>();

  Exposition(String ward) {
    this.ward = ward;
  }

  /** Labels come as name, value, name, value. An unknown value gives no sample. */
  void add(Family family, @Nullable Number value, Object... labels) {
    addPart(family, "", value, labels);
  }

  /** For the {@code _bucket}, {@code _sum} and {@code _count} of a histogram or summary. */
  void addPart(Family family, String suffix, @Nullable Number value, Object... labels) {
    if (value == null) {
      return;
    }
    StringBuilder out = families.computeIfAbsent(family, Exposition::heading);
    out.append("inbed_").append(family.name()).append(suffix).append("{ward=").append(quote(ward));
    for (int i = 0; i < labels.length; i += 2) {
      out.append(',').append(labels[i]).append('=').append(quote(labels[i + 1]));
    }
    out.append("} ").append(value.toString().replace("Infinity", "Inf")).append('\n');
  }

  String text() {
    return String.join("", families.values());
  }

  private static StringBuilder heading(Family family) {
    return new StringBuilder(
        "# HELP inbed_%1$s %2$s\n# TYPE inbed_%1$s %3$s\n"
            .formatted(family.name(), family.help(), family.type()));
  }

  private static String quote(Object value) {
    String text = value instanceof Enum<?> constant ? MqttPayloads.label(constant) : "" + value;
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
