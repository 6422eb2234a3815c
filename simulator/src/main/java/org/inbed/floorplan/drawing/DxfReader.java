package org.inbed.floorplan.drawing;

import static org.inbed.floorplan.drawing.DxfEntity.LAYER;
import static org.inbed.floorplan.drawing.DxfEntity.NAME;
import static org.inbed.floorplan.drawing.DxfEntity.TEXT;
import static org.inbed.floorplan.drawing.DxfEntity.X;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Reads the sections of an ASCII DXF, of any version, into blocks and a model space. */
final class DxfReader {
  private static final int MAX_LAYERS = 10_000;
  private static final int MAX_NAME_CHARS = 255;
  private static final int MAX_LABEL_CHARS = 60;
  private static final Set<String> UNREAD =
      Set.of(
          "HATCH",
          "SOLID",
          "TRACE",
          "3DFACE",
          "3DSOLID",
          "REGION",
          "MESH",
          "AEC_WALL",
          "ACAD_PROXY_ENTITY");

  private final DxfTags tags;
  private final DxfText text;
  private final DxfBlock model = new DxfBlock(new Coordinate(), false);
  private final Map<String, DxfBlock> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> layersByRawName = new HashMap<>();
  private final Map<String, String> layerSpellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> hiddenLayers = new TreeSet<>();
  private final List<DxfShapes.Vertex> vertices = new ArrayList<>();
  private DxfBlock current = model;
  private @Nullable DxfEntity openPolyline;
  private @Nullable Unit unit;
  private long weight;

  DxfReader(DxfTags tags, DxfText text) {
    this.tags = tags;
    this.text = text;
  }

  Drawing read() throws IOException {
    String section = "";
    boolean hasEntities = false;
    for (DxfEntity entity = tags.next(); entity != null; entity = tags.next()) {
      if (openPolyline != null && !entity.type().equals("VERTEX")) {
        finishPolyline(openPolyline);
      }
      if (entity.type().equals("SECTION")) {
        section = entity.text(NAME, "");
        hasEntities |= section.equals("ENTITIES");
        current = model;
        readHeader(entity);
      } else if (entity.type().equals("ENDSEC")) {
        section = "";
      } else if (section.equals("TABLES") && entity.type().equals("LAYER")) {
        readLayer(entity);
      } else if (section.equals("BLOCKS") || section.equals("ENTITIES")) {
        readEntity(entity);
      }
    }
    if (!hasEntities || section.equals("ENTITIES") || section.equals("BLOCKS")) {
      throw tags.damaged("the file ends before its ENTITIES are complete, so it was cut short");
    }
    return new BlockExploder(tags.file(), blocks).explode(model, unit, hiddenLayers);
  }

  private void readHeader(DxfEntity section) {
    String variable = "";
    for (DxfEntity.Tag tag : section.tags()) {
      if (tag.code() == 9) {
        variable = tag.value();
      } else if (variable.equals("$INSUNITS") && tag.code() == 70) {
        unit = Unit.ofDxfCode((int) section.number(tag)).orElse(null);
      } else if (variable.equals("$DWGCODEPAGE") && tag.code() == 3) {
        text.useCodePage(tag.value());
      }
    }
  }

  private void readLayer(DxfEntity entry) {
    String layer = layer(entry, NAME);
    boolean frozen = entry.flag(1);
    boolean off = entry.number(62, 0) < 0;
    if (frozen || off) {
      hiddenLayers.add(layer);
    }
  }

  private void readEntity(DxfEntity entity) {
    switch (entity.type()) {
      case "BLOCK" -> {
        current = new DxfBlock(entity.point(X), entity.flag(4));
        blocks.put(name(entity, NAME), current);
        charge(entity, BlockExploder.HEAVY);
      }
      case "ENDBLK" -> current = model;
      case "VERTEX" -> {
        // A spline's frame guides the curve and is not drawn.
        if (openPolyline != null && !entity.flag(16)) {
          vertices.add(DxfShapes.Vertex.of(entity));
          charge(entity, 2);
        }
      }
      default -> {
        boolean onPaper = entity.number(67, 0) == 1;
        boolean invisible = entity.number(60, 0) == 1;
        if (!onPaper && !invisible) {
          readVisible(entity, layer(entity, LAYER));
        }
      }
    }
  }

  private void readVisible(DxfEntity entity, String layer) {
    switch (entity.type()) {
      case "INSERT" -> {
        current.inserts.add(DxfBlock.Insert.of(entity, name(entity, NAME), layer));
        charge(entity, BlockExploder.HEAVY);
      }
      case "POLYLINE" -> {
        if (entity.flag(16 | 64)) {
          passOver(entity, layer, "MESH");
        } else {
          openPolyline = entity;
        }
      }
      case "TEXT", "MTEXT", "ATTRIB" -> readLabel(entity, layer);
      case "POINT" -> {
        current.points.add(new Drawing.Symbol(layer, "", new Envelope(entity.point(X))));
        charge(entity, 2);
      }
      default -> {
        if (UNREAD.contains(entity.type())) {
          passOver(entity, layer, entity.type());
        }
        int first = current.strokes.size();
        shapes(entity, layer).draw();
        if (entity.type().equals("LWPOLYLINE")) {
          noteLoop(first);
        }
      }
    }
  }

  private void passOver(DxfEntity entity, String layer, String type) {
    if (current.passOver(layer, type)) {
      charge(entity, BlockExploder.HEAVY);
    }
  }

  private void finishPolyline(DxfEntity polyline) {
    int first = current.strokes.size();
    boolean spatial = polyline.flag(8);
    charge(polyline, -2 * vertices.size());
    shapes(polyline, layer(polyline, LAYER))
        .polyline(
            vertices, polyline.flag(1), spatial ? new AffineTransformation() : polyline.plane());
    noteLoop(first);
    vertices.clear();
    openPolyline = null;
  }

  private DxfShapes shapes(DxfEntity entity, String layer) {
    return new DxfShapes(
        entity,
        layer,
        stroke -> {
          current.strokes.add(stroke);
          charge(entity, stroke.size());
        });
  }

  private void noteLoop(int first) {
    int end = current.strokes.size();
    if (end - first >= 2) {
      Stroke last = current.strokes.get(end - 1);
      Coordinate start = current.strokes.get(first).point(0);
      if (start.distance(last.point(last.size() - 1)) <= 1e-3 * last.length()) {
        current.loops.add(new DxfBlock.Loop(first, end));
      }
    }
  }

  private void readLabel(DxfEntity entity, String layer) {
    String words = text.words(entity.text(TEXT, ""));
    if (words.isEmpty() || words.length() > MAX_LABEL_CHARS) {
      return;
    }
    Coordinate at = entity.point(X);
    if (!entity.type().equals("MTEXT")) {
      entity.plane().transform(at, at);
    }
    current.labels.add(new Drawing.Label(layer, words, at, entity.number(40, 0)));
    charge(entity, BlockExploder.HEAVY);
  }

  /** Layer names ignore case, so every use gets the spelling that came first. */
  private String layer(DxfEntity entity, int code) {
    String raw = entity.text(code, "");
    String layer = layersByRawName.get(raw);
    if (layer == null) {
      if (layersByRawName.size() == MAX_LAYERS) {
        throw BadInput.at(
            tags.file(),
            entity.line(),
            "the drawing is over the limit of " + MAX_LAYERS + " layers",
            DxfTags.EXPORT_LESS);
      }
      layer = layerSpellings.computeIfAbsent(raw.isEmpty() ? "0" : name(entity, code), n -> n);
      layersByRawName.put(raw, layer);
    }
    return layer;
  }

  private String name(DxfEntity entity, int code) {
    String name = text.name(entity.text(code, ""));
    if (name.length() > MAX_NAME_CHARS) {
      throw entity.fault("this name is over DXF's limit of " + MAX_NAME_CHARS + " characters");
    }
    return name;
  }

  private void charge(DxfEntity entity, int points) {
    current.weight += points;
    weight += points;
    if (weight > BlockExploder.MAX_POINTS) {
      throw BlockExploder.tooManyPoints(tags.file(), entity.line());
    }
  }
}
