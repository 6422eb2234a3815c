package org.inbed.daemon.node;

/**
 * Maps a sensor's times to ours by one offset, because stamping each line as it arrives would turn
 * the bursts of a serial line into motion. The offset creeps, to follow a sensor's drifting clock.
 */
final class StreamClock {
  /** Further off than this, the sensor has restarted or its counter has wrapped. */
  private static final long JUMP_MICROS = 2_000_000;

  private static final long TOLERATED_LAG_MICROS = 250_000;

  /** Follows a clock that is up to 2 % off. */
  private static final int CREEP_DIVISOR = 50;

  private boolean anchored;
  private long offset;
  private long latest;

  /** May lie a little ahead of {@code nowMicros}; the caller then waits. */
  long map(long streamMicros, long nowMicros) {
    long step = streamMicros - latest;
    long ahead = streamMicros + offset - nowMicros;
    if (!anchored || Math.abs(ahead) > JUMP_MICROS || step < -TOLERATED_LAG_MICROS) {
      anchored = true;
      offset = nowMicros - streamMicros;
      latest = streamMicros;
    } else if (step > 0) {
      latest = streamMicros;
      if (ahead > 0) {
        offset -= Math.min(ahead, step / CREEP_DIVISOR);
      } else if (ahead < -TOLERATED_LAG_MICROS) {
        offset += step / CREEP_DIVISOR;
      }
    }
    return streamMicros + offset;
  }
}
