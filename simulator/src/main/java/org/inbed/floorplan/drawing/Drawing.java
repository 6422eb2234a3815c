package org.inbed.floorplan.drawing;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * What a file shows from above, with its blocks exploded.
 *
 * @param unit the unit that the file states, if any
 * @param describesRooms whether outlines on a layer named like rooms can be trusted to be them
 * @param hiddenLayers layers that are frozen or switched off
 * @param unread by layer, the kinds of entity that may show walls but are not read
 * @param warnings what the user should know about how the file was read
 */
public record Drawing(
    @Nullable Unit unit,
    List<Stroke> strokes,
    List<Outline> outlines,
    boolean describesRooms,
    List<Label> labels,
    List<Symbol> symbols,
    Set<String> hiddenLayers,
    Map<String, Set<String>> unread,
    List<String> warnings) {

  /** Above national grids in millimetres, the largest numbers that real drawings hold. */
  static final double MAX_COORDINATE = 1e11;

  /** A closed shape, which may be a room. Its edges are among the strokes too. */
  public record Outline(String layer, @Nullable String name, List<Stroke> edges) {}

  /** A piece of text, which may name a room. */
  public record Label(String layer, String text, Coordinate at, double height) {}

  /** A point, or the box of an inserted block, which may be a bed. */
  public record Symbol(String layer, String name, Envelope box) {}
}
