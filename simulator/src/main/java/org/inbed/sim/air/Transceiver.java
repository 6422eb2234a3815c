package org.inbed.sim.air;

import java.util.Arrays;
import org.inbed.sim.kernel.Rng;
import org.jspecify.annotations.Nullable;

/**
 * One radio's PHY. It keeps the list of the radios that hear it and are awake, so a frame costs
 * nothing for those that sleep.
 */
final class Transceiver {
  /** The MAC above. */
  interface Owner {
    boolean hasUseFor(AirFrame frame);

    void onFrame(AirFrame frame, double milliwatts);
  }

  final int id;
  final Receiver receiver;

  /** Everyone whom this radio hears or is heard by, with the gain from them. */
  final LinkList neighbours = new LinkList();

  private final LinkList hearers = new LinkList();
  private final Air air;
  private final Owner owner;
  private final Rng rng;

  int channel;
  double powerMw;
  boolean powered;
  boolean deaf;
  boolean mute;

  private boolean awake;
  private long awakeSinceMicros;
  private long awakeMicros;

  /** Counts the times that the receiver was cleared, to tell which arrivals it still holds. */
  private int epoch;

  private @Nullable AirFrame onAir;
  private Transceiver[] reached = new Transceiver[8];
  private double[] reachedMw = new double[8];
  private int[] reachedEpoch = new int[8];
  private int reachedCount;

  Transceiver(int id, Air air, Owner owner, Rng rng) {
    this.id = id;
    this.air = air;
    this.owner = owner;
    this.rng = rng;
    this.receiver = new Receiver(air.medium().reception());
  }

  void setAwake(boolean on) {
    if (on == awake) {
      return;
    }
    long now = air.nowMicros();
    awake = on;
    if (on) {
      awakeSinceMicros = now;
      for (int i = 0; i < neighbours.size(); i++) {
        hear(neighbours.peer(i), neighbours.gain(i));
      }
    } else {
      awakeMicros += now - awakeSinceMicros;
      for (int i = 0; i < neighbours.size(); i++) {
        neighbours.peer(i).hearers.remove(this);
      }
      clearReceiver();
    }
  }

  long awakeMicros() {
    return awakeMicros + (awake ? air.nowMicros() - awakeSinceMicros : 0);
  }

  void clearReceiver() {
    epoch++;
    receiver.clear(air.nowMicros());
  }

  /** Frames in progress are left to end as they began. */
  void unlink() {
    for (int i = 0; i < neighbours.size(); i++) {
      neighbours.peer(i).neighbours.remove(this);
      neighbours.peer(i).hearers.remove(this);
    }
    neighbours.clear();
    hearers.clear();
  }

  void linkFrom(Transceiver sender, float gain) {
    neighbours.add(sender, gain);
    if (awake) {
      hear(sender, gain);
    }
  }

  void beginFrame(AirFrame frame) {
    if (mute) {
      return;
    }
    onAir = frame;
    air.announce(frame);
    long now = frame.startMicros();
    for (int i = 0; i < hearers.size(); i++) {
      Transceiver hearer = hearers.peer(i);
      float gain = hearers.gain(i);
      double milliwatts = reach(hearer, gain);
      if (milliwatts == 0) {
        continue;
      }
      if (hearer.deaf || (Float.isNaN(gain) && !passes(hearer))) {
        hearer.receiver.addEnergy(now, milliwatts);
      } else {
        hearer.receiver.addFrame(now, frame, milliwatts, hearer.owner.hasUseFor(frame));
      }
    }
  }

  /** Ends the frame on the air, if any. Nobody receives one that was cut short. */
  void endFrame(boolean complete) {
    AirFrame frame = onAir;
    if (frame == null) {
      return;
    }
    onAir = null;
    long now = air.nowMicros();
    for (int i = 0; i < reachedCount; i++) {
      Transceiver hearer = reached[i];
      if (hearer.epoch == reachedEpoch[i]
          && hearer.receiver.remove(now, frame, reachedMw[i], rng)
          && complete) {
        hearer.owner.onFrame(frame, reachedMw[i]);
      }
    }
    reachedCount = 0;
  }

  private void hear(Transceiver sender, float gain) {
    sender.hearers.add(this, gain);
    if (sender.onAir != null && sender.onAir.channel() == channel && !sender.hasReached(this)) {
      double milliwatts = sender.reach(this, gain);
      if (milliwatts > 0) {
        receiver.addEnergy(air.nowMicros(), milliwatts);
      }
    }
  }

  private boolean hasReached(Transceiver hearer) {
    for (int i = 0; i < reachedCount; i++) {
      if (reached[i] == hearer && reachedEpoch[i] == hearer.epoch) {
        return true;
      }
    }
    return false;
  }

  private boolean passes(Transceiver hearer) {
    return rng.nextDouble() < air.passedShare(this, hearer);
  }

  /** Notes and returns this frame's power at the hearer; 0 if it is too faint to matter. */
  private double reach(Transceiver hearer, float gain) {
    double meanMw = powerMw * (Float.isNaN(gain) ? air.gain(this, hearer) : gain);
    if (meanMw < air.faintestMw) {
      return 0;
    }
    if (reachedCount == reached.length) {
      reached = Arrays.copyOf(reached, reachedCount + reachedCount / 2);
      reachedMw = Arrays.copyOf(reachedMw, reached.length);
      reachedEpoch = Arrays.copyOf(reachedEpoch, reached.length);
    }
    double milliwatts = meanMw * air.fade(rng);
    reached[reachedCount] = hearer;
    reachedEpoch[reachedCount] = hearer.epoch;
    reachedMw[reachedCount++] = milliwatts;
    return milliwatts;
  }
}
