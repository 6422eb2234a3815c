package org.inbed.coverage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inbed.ward.LinkOverride;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Point;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Which links on a ward have the margin above the sensitivity, shadowing left out. */
public final class LinkBudget {
  public static final double DEFAULT_MARGIN_DB = 5;

  /** A link that the ward file gives a lower delivery than this is not relied on. */
  private static final double RELIABLE_PDR = 0.99;

  private final Ward ward;
  private final double marginDb;
  private final PathLoss pathLoss;
  private final STRtree wallTree = new STRtree();
  private final double[] wallShrinks;
  private final double relayReachMetres;
  private final Map<List<Point>, Double> extraLossDb = new HashMap<>();

  public LinkBudget(Ward ward, double marginDb) {
    this.ward = ward;
    this.marginDb = marginDb;
    pathLoss = PathLoss.of(ward);
    relayReachMetres = clearReachMetres(false);
    wallShrinks = new double[ward.walls().size()];
    for (int i = 0; i < wallShrinks.length; i++) {
      Wall wall = ward.walls().get(i);
      wallTree.insert(
          new Envelope(wall.from().x(), wall.to().x(), wall.from().y(), wall.to().y()), i);
      wallShrinks[i] = StrictMath.pow(10, -wall.lossDb() / (5 * ward.radio().exponent()));
    }
    for (LinkOverride link : ward.links()) {
      if (isFixed(link.from()) && isFixed(link.to())) {
        Point from = ward.placeOf(link.from()).orElseThrow();
        Point to = ward.placeOf(link.to()).orElseThrow();
        boolean reliable = link.pdr().orElse(1.0) >= RELIABLE_PDR;
        double extra = reliable ? link.lossDb().orElse(0.0) : Double.POSITIVE_INFINITY;
        // Every hop is confirmed, so a link is as poor as its poorer direction.
        extraLossDb.merge(List.of(from, to), extra, Math::max);
        extraLossDb.merge(List.of(to, from), extra, Math::max);
      }
    }
  }

  private boolean isFixed(int id) {
    return id == Ward.BASE_ID ? ward.base().isPresent() : ward.relay(id).isPresent();
  }

  public double marginDb() {
    return marginDb;
  }

  public PathLoss pathLoss() {
    return pathLoss;
  }

  /** How far a link with the margin goes when nothing is in the way. */
  public double clearReachMetres(boolean wearable) {
    return ward.radio().reachMetres(ward.radio().budgetDb(wearable) - marginDb);
  }

  /** How far above the sensitivity a frame arrives. */
  public double headroomDb(Point a, Point b, boolean wearable) {
    double extra =
        wearable || extraLossDb.isEmpty() ? 0 : extraLossDb.getOrDefault(List.of(a, b), 0.0);
    return ward.radio().budgetDb(wearable) - pathLoss.lossDb(a, b) - extra;
  }

  /** Whether relays at these two places have a link with the margin. */
  public boolean linked(Point a, Point b) {
    return a.distanceTo(b) <= relayReachMetres && headroomDb(a, b, false) >= marginDb;
  }

  /** Everywhere that has a link with {@code centre}, with {@code spareDb} more than the margin. */
  public Reach reach(Point centre, boolean wearable, double spareDb) {
    double metres = ward.radio().reachMetres(ward.radio().budgetDb(wearable) - marginDb - spareDb);
    List<Integer> near = wallsNear(centre, metres);
    return new Reach(
        centre,
        metres,
        near.stream().map(ward.walls()::get).toList(),
        near.stream().mapToDouble(i -> wallShrinks[i]).toArray());
  }

  /** Whether no wall comes within {@code metres} of the spot. */
  public boolean isClearOfWalls(Point spot, double metres) {
    for (int index : wallsNear(spot, metres)) {
      Wall wall = ward.walls().get(index);
      Point a = wall.from();
      Point b = wall.to();
      double dot = (spot.x() - a.x()) * (b.x() - a.x()) + (spot.y() - a.y()) * (b.y() - a.y());
      double share = Math.min(1, Math.max(0, dot / Math.max(1e-12, wall.length() * wall.length())));
      if (a.toward(b, share).distanceTo(spot) < metres) {
        return false;
      }
    }
    return true;
  }

  private List<Integer> wallsNear(Point spot, double metres) {
    List<Integer> near = new ArrayList<>();
    var box =
        new Envelope(spot.x() - metres, spot.x() + metres, spot.y() - metres, spot.y() + metres);
    wallTree.query(box, item -> near.add((Integer) item));
    return near;
  }
}
