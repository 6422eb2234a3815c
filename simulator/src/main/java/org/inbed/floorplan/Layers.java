package org.inbed.floorplan;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.input.BadInput;
import org.inbed.input.Names;

/** A drawing's layers: what each holds, which ones the user means, and which look like walls. */
final class Layers {
  private static final int MAX_LISTED = 40;

  /** The lines on one layer, with their length in the drawing's unit. */
  record Layer(String name, int lines, double length, boolean hidden) {}

  private final Map<String, Layer> byName = new TreeMap<>();

  Layers(Drawing drawing) {
    for (Stroke stroke : drawing.strokes()) {
      add(drawing, stroke.layer(), 1, stroke.length());
    }
    drawing.symbols().forEach(symbol -> add(drawing, symbol.layer(), 0, 0));
    drawing.unread().keySet().forEach(layer -> add(drawing, layer, 0, 0));
  }

  private void add(Drawing drawing, String name, int lines, double length) {
    byName.merge(
        name,
        new Layer(name, lines, length, drawing.hiddenLayers().contains(name)),
        (old, more) -> new Layer(name, old.lines() + lines, old.length() + length, old.hidden()));
  }

  Collection<Layer> all() {
    return byName.values();
  }

  /** The layers that an option names: in any letter case, and with * for any text. */
  Set<String> named(List<String> wanted, String option) {
    Set<String> found = new TreeSet<>();
    for (String typed : wanted) {
      String name = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
      Predicate<String> fits = glob(name);
      List<String> matches = matching(layer -> fits.test(layer.name()));
      if (matches.isEmpty()) {
        matches = matching(layer -> fits.test(LayerNames.ownName(layer.name())));
      }
      if (matches.isEmpty()) {
        throw BadInput.in(
            option,
            "nothing is drawn on a layer " + Names.quote(name),
            "Choose from: " + byName.keySet().stream().limit(MAX_LISTED).collect(joining(", ")));
      }
      found.addAll(matches);
    }
    return found;
  }

  /** Layers that are named like walls, or else the one with the most line that could be walls. */
  Set<String> guessWalls() {
    Predicate<Layer> drawn = layer -> layer.length() > 0;
    Predicate<Layer> shown = drawn.and(layer -> !layer.hidden());
    for (Predicate<Layer> among : List.of(shown, drawn)) {
      List<String> walls = matching(among.and(layer -> LayerNames.isWall(layer.name())));
      if (!walls.isEmpty()) {
        return new TreeSet<>(walls);
      }
    }
    Predicate<Layer> likely = shown.and(layer -> !LayerNames.isSurelyNoWall(layer.name()));
    return all().stream()
        .filter(all().stream().anyMatch(likely) ? likely : drawn)
        .max(comparingDouble(Layer::length))
        .map(layer -> Set.of(layer.name()))
        .orElse(Set.of());
  }

  private List<String> matching(Predicate<Layer> test) {
    return all().stream().filter(test).map(Layer::name).toList();
  }

  private static Predicate<String> glob(String name) {
    String regex = Arrays.stream(name.split("\\*", -1)).map(Pattern::quote).collect(joining(".*"));
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
        .asMatchPredicate();
  }
}
