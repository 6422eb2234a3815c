package org.inbed.ward;

import java.util.List;

/** Somewhere that patients can be, and so an area that the relays must cover. */
public record Room(String name, List<Point> outline, List<Point> beds) {
  public Room {
    outline = List.copyOf(outline);
    beds = List.copyOf(beds);
  }

  public boolean contains(Point spot) {
    boolean inside = false;
    Point a = outline.get(outline.size() - 1);
    for (Point b : outline) {
      if ((a.y() > spot.y()) != (b.y() > spot.y())
          && spot.x() < a.x() + (spot.y() - a.y()) * (b.x() - a.x()) / (b.y() - a.y())) {
        inside = !inside;
      }
      a = b;
    }
    return inside;
  }

  /** In square metres. */
  public double area() {
    double twice = 0;
    Point a = outline.get(outline.size() - 1);
    for (Point b : outline) {
      twice += a.x() * b.y() - b.x() * a.y();
      a = b;
    }
    return Math.abs(twice) / 2;
  }
}
