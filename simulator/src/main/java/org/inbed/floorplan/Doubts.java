package org.inbed.floorplan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.input.Names;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Signs that an import which worked may still not be what the user meant. */
final class Doubts {
  private static final int ENOUGH_DOORWAYS = 20;
  private static final double NARROWEST_DOOR_M = 0.65;
  private static final double CRACK_M = 0.3;
  private static final double APART_M = 5;
  private static final int MAX_PARTS_LISTED = 12;

  private Doubts() {}

  static List<String> aboutLayers(Drawing drawing, Set<String> wallLayers, boolean guessed) {
    List<String> doubts = new ArrayList<>();
    if (guessed && !wallLayers.isEmpty() && wallLayers.stream().noneMatch(LayerNames::isWall)) {
      doubts.add(
          "No layer is named like a wall, so %s was taken. If that is wrong, use --layers."
              .formatted(Names.quote(wallLayers.iterator().next())));
    }
    drawing
        .unread()
        .forEach(
            (layer, types) -> {
              if (wallLayers.contains(layer) || (guessed && LayerNames.isWall(layer))) {
                doubts.add(
                    "Layer %s has %s entities, which are not read. If the preview lacks walls,"
                            .formatted(Names.quote(layer), String.join(" and ", types))
                        + " export their outlines as lines.");
              }
            });
    return doubts;
  }

  /** A drawing at half size has a believable outline, but doors that nobody fits through. */
  static Optional<String> aboutDoorways(List<WallLine> doorways) {
    double[] widths =
        doorways.stream()
            .mapToDouble(WallLine::length)
            .filter(width -> width >= CRACK_M)
            .sorted()
            .toArray();
    if (widths.length < ENOUGH_DOORWAYS || widths[widths.length / 2] >= NARROWEST_DOOR_M) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The typical gap in a wall is %.2f m wide, an implausible size for a door. Check the"
                + " scale, and give a known length with --scale.",
            widths[widths.length / 2]));
  }

  static List<String> aboutFloor(List<Polygon> rooms) {
    List<Geometry> parts = FloorFinder.separateParts(rooms, APART_M);
    List<String> doubts = new ArrayList<>();
    if (parts.size() > 1) {
      doubts.add(
          "The drawing has %d separate parts. If they are floors or buildings, import one:%s"
              .formatted(
                  parts.size(),
                  parts.stream().limit(MAX_PARTS_LISTED).map(Doubts::cropTo).collect(joining())));
    }
    double floor = rooms.stream().mapToDouble(Polygon::getArea).sum();
    if (floor < parts.stream().mapToDouble(Geometry::getArea).sum() / 3) {
      doubts.add(
          "The rooms fill less than a third of the building's span. If the preview lacks some"
              + " floor, add the windows' layer to --layers, or raise --widest-opening.");
    }
    return doubts;
  }

  private static String cropTo(Geometry part) {
    Envelope box = part.getEnvelopeInternal();
    return String.format(
        Locale.ROOT,
        "\n  --crop=%d,%d,%d,%d",
        Math.round(box.getMinX() - 2),
        Math.round(box.getMinY() - 2),
        Math.round(box.getMaxX() + 2),
        Math.round(box.getMaxY() + 2));
  }
}
