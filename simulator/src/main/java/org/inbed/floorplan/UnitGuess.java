package org.inbed.floorplan;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.floorplan.drawing.Unit;
import org.locationtech.jts.geom.Envelope;

/** Judges a scale by what it makes of the building's size, its walls and its door swings. */
final class UnitGuess {
  private static final List<Unit> USUAL = List.of(Unit.MM, Unit.CM, Unit.M, Unit.IN, Unit.FT);
  private static final double SMALLEST_BUILDING_M = 4;
  private static final double LARGEST_BUILDING_M = 1000;
  private static final double TYPICAL_WALL_M = 5;
  private static final double SHORTEST_TYPICAL_WALL_M = 0.3;
  private static final double LONGEST_TYPICAL_WALL_M = 120;
  private static final int ENOUGH_DOORS = 3;

  private final Envelope box = new Envelope();
  private final double typicalWall;
  private final double[] swingRadii;

  UnitGuess(List<Stroke> walls, List<Stroke> all) {
    walls.forEach(stroke -> box.expandToInclude(stroke.box()));
    typicalWall = lengthThatHalves(walls.stream().mapToDouble(Stroke::length).sorted().toArray());
    List<String> doorLayers =
        all.stream().map(Stroke::layer).distinct().filter(LayerNames::isDoor).toList();
    swingRadii =
        all.stream()
            .filter(stroke -> stroke.size() > 2 && doorLayers.contains(stroke.layer()))
            .filter(UnitGuess::isQuarterCircle)
            .mapToDouble(stroke -> stroke.length() / (Math.PI / 2))
            .sorted()
            .toArray();
  }

  /** Half of all wall length lies in pieces longer than this. */
  private static double lengthThatHalves(double[] sorted) {
    double left = Arrays.stream(sorted).sum() / 2;
    for (double length : sorted) {
      left -= length;
      if (left <= 0) {
        return length;
      }
    }
    return 0;
  }

  private static boolean isQuarterCircle(Stroke stroke) {
    double chord = stroke.point(0).distance(stroke.point(stroke.size() - 1));
    return Math.abs(chord / stroke.length() - 2 * Math.sqrt(2) / Math.PI) < 0.02;
  }

  /** The usual unit that makes the most believable building. */
  Unit best() {
    return USUAL.stream().min(comparingDouble(this::oddness)).orElseThrow();
  }

  private double oddness(Unit unit) {
    // Most of the world draws in metric units, so feet and inches need better evidence.
    double imperial = unit == Unit.IN || unit == Unit.FT ? 0.7 : 0;
    return Math.abs(Math.log(typicalWall * unit.metres() / TYPICAL_WALL_M))
        + imperial
        + (sizeFits(unit.metres()) ? 0 : 100)
        + (doorsFit(unit.metres()) ? 0 : 10);
  }

  /** Why this scale is hard to believe, if it is. */
  Optional<String> doubt(double metresPerUnit) {
    if (!sizeFits(metresPerUnit)) {
      return Optional.of("the walls span " + size(metresPerUnit) + ", an implausible size");
    }
    if (!doorsFit(metresPerUnit)) {
      return Optional.of(
          String.format(
              Locale.ROOT, "doors are %.2f m wide, an implausible size", door() * metresPerUnit));
    }
    return Optional.empty();
  }

  /** What to do about a doubt. */
  String advice() {
    double metres = best().metres();
    return doubt(metres).isPresent()
        ? "Give a known length with --scale, or leave out stray lines with --layers or --crop"
        : "Try --units %s, which gives %s, or give a known length with --scale"
            .formatted(best().symbol(), size(metres));
  }

  String size(double metresPerUnit) {
    return String.format(
        Locale.ROOT,
        "%.2f x %.2f m",
        box.getWidth() * metresPerUnit,
        box.getHeight() * metresPerUnit);
  }

  boolean isTooLarge(double metresPerUnit) {
    return box.maxExtent() * metresPerUnit > LARGEST_BUILDING_M;
  }

  private boolean sizeFits(double metresPerUnit) {
    double span = box.maxExtent() * metresPerUnit;
    double wall = typicalWall * metresPerUnit;
    return span >= SMALLEST_BUILDING_M
        && span <= LARGEST_BUILDING_M
        && wall >= SHORTEST_TYPICAL_WALL_M
        && wall <= LONGEST_TYPICAL_WALL_M;
  }

  private boolean doorsFit(double metresPerUnit) {
    return swingRadii.length < ENOUGH_DOORS
        || (door() * metresPerUnit >= 0.55 && door() * metresPerUnit <= 1.6);
  }

  private double door() {
    return swingRadii[swingRadii.length / 2];
  }
}
