package org.inbed.ward;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The loss per crossing of each wall material: the built-in figures, and a ward's own. */
public record Materials(Map<String, Double> overrides) {
  /** What an imported wall is made of when its drawing does not say. */
  public static final String UNKNOWN = "unknown";

  public static final Materials DEFAULTS = new Materials(Map.of());

  /** Planning figures for 2.4 GHz, not measurements. That for lead is a guess. */
  private static final Map<String, Double> BUILT_IN =
      Map.of(
          "drywall",
          3.0,
          "glass",
          3.0,
          "wood",
          4.0,
          "brick",
          10.0,
          "concrete",
          12.0,
          "metal",
          19.0,
          "lead",
          30.0);

  public Materials {
    overrides = Collections.unmodifiableMap(new TreeMap<>(overrides));
  }

  public List<String> names() {
    return Stream.concat(BUILT_IN.keySet().stream(), overrides.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public double lossDb(String material) {
    Double loss =
        overrides.containsKey(material) ? overrides.get(material) : BUILT_IN.get(material);
    if (loss == null) {
      throw new IllegalArgumentException("no material " + material);
    }
    return loss;
  }

  public Materials with(String material, double lossDb) {
    Map<String, Double> more = new TreeMap<>(overrides);
    more.put(material, lossDb);
    return new Materials(more);
  }
}
