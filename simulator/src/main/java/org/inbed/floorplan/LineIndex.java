package org.inbed.floorplan;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds the things whose lines pass near a place. It can grow between searches. */
final class LineIndex<T> {
  /** Far more lines lie on top of each other than in any floor plan; the work would not end. */
  static final class Tangled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int USUAL_HITS = 20;

  private long spareHits = 1_000_000;

  /** A packed tree is far quicker but cannot grow, so recent lines wait in a quadtree. */
  private HPRtree packed = new HPRtree();

  private Quadtree recent = new Quadtree();
  private int packedCount;
  private int indexedCount;
  private final List<T> items = new ArrayList<>();
  private final List<Envelope> boxes = new ArrayList<>();

  void add(WallLine line, T item) {
    items.add(item);
    boxes.add(line.box(FaceMerger.SLOP_M));
  }

  private void catchUp() {
    if (items.size() > 1.25 * packedCount + USUAL_HITS) {
      packed = new HPRtree();
      recent = new Quadtree();
      for (packedCount = 0; packedCount < items.size(); packedCount++) {
        packed.insert(boxes.get(packedCount), packedCount);
      }
      indexedCount = packedCount;
    }
    for (; indexedCount < items.size(); indexedCount++) {
      recent.insert(boxes.get(indexedCount), indexedCount);
    }
  }

  /** In the order in which they were added. */
  List<T> near(Envelope box) {
    catchUp();
    List<Integer> found = new ArrayList<>();
    packed.query(box, index -> found.add((Integer) index));
    recent.query(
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
