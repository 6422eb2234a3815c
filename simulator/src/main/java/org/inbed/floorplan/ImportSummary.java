package org.inbed.floorplan;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What {@code import} reports. {@code walls} and their length are as drawn, before merging. */
record ImportSummary(
    int walls,
    double wallLengthM,
    List<Double> sizeM,
    List<Double> boxM,
    List<Double> originM,
    String unit,
    double metresPerUnit,
    int mergedWalls,
    double mergedWallLengthM,
    int rooms,
    double floorAreaM2,
    int beds,
    List<String> wallLayers,
    List<LayerRow> layers,
    List<String> warnings) {

  /** Unless the user asks for the list, a long one shows only this many beside the walls. */
  private static final int LONGEST_LAYERS = 12;

  /** A layer of the whole drawing; it has a {@code material} if it was taken as walls. */
  record LayerRow(
      String name, int lines, double lengthM, boolean hidden, @Nullable String material) {}

  static ImportSummary of(FloorPlan plan) {
    Envelope box = plan.drawn().box();
    return new ImportSummary(
        plan.drawn().count(),
        round(plan.drawn().length()),
        List.of(round(box.getWidth()), round(box.getHeight())),
        List.of(
            round(box.getMinX()), round(box.getMinY()), round(box.getMaxX()), round(box.getMaxY())),
        List.of(plan.origin().x, plan.origin().y),
        plan.scale().source(),
        plan.scale().metresPerUnit(),
        plan.walls().size(),
        round(plan.walls().stream().mapToDouble(WallLine::length).sum()),
        plan.rooms().size(),
        round(plan.floorArea()),
        plan.beds(),
        List.copyOf(plan.choice().layers()),
        plan.layers().all().stream()
            .map(layer -> row(plan, layer))
            .sorted(
                Comparator.comparing((LayerRow row) -> row.material() == null)
                    .thenComparingDouble(row -> -row.lengthM()))
            .toList(),
        plan.warnings());
  }

  private static LayerRow row(FloorPlan plan, Layers.Layer layer) {
    boolean isWall = plan.choice().layers().contains(layer.name());
    return new LayerRow(
        layer.name(),
        layer.lines(),
        round(layer.length() * plan.scale().metresPerUnit()),
        layer.hidden(),
        isWall ? plan.choice().fabricOf(layer.name()).label() : null);
  }

  private static double round(double metres) {
    return Math.rint(metres * 1000) / 1000;
  }

  void print(PrintWriter out, boolean allLayers) {
    int shown =
        Math.min(layers.size(), allLayers ? layers.size() : wallLayers.size() + LONGEST_LAYERS);
    out.printf(Locale.ROOT, "%7s %9s  %-22s %s%n", "Lines", "Length m", "Taken as", "Layer");
    for (LayerRow row : layers.subList(0, shown)) {
      String taken =
          row.material() != null ? "wall: " + row.material() : row.hidden() ? "(hidden)" : "";
      out.printf(
          Locale.ROOT, "%7d %9.1f  %-22s %s%n", row.lines(), row.lengthM(), taken, row.name());
    }
    if (shown < layers.size()) {
      out.printf(
          Locale.ROOT, "and %d more layers; leave out -o to list all%n", layers.size() - shown);
    }
    out.printf(Locale.ROOT, "%nUnit   %s%n", unit);
    out.printf(Locale.ROOT, "Size   %.2f x %.2f m%n", sizeM.get(0), sizeM.get(1));
    out.printf(
        Locale.ROOT,
        "Walls  %d lines as drawn, %.1f m; merged into %d walls, %.1f m%n",
        walls,
        wallLengthM,
        mergedWalls,
        mergedWallLengthM);
    out.printf(Locale.ROOT, "Floor  %d rooms, %.0f m2, %d beds%n", rooms, floorAreaM2, beds);
    if (originM.get(0) != 0 || originM.get(1) != 0) {
      out.printf(
          Locale.ROOT,
          "Origin the ward's 0, 0 is the drawing's %.0f, %.0f m%n",
          originM.get(0),
          originM.get(1));
    }
  }
}
