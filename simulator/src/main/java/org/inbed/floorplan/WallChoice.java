package org.inbed.floorplan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.input.Names;

/** Which layers hold walls and what those are made of, from the options or else from names. */
final class WallChoice {
  private final Set<String> layers = new TreeSet<>();
  private final Map<String, Fabric> ordered = new HashMap<>();
  private final Map<String, Fabric> byLayer = new HashMap<>();
  private final Map<String, Optional<Fabric>> byProperty = new HashMap<>();
  private final Consumer<String> warn;

  WallChoice(Layers all, ImportOptions options, Consumer<String> warn) {
    this.warn = warn;
    layers.addAll(
        options.layers.isEmpty() ? all.guessWalls() : all.named(options.layers, "--layers"));
    Optional<Fabric> forAll = Optional.empty();
    for (String rule : options.materials) {
      int split = rule.lastIndexOf('=');
      Fabric fabric = Fabric.ofOption(rule.substring(split + 1));
      if (split < 0) {
        forAll = Optional.of(fabric);
      } else {
        all.named(List.of(rule.substring(0, split)), "--material")
            .forEach(layer -> ordered.put(layer, fabric));
      }
    }
    layers.addAll(ordered.keySet());
    for (String layer : layers) {
      Fabric usual = forAll.orElse(Fabric.UNKNOWN);
      Fabric guess = LayerNames.material(layer).flatMap(Fabric::parse).orElse(usual);
      byLayer.put(layer, ordered.getOrDefault(layer, guess));
    }
  }

  Set<String> layers() {
    return layers;
  }

  Fabric fabricOf(String layer) {
    return byLayer.getOrDefault(layer, Fabric.UNKNOWN);
  }

  Fabric fabricOf(Stroke stroke) {
    String own = stroke.material();
    Fabric ofLayer = fabricOf(stroke.layer());
    return own == null || ordered.containsKey(stroke.layer())
        ? ofLayer
        : byProperty.computeIfAbsent(own, this::understand).orElse(ofLayer);
  }

  private Optional<Fabric> understand(String material) {
    Optional<Fabric> fabric =
        Fabric.parse(material).or(() -> LayerNames.material(material).flatMap(Fabric::parse));
    if (fabric.isEmpty()) {
      warn.accept("Material " + Names.quote(material) + " is not known; the layer's is used.");
    }
    return fabric;
  }
}
