package org.inbed.floorplan;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inbed.cli.Progress;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.Stroke;
import org.inbed.input.BadInput;
import org.inbed.ward.WardFile;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The steps from a drawing to a floor plan: layers, scale, crop, merged walls, rooms. */
final class Importer {
  static final int STEPS = 3;
  private static final double MAX_SPAN_M = 20_000;
  private static final int MAX_WARNINGS = 20;
  private static final String NARROW = "Choose fewer layers with --layers, or one part with --crop";

  private final Path file;
  private final Drawing drawing;
  private final ImportOptions options;
  private final Layers layers;
  private final Envelope crop;
  private final Set<String> warnings = new LinkedHashSet<>();

  Importer(Path file, Drawing drawing, ImportOptions options) {
    this.file = file;
    this.drawing = drawing;
    this.options = options;
    layers = new Layers(drawing);
    crop = options.cropBox().orElseGet(() -> new Envelope(-1e30, 1e30, -1e30, 1e30));
    warnings.addAll(drawing.warnings());
  }

  FloorPlan run(Progress progress) {
    var choice = new WallChoice(layers, options, this::warn);
    Doubts.aboutLayers(drawing, choice.layers(), options.layers.isEmpty()).forEach(this::warn);
    List<Stroke> strokes =
        drawing.strokes().stream()
            .filter(stroke -> choice.layers().contains(stroke.layer()) && stroke.length() > 0)
            .toList();
    if (strokes.isEmpty()) {
      throw refusal(
          "no wall lines were found in the model space", "Name their layers with --layers");
    }
    if (options.crop == null) {
      requireAtMost(DrawnWalls.MAX_FACES, strokes.size(), "wall lines");
    }
    var guess = new UnitGuess(strokes, drawing.strokes());
    Scale scale = Scale.choose(drawing, options, guess, this::warn);
    DrawnWalls drawn = DrawnWalls.of(strokes, choice, scale, crop);
    checkSize(drawn, scale, guess);
    progress.advance(1);
    try {
      List<WallLine> merged = FaceMerger.merge(drawn.faces(), options.thickestWall);
      List<WallLine> walls =
          merged.stream().map(wall -> wall.clip(crop)).flatMap(Optional::stream).toList();
      requireAtMost(WardFile.MAX_WALLS, walls.size(), "walls");
      progress.advance(1);
      List<Space> rooms = rooms(merged, drawn, scale);
      progress.advance(1);
      var plan = new FloorPlan(scale, layers, choice, drawn, walls, rooms, List.copyOf(warnings));
      requireAtMost(WardFile.MAX_DEVICES_OF_A_KIND, plan.beds(), "beds");
      return plan;
    } catch (LineIndex.Tangled e) {
      throw refusal("the wall lines cross and overlap too often for a floor plan", NARROW);
    }
  }

  private void checkSize(DrawnWalls drawn, Scale scale, UnitGuess guess) {
    requireAtMost(DrawnWalls.MAX_FACES, drawn.faces().size(), "wall lines");
    String unit = "With this unit (" + scale.source() + ") ";
    if (drawn.count() == 0) {
      throw refusal(
          "no wall is left of a drawing that spans " + guess.size(scale.metresPerUnit()),
          "Check the unit, and read the corners for --crop from the preview of the whole");
    }
    if (drawn.box().maxExtent() > MAX_SPAN_M) {
      throw refusal(
          "the walls span %s, an implausible size and beyond the limit of 20 km"
              .formatted(guess.size(scale.metresPerUnit())),
          guess.advice());
    }
    boolean cropMendsIt = options.crop != null && guess.isTooLarge(scale.metresPerUnit());
    if (!cropMendsIt) {
      guess
          .doubt(scale.metresPerUnit())
          .ifPresent(doubt -> warn(unit + doubt + ". " + guess.advice() + "."));
    }
  }

  private List<Space> rooms(List<WallLine> walls, DrawnWalls drawn, Scale scale) {
    List<Space> rooms = cropped(DrawnRooms.on(roomLayers(), drawing, scale));
    if (rooms.isEmpty() && !options.roomLayers.isEmpty()) {
      throw refusal("--room-layers holds no closed outline", "Leave it out to find rooms by walls");
    }
    if (rooms.isEmpty()) {
      List<WallLine> doorways = Doorways.across(walls);
      Doubts.aboutDoorways(doorways).ifPresent(this::warn);
      List<Polygon> found = FloorFinder.rooms(walls, doorways, options.widestOpening);
      rooms = cropped(found.stream().map(Space::unnamed).toList());
    }
    if (rooms.isEmpty()) {
      warn("The walls enclose no room, so the box around them was taken as the floor.");
      Geometry box = Areas.FACTORY.toGeometry(drawn.box());
      rooms = Areas.polygons(box).stream().map(Space::unnamed).toList();
    }
    requireAtMost(WardFile.MAX_ROOMS, rooms.size(), "rooms");
    Doubts.aboutFloor(rooms.stream().map(Space::outline).toList()).forEach(this::warn);
    return new RoomContents(drawing, scale, rooms)
        .furnished(layers.named(options.bedLayers, "--bed-layers"), crop, this::warn);
  }

  /** A DXF's room layers often outline only some rooms, so they count only when asked for. */
  private Set<String> roomLayers() {
    if (!options.roomLayers.isEmpty() || !drawing.describesRooms()) {
      return layers.named(options.roomLayers, "--room-layers");
    }
    return layers.all().stream()
        .map(Layers.Layer::name)
        .filter(LayerNames::isRoom)
        .collect(toSet());
  }

  private List<Space> cropped(List<Space> rooms) {
    List<Space> inside = new ArrayList<>();
    for (Space room : rooms) {
      if (crop.contains(room.outline().getEnvelopeInternal())) {
        inside.add(room);
      } else {
        Areas.clip(room.outline(), crop).stream()
            .filter(FloorFinder::holdsAPerson)
            .forEach(part -> inside.add(new Space(room.name(), part, List.of())));
      }
    }
    return inside;
  }

  private void requireAtMost(int limit, int count, String what) {
    if (count > limit) {
      throw refusal("the drawing is over the limit of " + limit + " " + what, NARROW);
    }
  }

  private void warn(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  /** The warnings so far often hold the cause. */
  private BadInput refusal(String problem, String mend) {
    List<BadInput> lines = new ArrayList<>(List.of(BadInput.in(file, problem, mend)));
    warnings.forEach(warning -> lines.add(new BadInput(warning)));
    return BadInput.all(lines);
  }
}
