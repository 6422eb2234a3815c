package org.inbed.floorplan.drawing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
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

/** Replaces every insert by its block's content, after checking that the result is bounded. */
final class BlockExploder {
  static final int MAX_POINTS = 2_000_000;

  /** What a block, an insert or a label counts as, in points. */
  static final int HEAVY = 10;

  private static final int MAX_DEPTH = 32;
  private static final int MAX_MISSING_NAMED = 5;

  private record Size(long points, int depth) {}

  private final Path file;
  private final Map<String, DxfBlock> blocks;
  private final IdentityHashMap<DxfBlock, Size> sizes = new IdentityHashMap<>();
  private final List<DxfBlock> path = new ArrayList<>();
  private final Set<String> missing = new TreeSet<>();
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Drawing.Outline> outlines = new ArrayList<>();
  private final List<Drawing.Label> labels = new ArrayList<>();
  private final List<Drawing.Symbol> symbols = new ArrayList<>();
  private final Map<String, Set<String>> unread = new TreeMap<>();

  BlockExploder(Path file, Map<String, DxfBlock> blocks) {
    this.file = file;
    this.blocks = blocks;
  }

  static BadInput tooManyPoints(Path file, int line) {
    return BadInput.at(
        file,
        line,
        "here the drawing, with its blocks exploded, passes the limit of " + MAX_POINTS + " points",
        DxfTags.EXPORT_LESS);
  }

  Drawing explode(DxfBlock model, @Nullable Unit unit, Set<String> hiddenLayers) {
    measure(model);
    place(model, new AffineTransformation(), "0");
    List<String> warnings = new ArrayList<>();
    if (!missing.isEmpty()) {
      warnings.add(
          "Blocks or external references are inserted but not in this file: "
              + String.join(", ", missing.stream().limit(MAX_MISSING_NAMED).toList())
              + ". If they hold walls, bind them (XREF, Bind) and export again.");
    }
    return new Drawing(
        unit, strokes, outlines, false, labels, symbols, hiddenLayers, unread, warnings);
  }

  /** Sizes each block once, so that a billion copies are refused without making any. */
  private Size measure(DxfBlock block) {
    Size known = sizes.get(block);
    if (known != null) {
      return known;
    }
    path.add(block);
    double points = (double) block.weight;
    int depth = 0;
    for (DxfBlock.Insert insert : block.inserts) {
      DxfBlock inner = blocks.get(insert.block());
      if (inner == null || (inner.external && inner.strokes.isEmpty() && inner.inserts.isEmpty())) {
        missing.add(insert.block());
        continue;
      }
      if (path.contains(inner)) {
        throw fault(insert, "inserts itself");
      }
      Size size = path.size() > MAX_DEPTH ? new Size(0, MAX_DEPTH) : measure(inner);
      depth = Math.max(depth, size.depth() + 1);
      if (depth > MAX_DEPTH) {
        throw fault(insert, "is nested beyond the limit of " + MAX_DEPTH + " blocks");
      }
      points += (size.points() + 1.0) * insert.columns() * insert.rows();
      if (points > MAX_POINTS) {
        throw tooManyPoints(file, insert.line());
      }
    }
    path.remove(path.size() - 1);
    var size = new Size((long) points, depth);
    sizes.put(block, size);
    return size;
  }

  /** Adds a block's content and returns the box of its strokes. */
  private Envelope place(DxfBlock block, AffineTransformation move, String outerLayer) {
    var box = new Envelope();
    int first = strokes.size();
    boolean asItIs = move.isIdentity() && outerLayer.equals("0");
    for (Stroke stroke : block.strokes) {
      Stroke placed = asItIs ? stroke : stroke.moved(move, inherit(stroke.layer(), outerLayer));
      strokes.add(placed);
      box.expandToInclude(placed.box());
    }
    for (DxfBlock.Loop loop : block.loops) {
      List<Stroke> edges = List.copyOf(strokes.subList(first + loop.from(), first + loop.to()));
      outlines.add(new Drawing.Outline(edges.get(0).layer(), null, edges));
    }
    placeMarks(block, move, outerLayer);
    for (DxfBlock.Insert insert : block.inserts) {
      DxfBlock inner = blocks.get(insert.block());
      if (inner != null && sizes.containsKey(inner)) {
        box.expandToInclude(placeCopies(insert, inner, move, inherit(insert.layer(), outerLayer)));
      }
    }
    return box;
  }

  private Envelope placeCopies(
      DxfBlock.Insert insert, DxfBlock block, AffineTransformation outer, String layer) {
    var all = new Envelope();
    for (int row = 0; row < insert.rows(); row++) {
      for (int column = 0; column < insert.columns(); column++) {
        Envelope box = place(block, insert.move(block.base, column, row).compose(outer), layer);
        if (box.isNull()) {
          continue;
        }
        double reach = Math.max(Math.abs(box.getMinX()), Math.abs(box.getMinY()));
        if (!(reach + box.maxExtent() <= Drawing.MAX_COORDINATE)) {
          throw fault(insert, "reaches beyond the coordinate limit of 1e11");
        }
        symbols.add(new Drawing.Symbol(layer, insert.block(), box));
        all.expandToInclude(box);
      }
    }
    return all;
  }

  private void placeMarks(DxfBlock block, AffineTransformation move, String outerLayer) {
    double scale = Math.sqrt(Math.abs(move.getDeterminant()));
    for (Drawing.Label label : block.labels) {
      Coordinate at = move.transform(label.at(), new Coordinate());
      String layer = inherit(label.layer(), outerLayer);
      labels.add(new Drawing.Label(layer, label.text(), at, label.height() * scale));
    }
    for (Drawing.Symbol point : block.points) {
      var at = new Envelope(move.transform(point.box().centre(), new Coordinate()));
      symbols.add(new Drawing.Symbol(inherit(point.layer(), outerLayer), "", at));
    }
    block.unread.forEach(
        (layer, types) ->
            unread
                .computeIfAbsent(inherit(layer, outerLayer), unused -> new TreeSet<>())
                .addAll(types));
  }

  /** What a block has on layer 0 takes the layer of its insert. */
  private static String inherit(String layer, String outerLayer) {
    return layer.equals("0") ? outerLayer : layer;
  }

  private BadInput fault(DxfBlock.Insert insert, String problem) {
    return BadInput.at(
        file,
        insert.line(),
        "block '" + insert.block() + "' " + problem,
        "Delete this INSERT in the CAD program (AUDIT may find it), and export again");
  }
}
