package org.inbed.calibrate;

import java.util.Arrays;
import java.util.List;
import org.inbed.ward.Wall;

/** All readings taken with both radios in the same two places. */
final class Spot {
  private final double metres;
  private final List<Wall> walls;
  private final boolean worn;
  private float[] readings = new float[1];
  private int count;
  private double sum;

  Spot(double metres, List<Wall> walls, boolean worn) {
    this.metres = metres;
    this.walls = walls;
    this.worn = worn;
  }

  void add(double rssiDbm) {
    if (count == readings.length) {
      readings = Arrays.copyOf(readings, 2 * count);
    }
    readings[count++] = (float) rssiDbm;
    sum += rssiDbm;
  }

  double metres() {
    return metres;
  }

  /** The walls between the radios, as far as they are known. */
  List<Wall> walls() {
    return walls;
  }

  /** Whether one of the radios was on a body. */
  boolean worn() {
    return worn;
  }

  int count() {
    return count;
  }

  double reading(int index) {
    return readings[index];
  }

  double meanDbm() {
    return sum / count;
  }
}
