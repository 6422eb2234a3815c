package org.inbed.sim.air;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What lies between the radios. A radio's ID here need not be its address on the air. */
public interface Medium {
  /**
   * The gain of a link that changes, or that loses frames by itself: it is asked for each frame.
   */
  double VARYING = Double.NaN;

  Reception reception();

  /** Reports each other radio with a gain of at least {@code leastGainDb} in either direction. */
  void links(int radio, int channel, double leastGainDb, LinkSink sink);

  /** Received less transmitted power now; negative infinity where nothing passes. */
  double gainDb(int from, int to, int channel);

  /** The share of frames that a {@link #VARYING} link passes now, noise and collisions apart. */
  default double delivery(int from, int to, int channel) {
    return 1;
  }

  /** What a radio hears besides 802.15.4 and its noise floor, if anything. */
  default @Nullable Noise noiseAt(int radio, int channel) {
    return null;
  }

  /** Names who is to be told the ID of each radio whose links or noise have changed. */
  default void onChange(IntConsumer listener) {}

  /** Takes the links of one radio. */
  interface LinkSink {
    void link(int other, double gainToDb, double gainFromDb);
  }

  /** Foreign power at one spot. It is steady within each millisecond. */
  interface Noise {
    double milliwatts(long millis);
  }
}
