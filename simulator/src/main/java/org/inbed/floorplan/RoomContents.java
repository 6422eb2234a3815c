package org.inbed.floorplan;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.floorplan.drawing.Drawing;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;

/** Gives rooms the names that are written in them, and the beds that are drawn in them. */
final class RoomContents {
  private static final int MAX_NAME_CHARS = 100;

  /** Beds whose centres are closer than this are one bed, drawn in parts. */
  private static final double SAME_BED_M = 0.7;

  private final Drawing drawing;
  private final Scale scale;
  private final List<Space> rooms;
  private final STRtree index = new STRtree();

  RoomContents(Drawing drawing, Scale scale, List<Space> unsorted) {
    this.drawing = drawing;
    this.scale = scale;
    // In reading order, so that neighbours get neighbouring numbers.
    rooms =
        unsorted.stream()
            .sorted(
                Comparator.<Space>comparingDouble(room -> -Math.rint(box(room).getMaxY() / 2))
                    .thenComparingDouble(room -> box(room).getMinX()))
            .toList();
    IntStream.range(0, rooms.size()).forEach(i -> index.insert(box(rooms.get(i)), i));
  }

  /** With no {@code bedLayers}, beds are known by the names of their layers and blocks. */
  List<Space> furnished(Set<String> bedLayers, Envelope crop, Consumer<String> warn) {
    Map<Integer, List<Coordinate>> beds = new HashMap<>();
    for (Coordinate bed : beds(bedLayers)) {
      Optional<Integer> room = roomAt(bed);
      room.ifPresent(i -> beds.computeIfAbsent(i, unused -> new ArrayList<>()).add(bed));
      if (room.isEmpty() && crop.contains(bed)) {
        warn.accept("A bed lies in no room and was left out. Compare the preview with the plan.");
      }
    }
    Map<Integer, Drawing.Label> labels = bestLabels();
    Set<String> used = new HashSet<>();
    List<Space> result = new ArrayList<>();
    for (int i = 0; i < rooms.size(); i++) {
      Drawing.Label label = labels.get(i);
      Space room = rooms.get(i);
      String name = room.name().isEmpty() && label != null ? label.text() : room.name();
      result.add(new Space(unique(name, used), room.outline(), beds.getOrDefault(i, List.of())));
    }
    return result;
  }

  private static String unique(String wanted, Set<String> used) {
    String stem = wanted.substring(0, Math.min(wanted.length(), MAX_NAME_CHARS)).strip();
    String name = stem.isEmpty() ? "Area 1" : stem;
    for (int n = 2; !used.add(name); n++) {
      name = stem.isEmpty() ? "Area " + n : stem + " (" + n + ")";
    }
    return name;
  }

  /** A room's name is its largest text, unless that is a measurement or on a hidden layer. */
  private Map<Integer, Drawing.Label> bestLabels() {
    Map<Integer, Drawing.Label> best = new HashMap<>();
    for (Drawing.Label label : drawing.labels()) {
      boolean measurement = label.text().matches("(?i).*\\d\\s*(m[2²]|[mc]?m\\b|['\"]).*");
      boolean wordOrNumber = label.text().matches(".*(\\p{L}{2}|\\p{IsHan}).*|\\p{L}?-?\\d{3,4}");
      if (wordOrNumber && !measurement && !drawing.hiddenLayers().contains(label.layer())) {
        roomAt(scale.metres(label.at()))
            .ifPresent(i -> best.merge(i, label, (a, b) -> b.height() > a.height() ? b : a));
      }
    }
    return best;
  }

  private List<Coordinate> beds(Set<String> layers) {
    Map<String, Boolean> known = new HashMap<>();
    Predicate<String> named = name -> known.computeIfAbsent(name, LayerNames::isBed);
    Stream<Drawing.Symbol> outlines =
        drawing.outlines().stream()
            .map(
                outline -> {
                  var box = new Envelope();
                  outline.edges().forEach(edge -> box.expandToInclude(edge.box()));
                  return new Drawing.Symbol(outline.layer(), "", box);
                });
    var seen = new Quadtree();
    List<Coordinate> beds = new ArrayList<>();
    for (Drawing.Symbol symbol : Stream.concat(drawing.symbols().stream(), outlines).toList()) {
      boolean chosen =
          layers.isEmpty()
              ? named.test(symbol.layer()) || named.test(symbol.name())
              : layers.contains(symbol.layer());
      double size = symbol.box().maxExtent() * scale.metresPerUnit();
      if (chosen && (size == 0 || (size >= 1.2 && size <= 2.8))) {
        Coordinate at = scale.metres(symbol.box().centre());
        var around = new Envelope(at);
        around.expandBy(SAME_BED_M);
        List<?> near = seen.query(around);
        if (near.stream().noneMatch(other -> at.distance((Coordinate) other) < SAME_BED_M)) {
          seen.insert(around, at);
          beds.add(at);
        }
      }
    }
    return beds;
  }

  /** The smallest room that holds a spot. */
  private Optional<Integer> roomAt(Coordinate spot) {
    List<?> near = index.query(new Envelope(spot));
    return near.stream()
        .map(Integer.class::cast)
        .filter(
            i ->
                PointLocation.isInRing(
                    spot, rooms.get(i).outline().getExteriorRing().getCoordinates()))
        .min(comparingDouble(i -> rooms.get(i).outline().getArea()));
  }

  private static Envelope box(Space room) {
    return room.outline().getEnvelopeInternal();
  }
}
