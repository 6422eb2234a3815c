package org.inbed.link;

import java.util.Arrays;
import org.inbed.node.Timers;

/**
 * Notices many alarms at once. Then a missing answer is far more likely a collision or a queue than
 * a dead relay, and sending again at the usual pace would choke the channel.
 */
public final class Crowd {
  private static final int ALARMS = 4;
  private static final long WITHIN = Timers.SECONDS;
  private static final long LASTS = 2 * Timers.SECONDS;

  private final long[] fingerprints = new long[16];
  private final long[] metAt = new long[fingerprints.length];
  private final Timers timers;
  private int next;
  private long until = Timers.LONG_AGO;

  public Crowd(Timers timers) {
    this.timers = timers;
    Arrays.fill(metAt, Timers.LONG_AGO);
  }

  /** One that has been held up does not count, so that resends alone keep no crowd alive. */
  public void onAlarm(long fingerprint, long ageMillis) {
    if (ageMillis > LASTS / Timers.MILLIS) {
      return;
    }
    for (long known : fingerprints) {
      if (known == fingerprint) {
        return;
      }
    }
    fingerprints[next] = fingerprint;
    metAt[next] = timers.now();
    if (timers.since(metAt[Math.floorMod(next - (ALARMS - 1), metAt.length)]) < WITHIN) {
      until = timers.now() + LASTS;
    }
    next = (next + 1) % fingerprints.length;
  }

  public boolean present() {
    return timers.now() < until;
  }
}
