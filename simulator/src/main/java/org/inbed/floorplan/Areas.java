package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;

/** Operations on areas, snapped to the centimetre, which keeps them robust on untidy drawings. */
final class Areas {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final PrecisionModel CENTIMETRE = new PrecisionModel(100);

  private Areas() {}

  static Geometry union(Collection<? extends Geometry> areas) {
    return areas.isEmpty()
        ? FACTORY.createPolygon()
        : UnaryUnionNG.union(FACTORY.buildGeometry(areas), CENTIMETRE);
  }

  static List<Polygon> difference(Geometry area, Geometry less) {
    return polygons(OverlayNG.overlay(area, less, OverlayNG.DIFFERENCE, CENTIMETRE));
  }

  static List<Polygon> clip(Geometry area, Envelope box) {
    return polygons(
        OverlayNG.overlay(area, FACTORY.toGeometry(box), OverlayNG.INTERSECTION, CENTIMETRE));
  }

  /** Grows an area, or shrinks it by a negative distance, and keeps its corners sharp. */
  static Geometry grow(Geometry area, double metres) {
    var sharp =
        new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2);
    return BufferOp.bufferOp(area, metres, sharp);
  }

  static Polygon strip(WallLine line, double halfWidth) {
    double end = line.length() + halfWidth;
    Coordinate first = line.at(-halfWidth, -halfWidth);
    return FACTORY.createPolygon(
        new Coordinate[] {
          first,
          line.at(end, -halfWidth),
          line.at(end, halfWidth),
          line.at(-halfWidth, halfWidth),
          first
        });
  }

  static Geometry withoutHoles(Geometry area) {
    return union(
        polygons(area).stream()
            .map(part -> FACTORY.createPolygon(part.getExteriorRing()))
            .toList());
  }

  static List<Polygon> polygons(Geometry area) {
    List<Polygon> polygons = new ArrayList<>();
    for (int i = 0; i < area.getNumGeometries(); i++) {
      if (area.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        polygons.add(polygon);
      }
    }
    return polygons;
  }
}
