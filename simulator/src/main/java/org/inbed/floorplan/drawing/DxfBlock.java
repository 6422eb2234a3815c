package org.inbed.floorplan.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;

/** What a block, or the model space, holds before its inserts are exploded. */
final class DxfBlock {
  /** Copies of a block in rows and columns; nearly always one. */
  record Insert(
      String block,
      String layer,
      int line,
      AffineTransformation scale,
      AffineTransformation place,
      int columns,
      int rows,
      Coordinate spacing) {

    static Insert of(DxfEntity entity, String block, String layer) {
      Coordinate at = entity.point(DxfEntity.X);
      double angle = Math.toRadians(entity.number(50, 0));
      return new Insert(
          block,
          layer,
          entity.line(),
          AffineTransformation.scaleInstance(entity.number(41, 1), entity.number(42, 1)),
          AffineTransformation.rotationInstance(StrictMath.sin(angle), StrictMath.cos(angle))
              .translate(at.x, at.y)
              .compose(entity.plane()),
          Math.max(1, (int) entity.number(70, 1)),
          Math.max(1, (int) entity.number(71, 1)),
          new Coordinate(entity.number(44, 0), entity.number(45, 0)));
    }

    AffineTransformation move(Coordinate base, int column, int row) {
      return AffineTransformation.translationInstance(-base.x, -base.y)
          .compose(scale)
          .translate(column * spacing.x, row * spacing.y)
          .compose(place);
    }
  }

  /** The strokes from one index up to another, which make a closed shape. */
  record Loop(int from, int to) {}

  final Coordinate base;
  final boolean external;
  final List<Stroke> strokes = new ArrayList<>();
  final List<Loop> loops = new ArrayList<>();
  final List<Drawing.Label> labels = new ArrayList<>();
  final List<Drawing.Symbol> points = new ArrayList<>();
  final List<Insert> inserts = new ArrayList<>();
  final Map<String, Set<String>> unread = new TreeMap<>();

  /** The memory that the block's own content takes, counted in points. */
  long weight;

  DxfBlock(Coordinate base, boolean external) {
    this.base = base;
    this.external = external;
  }

  /** Notes a kind of entity that is passed over, and says whether it is new to the layer. */
  boolean passOver(String layer, String type) {
    return unread.computeIfAbsent(layer, unused -> new TreeSet<>()).add(type);
  }
}
