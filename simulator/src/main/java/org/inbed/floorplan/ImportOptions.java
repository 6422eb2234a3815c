package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inbed.floorplan.drawing.Unit;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import picocli.CommandLine.Option;

/** How the user wants a drawing understood. */
final class ImportOptions {
  @Option(
      names = "--layers",
      split = ",",
      paramLabel = "LAYER",
      description = "The layers that hold walls; * stands for any text. Default: a guess.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--material",
      paramLabel = "[LAYER=]MATERIAL",
      description =
          "What the walls on a layer are made of, or without LAYER all others: drywall, glass,"
              + " wood, brick, concrete, metal, lead, or a loss in dB. May be repeated.")
  List<String> materials = new ArrayList<>();

  @Option(
      names = "--units",
      paramLabel = "U",
      description = "The drawing's unit: mm, cm, dm, m, in, ft or yd. Default: what it states.")
  @Nullable String units;

  @Option(
      names = "--scale",
      paramLabel = "DRAWN=REAL",
      description =
          "A known length, in place of a unit: 450=0.9m, or two points as x1,y1,x2,y2=0.9m."
              + " DRAWN is in the drawing's own numbers.")
  @Nullable String scale;

  @Option(
      names = "--crop",
      paramLabel = "X1,Y1,X2,Y2",
      description = "Keep only this box, in metres as the preview's axes show them.")
  @Nullable String crop;

  @Option(names = "--level", description = "The storey to take from a GeoJSON file.")
  @Nullable String level;

  @Option(
      names = "--room-layers",
      split = ",",
      paramLabel = "LAYER",
      description = "Take the rooms from closed outlines on these layers, not from the walls.")
  List<String> roomLayers = new ArrayList<>();

  @Option(
      names = "--bed-layers",
      split = ",",
      paramLabel = "LAYER",
      description = "Layers whose blocks, outlines and points are beds. Default: by name.")
  List<String> bedLayers = new ArrayList<>();

  @Option(
      names = "--thickest-wall",
      paramLabel = "M",
      description = "Parallel lines up to this far apart are one wall. Default: ${DEFAULT-VALUE}.")
  double thickestWall = 0.55;

  @Option(
      names = "--widest-opening",
      paramLabel = "M",
      description = "The widest gap in the outer wall around a floor. Default: ${DEFAULT-VALUE}.")
  double widestOpening = 8;

  void check() {
    if (units != null && scale != null) {
      throw BadInput.in("--scale", "--units also sets the scale", "Give one of the two");
    }
    if (!(thickestWall >= 0 && thickestWall <= 2)) {
      throw BadInput.in("--thickest-wall", "this is out of range", "Use 0 to 2 metres");
    }
    if (!(widestOpening >= 0 && widestOpening <= 100)) {
      throw BadInput.in("--widest-opening", "this is out of range", "Use 0 to 100 metres");
    }
  }

  Optional<Unit> unit() {
    if (units == null) {
      return Optional.empty();
    }
    Optional<Unit> unit = Unit.named(units);
    if (unit.isEmpty()) {
      throw BadInput.in(
          "--units",
          Names.quote(units) + " is no unit",
          "Use mm, cm, dm, m, in, ft or yd, or give a known length with --scale");
    }
    return unit;
  }

  Optional<Envelope> cropBox() {
    if (crop == null) {
      return Optional.empty();
    }
    double[] n = KnownLength.numbers(crop);
    if (n.length != 4 || Arrays.stream(n).anyMatch(Double::isNaN) || n[0] == n[2] || n[1] == n[3]) {
      throw BadInput.in(
          "--crop",
          Names.quote(crop) + " is no box",
          "Give two opposite corners in metres, like 0,0,62.5,21");
    }
    return Optional.of(new Envelope(n[0], n[2], n[1], n[3]));
  }
}
