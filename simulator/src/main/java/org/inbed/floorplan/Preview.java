package org.inbed.floorplan;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.input.Numbers;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Draws what was understood over the drawing itself, as SVG, with axes in metres. */
final class Preview {
  private static final double MAP_WIDTH = 1300;
  private static final double MAP_HEIGHT = 850;
  private static final double MARGIN = 70;
  private static final double LETTER_WIDTH = 6.2;
  private static final int MAX_BACKGROUND_POINTS = 200_000;
  private static final List<String> WALL_COLOURS =
      List.of("#1b1f24", "#0072b2", "#d55e00", "#8e44ad", "#00795c", "#a07400");
  private static final List<String> ROOM_COLOURS =
      List.of("#dcefdc", "#dbe9f6", "#fbf0d0", "#eee2f2", "#d7f0ee");

  private final FloorPlan plan;
  private final Envelope view;
  private final double pixelsPerMetre;
  private final StringBuilder svg = new StringBuilder();

  private Preview(FloorPlan plan) {
    this.plan = plan;
    view = new Envelope(plan.drawn().box());
    plan.rooms().forEach(room -> view.expandToInclude(room.outline().getEnvelopeInternal()));
    view.expandBy(view.maxExtent() / 50);
    pixelsPerMetre = Math.min(MAP_WIDTH / view.getWidth(), MAP_HEIGHT / view.getHeight());
  }

  static String svg(String title, FloorPlan plan, Drawing drawing) {
    return new Preview(plan).draw(title, drawing);
  }

  private String draw(String title, Drawing drawing) {
    double bottom = y(view.getMinY());
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %.0f %.0f' font-family='sans-serif'"
            + " font-size='13'>\n<title>%s</title>\n<rect width='100%%' height='100%%' fill='#fff'/>",
        MAP_WIDTH + 2 * MARGIN, bottom + MARGIN + 10, escape(title));
    add("<text x='%.0f' y='30' font-size='18'>%s</text>", MARGIN, escape(title));
    add(
        "<text x='%.0f' y='52'>%.1f x %.1f m (unit: %s). Tinted: the floor to cover, %.0f m²."
            + " Grey: the drawing. Dots: beds.</text>",
        MARGIN,
        plan.drawn().box().getWidth(),
        plan.drawn().box().getHeight(),
        escape(plan.scale().source()),
        plan.floorArea());
    drawFloor();
    drawAxes();
    drawBackground(drawing);
    drawWalls(bottom + 50);
    plan.rooms().forEach(this::drawContents);
    return svg.append("</svg>\n").toString();
  }

  private void drawFloor() {
    for (int i = 0; i < plan.rooms().size(); i++) {
      Space room = plan.rooms().get(i);
      svg.append("<path d='");
      path(room.outline().getExteriorRing().getCoordinates());
      add(
          "' fill='%s'><title>%s, %.0f m²</title></path>",
          ROOM_COLOURS.get(i % ROOM_COLOURS.size()), escape(room.name()), room.outline().getArea());
    }
  }

  private void drawAxes() {
    double wanted = 70 / pixelsPerMetre;
    double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
    double step = decade * (wanted <= 2 * decade ? 2 : wanted <= 5 * decade ? 5 : 10);
    final String line = "<path d='M%.1f %.1f%s%.1f' stroke='#000' stroke-opacity='.08'/>";
    final String text =
        "<text x='%.1f' y='%.1f' text-anchor='%s' font-size='11' fill='#555'>%s</text>";
    for (long i = (long) Math.ceil(view.getMinX() / step); i * step <= view.getMaxX(); i++) {
      add(line, x(i * step), MARGIN, "V", y(view.getMinY()));
      add(text, x(i * step), y(view.getMinY()) + 16, "middle", tick(i * step));
    }
    for (long i = (long) Math.ceil(view.getMinY() / step); i * step <= view.getMaxY(); i++) {
      add(line, MARGIN, y(i * step), "H", x(view.getMaxX()));
      add(text, MARGIN - 6, y(i * step) + 4, "end", tick(i * step));
    }
  }

  private static String tick(double metres) {
    return Numbers.format(Math.rint(metres * 1e4) / 1e4);
  }

  private void drawBackground(Drawing drawing) {
    add(
        "<clipPath id='map'><rect x='%.0f' y='%.0f' width='%.0f' height='%.0f'/></clipPath>",
        MARGIN, MARGIN, view.getWidth() * pixelsPerMetre, view.getHeight() * pixelsPerMetre);
    svg.append("<path clip-path='url(#map)' fill='none' stroke='#9aa4ae' stroke-width='.6' d='");
    int drawn = 0;
    for (Stroke stroke : drawing.strokes()) {
      Coordinate[] points = plan.scale().metres(stroke);
      boolean visible =
          !drawing.hiddenLayers().contains(stroke.layer())
              && stroke.length() * plan.scale().metresPerUnit() * pixelsPerMetre > 1
              && view.intersects(points[0], points[points.length - 1]);
      if (visible && drawn < MAX_BACKGROUND_POINTS) {
        path(points);
        drawn += points.length;
      }
    }
    svg.append("'/>\n");
  }

  private void drawWalls(double legendY) {
    List<Fabric> fabrics =
        plan.walls().stream()
            .map(WallLine::fabric)
            .distinct()
            .sorted(Comparator.comparingDouble(fabric -> -fabric.lossDb()))
            .toList();
    double legendX = MARGIN;
    for (int i = 0; i < fabrics.size(); i++) {
      Fabric fabric = fabrics.get(i);
      add(
          "<path fill='none' stroke='%s' stroke-width='2' d='M%.0f %.0fh24",
          WALL_COLOURS.get(i % WALL_COLOURS.size()), legendX, legendY - 4);
      plan.walls().stream()
          .filter(wall -> wall.fabric().equals(fabric))
          .forEach(wall -> path(wall.from(), wall.to()));
      add("'/><text x='%.0f' y='%.0f'>%s</text>", legendX + 30, legendY, fabric.label());
      legendX += 60 + 7 * fabric.label().length();
    }
  }

  private void drawContents(Space room) {
    for (Coordinate bed : room.beds()) {
      add("<circle cx='%.1f' cy='%.1f' r='4' fill='#b0234f'/>", x(bed.x), y(bed.y));
    }
    double width = room.outline().getEnvelopeInternal().getWidth() * pixelsPerMetre;
    if (width > LETTER_WIDTH * room.name().length()) {
      Coordinate at = MaximumInscribedCircle.getCenter(room.outline(), 0.1).getCoordinate();
      add(
          "<text x='%.1f' y='%.1f' text-anchor='middle' font-size='11'>%s</text>",
          x(at.x), y(at.y) + 4, escape(room.name()));
    }
  }

  private void path(Coordinate... points) {
    for (int i = 0; i < points.length; i++) {
      svg.append(i == 0 ? 'M' : 'L').append(Math.round(x(points[i].x) * 10) / 10.0);
      svg.append(' ').append(Math.round(y(points[i].y) * 10) / 10.0);
    }
  }

  private double x(double metres) {
    return MARGIN + (metres - view.getMinX()) * pixelsPerMetre;
  }

  private double y(double metres) {
    return MARGIN + (view.getMaxY() - metres) * pixelsPerMetre;
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
