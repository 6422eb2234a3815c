package org.inbed.floorplan;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Merges the lines that make up one wall (two faces, plaster, copies, pieces end to end) into its
 * centre line, so that a signal pays for the wall once.
 *
 * <p>The longest free line starts a wall and takes in every nearly parallel line beside it. Heavier
 * materials go first, so where two overlap, the greater loss stays.
 */
final class FaceMerger {
  /** Ends and lines closer than this are meant to coincide. */
  static final double SLOP_M = 0.02;

  private static final double NEARLY_PARALLEL = Math.sin(Math.toRadians(14));
  private static final double PARALLEL = Math.sin(Math.toRadians(1.5));

  private static final class Face {
    final WallLine line;
    final int number;
    boolean taken;

    Face(WallLine line, int number) {
      this.line = line;
      this.number = number;
    }
  }

  private final double thickest;
  private final LineIndex<Face> nearby = new LineIndex<>();
  private final PriorityQueue<Face> queue =
      new PriorityQueue<>(
          Comparator.<Face>comparingDouble(face -> -face.line.fabric().lossDb())
              .thenComparingDouble(face -> -face.line.length())
              .thenComparingInt(face -> face.number));
  private int faces;

  private FaceMerger(double thickest) {
    this.thickest = thickest;
  }

  /** Lines up to {@code thickest} metres apart count as one wall. */
  static List<WallLine> merge(List<WallLine> lines, double thickest) {
    var merger = new FaceMerger(Math.max(thickest, SLOP_M));
    lines.forEach(merger::offer);
    List<WallLine> walls = new ArrayList<>();
    for (Face face = merger.queue.poll(); face != null; face = merger.queue.poll()) {
      if (!face.taken) {
        face.taken = true;
        walls.add(merger.new Band(face.line).grow());
      }
    }
    return Junctions.join(withoutCaps(walls, thickest));
  }

  private void offer(WallLine line) {
    if (line.length() >= SLOP_M / 4) {
      var face = new Face(line, faces++);
      queue.add(face);
      nearby.add(line, face);
    }
  }

  /** Drops the short lines that close a thick wall at a door or a corner. */
  private static List<WallLine> withoutCaps(List<WallLine> walls, double thickest) {
    var kept = new LineIndex<WallLine>();
    List<WallLine> result = new ArrayList<>();
    walls.sort(comparingDouble(wall -> -wall.length()));
    for (WallLine wall : walls) {
      if (wall.length() > SLOP_M
          && kept.near(wall.box(thickest)).stream().noneMatch(other -> caps(wall, other))) {
        kept.add(wall, wall);
        result.add(wall);
      }
    }
    return result;
  }

  private static boolean caps(WallLine cap, WallLine wall) {
    double reach = wall.halfWidth() + cap.halfWidth() + 2 * SLOP_M;
    return wall.halfWidth() > 0
        && wall.segment().distance(cap.from()) <= reach
        && wall.segment().distance(cap.to()) <= reach;
  }

  /** One wall as it grows, measured along and beside the line that started it. */
  private final class Band {
    private final WallLine seed;
    private double start;
    private double end;
    private double left;
    private double right;
    private double faceLength;
    private double asideSum;

    Band(WallLine seed) {
      this.seed = seed;
      end = seed.length();
      faceLength = end;
    }

    WallLine grow() {
      double searchedStart = 0;
      double searchedEnd = end;
      search(start, end);
      while (start < searchedStart || end > searchedEnd) {
        double oldStart = searchedStart;
        double oldEnd = searchedEnd;
        searchedStart = start;
        searchedEnd = end;
        search(searchedStart, oldStart);
        search(oldEnd, searchedEnd);
      }
      double centre = asideSum / faceLength;
      double halfWidth = Math.max(left - centre, centre - right);
      return new WallLine(seed.at(start, centre), seed.at(end, centre), seed.fabric(), halfWidth);
    }

    private void search(double from, double to) {
      var box = new Envelope(seed.at(from, 0), seed.at(to, 0));
      box.expandBy(thickest);
      for (Face face : nearby.near(box)) {
        if (!face.taken && seed.slant(face.line) <= NEARLY_PARALLEL) {
          face.taken = takeIn(face.line);
        }
      }
    }

    private boolean takeIn(WallLine line) {
      boolean forward = seed.along(line.from()) < seed.along(line.to());
      WallLine face = forward ? line : line.between(line.to(), line.from());
      double from = seed.along(face.from());
      double to = seed.along(face.to());
      double overlap = Math.min(to, end) - Math.max(from, start);
      boolean alike = face.fabric().equals(seed.fabric()) && seed.slant(face) <= PARALLEL;
      boolean inLine = alike && within(face.from(), face.to(), SLOP_M);
      if (inLine ? overlap < -SLOP_M : overlap < Math.min(SLOP_M, (to - from) / 2)) {
        return false;
      }
      // A face may outrun its partner by a wall's thickness, at a corner. More is another wall.
      double overhang = inLine ? Double.POSITIVE_INFINITY : alike ? thickest : SLOP_M;
      double first = from < start - overhang ? start : from;
      double last = to > end + overhang ? end : to;
      Coordinate a = face.segment().pointAlong((first - from) / (to - from));
      Coordinate b = face.segment().pointAlong((last - from) / (to - from));
      if (!within(a, b, thickest)) {
        return false;
      }
      offer(face.between(face.from(), a));
      offer(face.between(b, face.to()));
      if (alike) {
        start = Math.min(start, first);
        end = Math.max(end, last);
      }
      double aside = (seed.aside(a) + seed.aside(b)) / 2;
      left = Math.max(left, aside);
      right = Math.min(right, aside);
      faceLength += last - first;
      asideSum += aside * (last - first);
      return true;
    }

    private boolean within(Coordinate a, Coordinate b, double distance) {
      return Math.abs(seed.aside(a)) <= distance && Math.abs(seed.aside(b)) <= distance;
    }
  }
}
