package org.inbed.floorplan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.floorplan.drawing.Unit;
import org.inbed.input.Numbers;
import org.locationtech.jts.geom.Coordinate;

/** How long one of the drawing's units is, and who says so. */
record Scale(double metresPerUnit, String source) {
  static Scale choose(
      Drawing drawing, ImportOptions options, UnitGuess guess, Consumer<String> warn) {
    if (options.scale != null) {
      double metres = KnownLength.metresPerUnit(options.scale);
      return new Scale(
          metres,
          Numbers.format(new BigDecimal(metres, new MathContext(6)).doubleValue())
              + " m, from --scale");
    }
    Optional<Scale> known =
        options
            .unit()
            .map(unit -> of(unit, "from --units"))
            .or(() -> Optional.ofNullable(drawing.unit()).map(u -> of(u, "as the file states")));
    if (known.isPresent()) {
      return known.get();
    }
    Unit best = guess.best();
    warn.accept(
        "The file states no unit. It was read in %s, which gives %s. If that is wrong, use --units."
            .formatted(best.symbol(), guess.size(best.metres())));
    return of(best, "guessed");
  }

  private static Scale of(Unit unit, String why) {
    return new Scale(unit.metres(), unit.symbol() + ", " + why);
  }

  Coordinate[] metres(Stroke stroke) {
    var points = new Coordinate[stroke.size()];
    Arrays.setAll(points, i -> metres(stroke.point(i)));
    return points;
  }

  Coordinate metres(Coordinate drawn) {
    return new Coordinate(drawn.x * metresPerUnit, drawn.y * metresPerUnit);
  }
}
