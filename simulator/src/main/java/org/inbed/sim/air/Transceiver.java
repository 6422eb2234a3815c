package org.inbed.sim.air;

import org.inbed.radio.Radio;
import org.inbed.sim.kernel.Rng;
import org.inbed.wire.capture.MacFrame;
import org.jspecify.annotations.Nullable;

/**
 * One radio's PHY. It keeps the list of the radios that hear it and are awake, so a frame costs
 * nothing for those that sleep.
 */
final class Transceiver {
  /** The MAC above. */
  interface Owner {
    void onFrame(AirFrame frame, double milliwatts);
  }

  final int id;
  final Owner owner;
  final Receiver receiver;

  /** Everyone whom this radio hears or is heard by, with the gain from them. */
  final LinkList neighbours = new LinkList();

  private final LinkList hearers = new LinkList();
  private final Air air;
  private final Rng rng;

  int channel;
  double powerMw;
  boolean powered;
  boolean deaf;
  boolean mute;

  // The MAC's address filter. It is kept here because every frame in reach consults it.
  int panId;
  int address;
  boolean listening = true;
  boolean awaitsAck;

  private boolean awake;
  private long awakeSinceMicros;
  private long awakeMicros;

  /** Counts the times that the receiver was cleared, to tell which arrivals it still holds. */
  int epoch;

  private @Nullable AirFrame onAir;
  private @Nullable Arrivals arrivals;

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

  boolean hasUseFor(MacFrame frame) {
    if (frame.isAck()) {
      return awaitsAck;
    }
    return (frame.destination() == address || frame.destination() == Radio.BROADCAST)
        && frame.panId() == panId
        && listening;
  }

  void beginFrame(AirFrame frame) {
    if (mute) {
      return;
    }
    air.announce(frame);
    Arrivals reached = air.borrowArrivals();
    onAir = frame;
    arrivals = reached;
    long now = frame.startMicros();
    for (int i = 0; i < hearers.size(); i++) {
      Transceiver hearer = hearers.peer(i);
      float gain = hearers.gain(i);
      double milliwatts = powerAt(hearer, gain);
      if (milliwatts == 0) {
        continue;
      }
      reached.add(hearer, milliwatts);
      if (hearer.deaf || (Float.isNaN(gain) && !passes(hearer))) {
        hearer.receiver.addEnergy(now, milliwatts);
      } else {
        hearer.receiver.addFrame(now, frame, milliwatts, hearer.hasUseFor(frame.mac()));
      }
    }
  }

  /** Ends the frame on the air, if any. Nobody receives one that was cut short. */
  void endFrame(boolean complete) {
    AirFrame frame = onAir;
    Arrivals reached = arrivals;
    if (frame != null && reached != null) {
      onAir = null;
      arrivals = null;
      reached.end(air.nowMicros(), frame, complete, rng);
      air.giveBack(reached);
    }
  }

  private void hear(Transceiver sender, float gain) {
    sender.hearers.add(this, gain);
    AirFrame frame = sender.onAir;
    Arrivals reached = sender.arrivals;
    if (frame != null && reached != null && frame.channel() == channel && !reached.includes(this)) {
      double milliwatts = sender.powerAt(this, gain);
      if (milliwatts > 0) {
        reached.add(this, milliwatts);
        receiver.addEnergy(air.nowMicros(), milliwatts);
      }
    }
  }

  private boolean passes(Transceiver hearer) {
    return rng.nextDouble() < air.passedShare(this, hearer);
  }

  /** One frame's power at the hearer; 0 if the link is too faint to matter. */
  private double powerAt(Transceiver hearer, float gain) {
    double meanMw = powerMw * (Float.isNaN(gain) ? air.gain(this, hearer) : gain);
    return meanMw < air.faintestMw ? 0 : meanMw * air.fade(rng);
  }
}
