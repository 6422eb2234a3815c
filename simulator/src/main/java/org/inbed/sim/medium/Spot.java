package org.inbed.sim.medium;

import org.inbed.ward.Point;

/** Where one radio is, standing or on its way along a straight line. */
final class Spot {
  final int id;
  final boolean worn;
  int cell = -1;
  private Point from;
  private Point to;
  private long startMicros;
  private long arrivalMicros;

  Spot(int id, Point at, boolean worn) {
    this.id = id;
    this.worn = worn;
    from = at;
    to = at;
  }

  void go(long now, Point target, long micros) {
    from = at(now);
    to = target;
    startMicros = now;
    arrivalMicros = now + micros;
  }

  long arrivalMicros() {
    return arrivalMicros;
  }

  boolean isWalking(long now) {
    return now < arrivalMicros;
  }

  Point at(long now) {
    return isWalking(now)
        ? from.toward(to, (double) (now - startMicros) / (arrivalMicros - startMicros))
        : to;
  }
}
