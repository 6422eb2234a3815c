package org.inbed.floorplan.drawing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Reads GeoJSON features, in degrees or in metres. A property says which layer each is on. */
final class GeoJsonReader {
  private static final List<String> LAYER_KEYS =
      List.of("kind", "layer", "indoor", "feature_type", "category", "class", "type", "barrier");

  /** No building spans 0.05 degrees (5 km), and none is as small as 0.05 m. */
  private static final double MAX_SPAN_DEGREES = 0.05;

  private static final double EARTH_RADIUS_M = 6_378_137;
  private static final double EARTH_ECCENTRICITY_SQUARED = 0.00669438;

  private record Feature(int number, JsonNode json) {
    @Nullable String property(List<String> keys) {
      for (String key : keys) {
        for (Map.Entry<String, JsonNode> entry : json.path("properties").properties()) {
          String value = entry.getValue().isNull() ? "" : entry.getValue().asText().strip();
          if (entry.getKey().strip().equalsIgnoreCase(key) && !value.isEmpty()) {
            return Normalizer.normalize(value, Normalizer.Form.NFC).replaceAll("\\p{Cc}", " ");
          }
        }
      }
      return null;
    }

    @Nullable String level() {
      return property(List.of("level", "floor"));
    }

    @Nullable String name() {
      return property(List.of("name", "ref", "type"));
    }
  }

  private final Path file;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Drawing.Outline> outlines = new ArrayList<>();
  private final List<Drawing.Symbol> symbols = new ArrayList<>();
  private final Map<String, String> layerSpellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Envelope box = new Envelope();

  private GeoJsonReader(Path file) {
    this.file = file;
  }

  static Drawing read(Path file, @Nullable String level) throws IOException {
    JsonNode root = GeoJsonFile.parse(file);
    if (!root.has("type")) {
      throw BadInput.in(file, "this JSON is not GeoJSON", "Export a FeatureCollection");
    }
    List<Feature> features = new ArrayList<>();
    for (JsonNode json : root.has("features") ? root.path("features") : List.of(root)) {
      features.add(new Feature(features.size() + 1, json));
    }
    var reader = new GeoJsonReader(file);
    for (Feature feature : reader.onLevel(features, level)) {
      JsonNode json = feature.json();
      reader.addGeometry(feature, json.has("geometry") ? json.path("geometry") : json);
    }
    return reader.inMetres(root.at("/crs/properties/name").asText());
  }

  private List<Feature> onLevel(List<Feature> features, @Nullable String level) {
    Set<String> levels = new TreeSet<>();
    features.forEach(feature -> levels.addAll(levelsOf(feature)));
    if (level == null ? levels.size() > 1 : !levels.contains(level)) {
      throw levels.isEmpty()
          ? BadInput.in(file, "no feature has a level", "Leave out --level")
          : BadInput.in(
              file,
              "its levels are " + String.join(", ", levels.stream().limit(30).toList()),
              "Choose one with --level");
    }
    return features.stream()
        .filter(f -> level == null || f.level() == null || levelsOf(f).contains(level))
        .toList();
  }

  private static List<String> levelsOf(Feature feature) {
    String level = feature.level();
    return level == null ? List.of() : List.of(level.split(";", -1));
  }

  private void addGeometry(Feature feature, JsonNode geometry) {
    if (geometry.isNull()) {
      return;
    }
    String type = geometry.path("type").asText();
    if (type.equals("GeometryCollection")) {
      geometry.path("geometries").forEach(part -> addGeometry(feature, part));
      return;
    }
    String named = feature.property(LAYER_KEYS);
    String layer = layerSpellings.computeIfAbsent(named == null ? "0" : named, name -> name);
    JsonNode coordinates = list(feature, geometry.path("coordinates"));
    for (JsonNode part : type.startsWith("Multi") ? coordinates : List.of(coordinates)) {
      switch (type) {
        case "Point", "MultiPoint" ->
            symbols.add(new Drawing.Symbol(layer, "", new Envelope(position(feature, part))));
        case "LineString", "MultiLineString" -> addLine(feature, layer, part);
        case "Polygon", "MultiPolygon" -> {
          for (int ring = 0; ring < list(feature, part).size(); ring++) {
            List<Stroke> edges = addLine(feature, layer, part.get(ring));
            if (ring == 0) {
              outlines.add(new Drawing.Outline(layer, feature.name(), edges));
            }
          }
        }
        default -> throw fault(feature, Names.quote(type) + " is no GeoJSON geometry");
      }
    }
  }

  private List<Stroke> addLine(Feature feature, String layer, JsonNode positions) {
    String material = feature.property(List.of("loss_db", "material"));
    List<Stroke> edges = new ArrayList<>();
    Coordinate from = null;
    for (JsonNode position : list(feature, positions)) {
      Coordinate to = position(feature, position);
      if (from != null) {
        edges.add(new Stroke(layer, material, from.x, from.y, to.x, to.y));
      }
      from = to;
    }
    strokes.addAll(edges);
    return edges;
  }

  private JsonNode list(Feature feature, JsonNode coordinates) {
    if (!coordinates.isArray()) {
      throw fault(feature, "its coordinates are missing or wrongly nested");
    }
    return coordinates;
  }

  private Coordinate position(Feature feature, JsonNode position) {
    if (!position.path(0).isNumber() || !position.path(1).isNumber()) {
      throw fault(feature, "a position is not a pair of numbers");
    }
    var at = new Coordinate(position.get(0).doubleValue(), position.get(1).doubleValue());
    if (Math.max(Math.abs(at.x), Math.abs(at.y)) > Drawing.MAX_COORDINATE) {
      throw fault(feature, "a coordinate is beyond the limit of 1e11");
    }
    box.expandToInclude(at);
    return at;
  }

  private Drawing inMetres(String crs) {
    boolean degrees =
        new Envelope(-180, 180, -90, 90).contains(box) && box.maxExtent() < MAX_SPAN_DEGREES;
    var move = AffineTransformation.translationInstance(-box.getMinX(), -box.getMinY());
    if (degrees) {
      double latitude = Math.toRadians(box.centre().y);
      double sin = StrictMath.sin(latitude);
      double flattening = 1 - EARTH_ECCENTRICITY_SQUARED * sin * sin;
      double perDegree = Math.toRadians(EARTH_RADIUS_M) / Math.sqrt(flattening);
      move.scale(
          perDegree * StrictMath.cos(latitude),
          perDegree * (1 - EARTH_ECCENTRICITY_SQUARED) / flattening);
    } else if (crs.matches(".*\\b(3857|900913)") && !box.isNull()) {
      // Web Mercator's metres are true only at the equator.
      double shrink = 1 / StrictMath.cosh(box.centre().y / EARTH_RADIUS_M);
      move.scale(shrink, shrink);
    } else {
      move.setToIdentity();
    }
    outlines.replaceAll(o -> new Drawing.Outline(o.layer(), o.name(), moved(o.edges(), move)));
    symbols.replaceAll(
        symbol -> {
          var at = new Envelope(move.transform(symbol.box().centre(), new Coordinate()));
          return new Drawing.Symbol(symbol.layer(), "", at);
        });
    return new Drawing(
        Unit.M,
        moved(strokes, move),
        outlines,
        true,
        List.of(),
        symbols,
        Set.of(),
        Map.of(),
        List.of());
  }

  private static List<Stroke> moved(List<Stroke> strokes, AffineTransformation move) {
    return strokes.stream().map(stroke -> stroke.moved(move, stroke.layer())).toList();
  }

  private BadInput fault(Feature feature, String problem) {
    return BadInput.in(
        file + ": feature " + feature.number(), problem, "Mend or delete that feature");
  }
}
