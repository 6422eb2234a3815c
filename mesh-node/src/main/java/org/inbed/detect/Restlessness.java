package org.inbed.detect;

/** INBED's weighted count of movements, which halves after every quiet period of 8 s. */
final class Restlessness {
  private static final double CALM_G = 0.1;
  private static final double STRONG_G = 0.3;
  private static final long PERIOD_MICROS = 8 * Times.SECOND;

  private int count;
  private long lastMovement = Times.LONG_AGO;

  /** Takes the change from one tenth of a second to the next; true when the count is reached. */
  boolean add(long micros, Vector change, boolean inBed, int threshold) {
    double size = Math.abs(change.x()) + Math.abs(change.y()) + Math.abs(change.z());
    if (size <= CALM_G) {
      return false;
    }
    count >>= (int) Math.min(Integer.SIZE - 1, (micros - lastMovement) / PERIOD_MICROS);
    lastMovement = micros;
    count = inBed && threshold > 0 ? count + (size > STRONG_G ? 2 : 1) : 0;
    if (count == 0 || count < threshold) {
      return false;
    }
    count = 0;
    return true;
  }

  boolean isMoving(long micros) {
    return micros - lastMovement < Times.SECOND;
  }
}
