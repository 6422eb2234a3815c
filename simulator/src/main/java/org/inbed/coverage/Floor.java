package org.inbed.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.input.BadInput;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.locationtech.jts.geom.Envelope;

/**
 * The rooms' area, examined along closely spaced lines instead of at sample points. Along a line
 * every border is found exactly, so even a shadow a millimetre wide shows.
 */
public final class Floor {
  /** Lines this far apart, in both directions, miss only a gap that fits between them. */
  public static final double FINE_METRES = 0.02;

  private static final double TILE_METRES = 8;
  private static final int MAX_TILES = 4000;
  private static final int FINELY_SCANNED_TILES = 500;

  /** Keeps the lines off the round coordinates that walls are drawn on. */
  private static final double ORIGIN = -0.00137;

  private static final double TICK_METRES = 1e-7;
  private static final int NARROWEST_TICKS = 100;
  private static final int OWNER_BITS = 20;

  /** A square of the floor, and the numbers of the rooms that may reach into it. */
  public record Tile(Envelope box, List<Integer> rooms) {
    public boolean touches(Outline region) {
      return box.intersects(region.box);
    }
  }

  /** Is told of each piece of a line that lies in one room and in one set of regions. */
  public interface StripVisitor {
    void strip(Point from, Point to, int room, BitSet regions);
  }

  private final List<Outline> rooms;
  private final List<Tile> tiles;

  public Floor(Ward ward) {
    rooms = ward.rooms().stream().map(room -> new Outline(room.outline())).toList();
    Map<Envelope, Tile> bySquare = new LinkedHashMap<>();
    for (int room = 0; room < rooms.size(); room++) {
      Envelope box = rooms.get(room).box;
      for (int column = slot(box.getMinX()); column <= slot(box.getMaxX()); column++) {
        for (int row = slot(box.getMinY()); row <= slot(box.getMaxY()); row++) {
          double x = ORIGIN + column * TILE_METRES;
          double y = ORIGIN + row * TILE_METRES;
          var square = new Envelope(x, x + TILE_METRES, y, y + TILE_METRES);
          bySquare
              .computeIfAbsent(square, key -> new Tile(key, new ArrayList<>()))
              .rooms()
              .add(room);
          if (bySquare.size() > MAX_TILES) {
            throw BadInput.in(
                ward.name(),
                "the rooms spread over more than "
                    + Math.round(MAX_TILES * TILE_METRES * TILE_METRES)
                    + " square metres",
                "Check that lengths are in metres, or split the ward");
          }
        }
      }
    }
    tiles = List.copyOf(bySquare.values());
  }

  private static int slot(double metres) {
    return (int) Math.floor((metres - ORIGIN) / TILE_METRES);
  }

  public List<Tile> tiles() {
    return tiles;
  }

  /** The closest spacing that is used on this floor; it widens on a very large one. */
  public double finestMetres() {
    return FINE_METRES
        * (1 << (32 - Integer.numberOfLeadingZeros(tiles.size() / FINELY_SCANNED_TILES)));
  }

  /** Scans along x and then along y, so each strip stands for half of {@code spacing} in width. */
  public void scan(Tile tile, List<Outline> regions, double spacing, StripVisitor visitor) {
    List<Outline> outlines = new ArrayList<>(regions);
    tile.rooms().forEach(room -> outlines.add(rooms.get(room)));
    for (boolean upright : new boolean[] {false, true}) {
      var lines = new Lines(tile.box(), upright, spacing);
      for (int owner = 0; owner < outlines.size(); owner++) {
        lines.cross(outlines.get(owner), owner);
      }
      for (int line = 0; line < lines.counts.length; line++) {
        lines.walk(line, regions.size(), tile.rooms(), visitor);
      }
    }
  }

  /** Parallel lines over a tile, with the borders that cross each as (position, owner) pairs. */
  private static final class Lines {
    private final boolean upright;
    private final double spacing;
    private final double start;
    private final double firstLine;
    private final long[][] crossings;
    private final int[] counts;

    Lines(Envelope box, boolean upright, double spacing) {
      this.upright = upright;
      this.spacing = spacing;
      start = upright ? box.getMinY() : box.getMinX();
      firstLine = (upright ? box.getMinX() : box.getMinY()) + spacing / 2;
      counts = new int[(int) Math.round(TILE_METRES / spacing)];
      crossings = new long[counts.length][16];
    }

    void cross(Outline outline, int owner) {
      double[] along = upright ? outline.ys : outline.xs;
      double[] across = upright ? outline.xs : outline.ys;
      int a = along.length - 1;
      int lineAtA = lineFrom(across[a]);
      for (int b = 0; b < along.length; a = b++) {
        int lineAtB = lineFrom(across[b]);
        for (int line = Math.min(lineAtA, lineAtB); line < Math.max(lineAtA, lineAtB); line++) {
          double share = (firstLine + line * spacing - across[a]) / (across[b] - across[a]);
          double metres = along[a] + share * (along[b] - along[a]) - start;
          if (metres < TILE_METRES) {
            add(line, (long) (Math.max(0, metres) / TICK_METRES) << OWNER_BITS | owner);
          }
        }
        lineAtA = lineAtB;
      }
    }

    private int lineFrom(double across) {
      return Math.max(0, Math.min(counts.length, (int) Math.ceil((across - firstLine) / spacing)));
    }

    private void add(int line, long crossing) {
      if (counts[line] == crossings[line].length) {
        crossings[line] = Arrays.copyOf(crossings[line], 2 * counts[line]);
      }
      crossings[line][counts[line]++] = crossing;
    }

    void walk(int line, int regionCount, List<Integer> tileRooms, StripVisitor visitor) {
      add(line, (long) (TILE_METRES / TICK_METRES) << OWNER_BITS);
      Arrays.sort(crossings[line], 0, counts[line]);
      var inRegions = new BitSet();
      var inRooms = new BitSet();
      long previous = 0;
      for (int i = 0; i < counts[line]; i++) {
        long ticks = crossings[line][i] >> OWNER_BITS;
        int owner = (int) (crossings[line][i] & ((1 << OWNER_BITS) - 1));
        if (ticks - previous >= NARROWEST_TICKS && !inRooms.isEmpty()) {
          visitor.strip(
              at(line, previous), at(line, ticks), tileRooms.get(inRooms.nextSetBit(0)), inRegions);
        }
        previous = ticks;
        if (owner < regionCount) {
          inRegions.flip(owner);
        } else {
          inRooms.flip(owner - regionCount);
        }
      }
    }

    private Point at(int line, long ticks) {
      double along = start + ticks * TICK_METRES;
      double across = firstLine + line * spacing;
      return upright ? new Point(across, along) : new Point(along, across);
    }
  }
}
