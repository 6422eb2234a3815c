package org.inbed.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.inbed.coverage.Backhaul;
import org.inbed.coverage.Coverage;
import org.inbed.report.Html.Markup;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;

/** The list that an installer takes along. */
final class Installation {
  /** Relays this close would otherwise be plugged into one outlet. */
  private static final double NEIGHBOURS_METRES = 2;

  private final Coverage coverage;
  private final Ward ward;
  private final Backhaul backhaul;
  private final int[] parents;

  Installation(Coverage coverage) {
    this.coverage = coverage;
    ward = coverage.ward();
    backhaul = coverage.backhaul();
    parents = backhaul.parents(Backhaul.NO_NODE);
  }

  void writeTo(Html page) {
    page.element(
        "p",
        "Distances are from the room's sides as they lie on the floor plan. Headroom is how far the next hop's signal should be above the sensitivity.");
    page.markup(
        "<p class=\"screen\"><button id=\"print\" type=\"button\">Print the floor plan and this list</button></p>");
    page.wholeTable(
        List.of(
            "Done", "Device", "Room", "In the room", "x, y (m)", "Next hop", "Headroom", "Note"),
        IntStream.range(0, parents.length).boxed().toList(),
        this::row);
    page.markup(
        "<p class=\"signature\"><span>Installed by</span><span>Checked by</span><span>Date</span></p>");
  }

  private List<Object> row(int node) {
    int id = coverage.idOf(node);
    Point at = backhaul.nodes().get(node);
    int parent = parents[node];
    return List.of(
        new Markup("<span class=\"tick\"></span>"),
        Html.unbroken(node == 0 ? "Base station" : "Relay " + id),
        Words.place(ward, id, at),
        ward.roomAt(at).map(room -> offsets(room, at)).orElse(""),
        Html.unbroken(String.format(Locale.ROOT, "%.2f, %.2f", at.x(), at.y())),
        node == 0
            ? ""
            : parent == Backhaul.NO_NODE
                ? Html.flagged("none with the margin", true)
                : Html.unbroken(parent == 0 ? "base station" : "relay " + coverage.idOf(parent)),
        parent == Backhaul.NO_NODE ? "" : (int) backhaul.headroomDb(node, parent) + " dB",
        ward.relay(id).map(this::note).orElse(""));
  }

  /** Such as "0.4 m from left, 1.2 m from top": what a tape measure can find. */
  static String offsets(Room room, Point at) {
    return offset(room, at, Point::x, Point::y, "left", "right")
        + ", "
        + offset(room, at, Point::y, Point::x, "bottom", "top");
  }

  /** To the nearest side of the room, measured along one axis. */
  private static String offset(
      Room room,
      Point at,
      ToDoubleFunction<Point> along,
      ToDoubleFunction<Point> across,
      String low,
      String high) {
    double nearest = Double.POSITIVE_INFINITY;
    Point a = room.outline().get(room.outline().size() - 1);
    for (Point b : room.outline()) {
      double before = across.applyAsDouble(a) - across.applyAsDouble(at);
      double after = across.applyAsDouble(b) - across.applyAsDouble(at);
      if ((before > 0) != (after > 0)) {
        double metres =
            along.applyAsDouble(a.toward(b, before / (before - after))) - along.applyAsDouble(at);
        nearest = Math.abs(metres) < Math.abs(nearest) ? metres : nearest;
      }
      a = b;
    }
    return String.format(
        Locale.ROOT, "%.1f m from %s", Math.abs(nearest), nearest <= 0 ? low : high);
  }

  private String note(Relay relay) {
    List<String> notes = new ArrayList<>();
    relay.name().ifPresent(notes::add);
    relay.riskArea().ifPresent(area -> notes.add("risk area: " + area));
    if (relay.pinned()) {
      notes.add("pinned");
    }
    ward.relays().stream()
        .filter(
            other ->
                other.id() != relay.id() && other.at().distanceTo(relay.at()) < NEIGHBOURS_METRES)
        .findFirst()
        .ifPresent(other -> notes.add("not on the power circuit of relay " + other.id()));
    return String.join("; ", notes);
  }
}
