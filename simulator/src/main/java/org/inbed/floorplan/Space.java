package org.inbed.floorplan;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** A room on the drawing, in metres. Its name is empty until it is given one. */
record Space(String name, Polygon outline, List<Coordinate> beds) {
  static Space unnamed(Polygon outline) {
    return new Space("", outline, List.of());
  }
}
