package org.inbed.floorplan.drawing;

import static org.inbed.floorplan.drawing.DxfEntity.X;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The strokes that one DXF entity draws. */
final class DxfShapes {
  private static final int BULGE = 42;
  private static final int MAX_SPLINE_DEGREE = 11;

  /** A polyline's corner, with the bulge of the piece that starts there. */
  record Vertex(Coordinate at, double bulge) {
    static Vertex of(DxfEntity vertex) {
      return new Vertex(vertex.point(X), vertex.number(BULGE, 0));
    }
  }

  private final DxfEntity entity;
  private final String layer;
  private final Consumer<Stroke> out;

  DxfShapes(DxfEntity entity, String layer, Consumer<Stroke> out) {
    this.entity = entity;
    this.layer = layer;
    this.out = out;
  }

  /** Draws the entity, if it is of a kind that is drawn with lines. */
  void draw() {
    switch (entity.type()) {
      case "LINE" -> add(Curves.bulged(entity.point(X), entity.point(X + 1), 0));
      case "CIRCLE" -> arc(0, 0);
      case "ARC" -> arc(entity.number(50, 0), entity.number(51, 360));
      case "ELLIPSE" -> ellipse();
      case "SPLINE" -> spline();
      case "LWPOLYLINE" -> polyline(lightVertices(), entity.flag(1), entity.plane());
      case "MLINE" -> multiline();
      default -> {}
    }
  }

  void polyline(List<Vertex> vertices, boolean closed, AffineTransformation plane) {
    int pieces = closed ? vertices.size() : vertices.size() - 1;
    for (int i = 0; i < pieces; i++) {
      Vertex from = vertices.get(i);
      Vertex to = vertices.get((i + 1) % vertices.size());
      if (!from.at().equals2D(to.at())) {
        add(Curves.bulged(from.at(), to.at(), from.bulge()), plane);
      }
    }
  }

  private List<Vertex> lightVertices() {
    List<Vertex> vertices = new ArrayList<>();
    for (DxfEntity.Tag tag : entity.tags()) {
      int last = vertices.size() - 1;
      if (tag.code() == X) {
        vertices.add(new Vertex(new Coordinate(entity.number(tag), 0), 0));
      } else if (tag.code() == X + 10 && last >= 0) {
        vertices.get(last).at().setY(entity.number(tag));
      } else if (tag.code() == BULGE && last >= 0) {
        vertices.set(last, new Vertex(vertices.get(last).at(), entity.number(tag)));
      }
    }
    return vertices;
  }

  private void arc(double startDegrees, double endDegrees) {
    if (startDegrees == endDegrees && entity.type().equals("ARC")) {
      return;
    }
    double start = Math.toRadians(startDegrees);
    double sweep = Curves.sweep(start, Math.toRadians(endDegrees));
    add(Curves.arc(entity.point(X), Math.abs(entity.number(40, 0)), start, sweep), entity.plane());
  }

  /** An ellipse is given in the plan's coordinates; its normal only says which way it turns. */
  private void ellipse() {
    Coordinate major = entity.point(X + 1);
    double ratio = entity.number(40, 1) * entity.normal().getZ();
    var minor = new Coordinate(-major.y * ratio, major.x * ratio);
    double start = entity.number(41, 0);
    double sweep = Curves.sweep(start, entity.number(42, start));
    add(Curves.ellipse(entity.point(X), major, minor, start, sweep));
  }

  private void spline() {
    double[] x = entity.numbers(X);
    if (x.length == 0) {
      throughFitPoints();
      return;
    }
    double[] y = entity.numbers(X + 10);
    double[] knots = entity.numbers(40);
    double[] weights = entity.numbers(41);
    int degree = (int) entity.number(71, 3);
    double[] sorted = Arrays.stream(knots).sorted().toArray();
    if (degree < 1
        || degree > MAX_SPLINE_DEGREE
        || y.length != x.length
        || knots.length != x.length + degree + 1
        || !Arrays.equals(knots, sorted)
        || Arrays.stream(weights).anyMatch(weight -> weight <= 0)) {
      throw entity.fault("this SPLINE's degree, knots and points do not fit together");
    }
    add(Curves.spline(degree, knots, x, y, weights));
  }

  private void throughFitPoints() {
    double[] x = entity.numbers(X + 1);
    double[] y = entity.numbers(X + 11);
    var points = new CoordinateList();
    for (int i = 0; i < Math.min(x.length, y.length); i++) {
      points.add(new Coordinate(x[i], y[i]), false);
    }
    if (entity.flag(1)) {
      points.closeRing();
    }
    add(Curves.through(points.toCoordinateArray()));
  }

  /** Parallel lines along one path: at each corner, each lies some way along the mitre. */
  private void multiline() {
    List<List<Vertex>> lines = new ArrayList<>();
    var corner = new Coordinate();
    var mitre = new Coordinate();
    int line = -1;
    boolean offsetIsNext = false;
    for (DxfEntity.Tag tag : entity.tags()) {
      switch (tag.code()) {
        case 11 -> {
          corner.setX(entity.number(tag));
          line = -1;
          offsetIsNext = false;
        }
        case 21 -> corner.setY(entity.number(tag));
        case 13 -> mitre.setX(entity.number(tag));
        case 23 -> mitre.setY(entity.number(tag));
        case 74 -> {
          offsetIsNext = true;
          if (++line == lines.size()) {
            lines.add(new ArrayList<>());
          }
        }
        case 41 -> {
          if (offsetIsNext) {
            double offset = entity.number(tag);
            var at = new Coordinate(corner.x + offset * mitre.x, corner.y + offset * mitre.y);
            lines.get(line).add(new Vertex(at, 0));
          }
          offsetIsNext = false;
        }
        default -> {}
      }
    }
    boolean closed = ((int) entity.number(71, 0) & 2) != 0;
    lines.forEach(vertices -> polyline(vertices, closed, new AffineTransformation()));
  }

  private void add(double[] xy, AffineTransformation plane) {
    var stroke = new Stroke(layer, null, xy);
    out.accept(plane.isIdentity() ? stroke : stroke.moved(plane, layer));
  }

  private void add(double[] xy) {
    if (xy.length >= 4) {
      out.accept(new Stroke(layer, null, xy));
    }
  }
}
