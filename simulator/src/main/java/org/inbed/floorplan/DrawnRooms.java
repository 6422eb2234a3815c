package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.Stroke;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Rooms that the drawing itself outlines. */
final class DrawnRooms {
  private DrawnRooms() {}

  static List<Space> on(Set<String> layers, Drawing drawing, Scale scale) {
    List<Space> rooms = new ArrayList<>();
    for (Drawing.Outline outline : drawing.outlines()) {
      if (layers.contains(outline.layer())) {
        String name = outline.name() == null ? "" : outline.name();
        for (Polygon polygon : Areas.polygons(shape(outline, scale))) {
          if (FloorFinder.holdsAPerson(polygon)) {
            rooms.add(new Space(name, polygon, List.of()));
          }
        }
      }
    }
    return rooms;
  }

  private static Geometry shape(Drawing.Outline outline, Scale scale) {
    var corners = new CoordinateList();
    for (Stroke edge : outline.edges()) {
      for (int i = 0; i < edge.size(); i++) {
        corners.add(scale.metres(edge.point(i)), false);
      }
    }
    corners.closeRing();
    if (corners.size() < 4) {
      return Areas.FACTORY.createPolygon();
    }
    // Outlines that were traced by hand often touch or cross themselves.
    Geometry valid = GeometryFixer.fix(Areas.FACTORY.createPolygon(corners.toCoordinateArray()));
    return TopologyPreservingSimplifier.simplify(valid, FaceMerger.SLOP_M);
  }
}
