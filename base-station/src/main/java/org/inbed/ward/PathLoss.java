package org.inbed.ward;

import java.util.List;

/**
 * What a signal loses between two places on a ward, shadowing left out. It is the same in both
 * directions and on every JVM, and any thread may ask.
 */
public final class PathLoss {
  private final RadioModel radio;
  private final WallIndex walls;

  public PathLoss(RadioModel radio, List<Wall> walls) {
    this.radio = radio;
    this.walls = new WallIndex(walls);
  }

  public static PathLoss of(Ward ward) {
    return new PathLoss(ward.radio(), ward.walls());
  }

  /** Distance and walls. */
  public double lossDb(Point a, Point b) {
    return radio.distanceLossDb(a.distanceTo(b)) + wallLossDb(a, b);
  }

  /** The received power; {@code wearable} says that one of the ends is worn by a patient. */
  public double rssiDbm(Point a, Point b, boolean wearable) {
    return radio.txPowerDbm() - lossDb(a, b) - (wearable ? radio.wearableLossDb() : 0);
  }

  public double wallLossDb(Point a, Point b) {
    double loss = 0;
    for (Wall wall : wallsCrossed(a, b)) {
      loss += wall.lossDb();
    }
    return loss;
  }

  /** A joint of walls counts once, as its worst wall. A wall that an end lies on does not count. */
  public List<Wall> wallsCrossed(Point a, Point b) {
    return walls.crossed(a, b);
  }
}
