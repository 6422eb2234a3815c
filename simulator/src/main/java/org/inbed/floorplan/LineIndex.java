package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds the things whose lines pass near a place. It can grow between searches. */
final class LineIndex<T> {
  /** Far more lines lie on top of each other than in any floor plan; the work would not end. */
  static final class Tangled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int USUAL_HITS = 20;

  private long spareHits = 1_000_000;
  private final Quadtree tree = new Quadtree();
  private final List<T> items = new ArrayList<>();
  private final List<Envelope> boxes = new ArrayList<>();

  void add(WallLine line, T item) {
    Envelope box = line.box(FaceMerger.SLOP_M);
    tree.insert(box, items.size());
    items.add(item);
    boxes.add(box);
  }

  /** In the order in which they were added. */
  List<T> near(Envelope box) {
    List<Integer> found = new ArrayList<>();
    tree.query(
        box,
        index -> {
          if (boxes.get((Integer) index).intersects(box)) {
            found.add((Integer) index);
          }
        });
    spareHits += USUAL_HITS - found.size();
    if (spareHits < 0) {
      throw new Tangled();
    }
    return found.stream().sorted().map(items::get).toList();
  }
}
