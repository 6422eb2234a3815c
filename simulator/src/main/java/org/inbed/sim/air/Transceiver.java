package org.inbed.sim.air;

import org.inbed.sim.kernel.Rng;
import org.jspecify.annotations.Nullable;

/** One radio's PHY: its links, and the frame that it is sending. */
final class Transceiver {
  final int id;
  final Receiver receiver;

  /** Everyone whom this radio hears or is heard by. */
  final LinkList neighbours = new LinkList();

  private final Roster roster;
  private final int place;
  private final Air air;
  private final Rng rng;

  int channel;
  double powerMw;
  boolean powered;
  boolean mute;

  private long awakeSinceMicros;
  private long awakeMicros;

  private @Nullable AirFrame onAir;
  private @Nullable Arrivals arrivals;

  Transceiver(int id, Air air, Receiver.Owner owner, Rng rng) {
    this.id = id;
    this.air = air;
    this.rng = rng;
    this.receiver = new Receiver(air.levels, owner);
    this.roster = air.roster;
    this.place = roster.add(this);
  }

  void setAwake(boolean on) {
    if (on == isAwake()) {
      return;
    }
    long now = air.nowMicros();
    roster.awake[place] = on;
    if (on) {
      awakeSinceMicros = now;
      for (int i = 0; i < neighbours.size(); i++) {
        if (roster.sending[neighbours.peer(i)]) {
          senseLate(neighbour(i), neighbours.gainFrom(i));
        }
      }
    } else {
      awakeMicros += now - awakeSinceMicros;
      clearReceiver();
    }
  }

  Transceiver neighbour(int index) {
    return roster.radios[neighbours.peer(index)];
  }

  long awakeMicros() {
    return awakeMicros + (isAwake() ? air.nowMicros() - awakeSinceMicros : 0);
  }

  void clearReceiver() {
    receiver.clear(air.nowMicros());
  }

  /** Frames in progress are left to end as they began. */
  void unlink() {
    for (int i = 0; i < neighbours.size(); i++) {
      neighbour(i).neighbours.remove(place);
    }
    neighbours.clear();
  }

  void link(Transceiver other, float gainTo, float gainFrom) {
    neighbours.add(other.place, gainTo, gainFrom);
    other.neighbours.add(place, gainFrom, gainTo);
    if (isAwake()) {
      senseLate(other, gainFrom);
    }
  }

  void beginFrame(AirFrame frame) {
    if (mute) {
      return;
    }
    air.announce(frame);
    Arrivals reached = air.borrowArrivals();
    onAir = frame;
    arrivals = reached;
    roster.sending[place] = true;
    long now = frame.startMicros();
    for (int i = 0; i < neighbours.size(); i++) {
      if (!roster.awake[neighbours.peer(i)]) {
        continue;
      }
      Receiver hearer = roster.receivers[neighbours.peer(i)];
      boolean varies = Float.isNaN(neighbours.gainTo(i));
      double milliwatts = arriving(varies ? air.gain(this, neighbour(i)) : neighbours.gainTo(i));
      if (milliwatts == 0) {
        continue;
      }
      reached.add(hearer, milliwatts);
      if (hearer.deaf || (varies && !passes(neighbour(i)))) {
        hearer.addEnergy(now, milliwatts);
      } else {
        hearer.addFrame(now, frame, milliwatts);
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
      roster.sending[place] = false;
      reached.end(air.nowMicros(), frame, complete, rng);
      air.giveBack(reached);
    }
  }

  private boolean isAwake() {
    return roster.awake[place];
  }

  /** A frame whose start was missed is only energy. */
  private void senseLate(Transceiver sender, float gain) {
    AirFrame frame = sender.onAir;
    Arrivals reached = sender.arrivals;
    if (frame != null
        && reached != null
        && frame.channel() == channel
        && !reached.includes(receiver)) {
      double milliwatts = sender.arriving(Float.isNaN(gain) ? air.gain(sender, this) : gain);
      if (milliwatts > 0) {
        reached.add(receiver, milliwatts);
        receiver.addEnergy(air.nowMicros(), milliwatts);
      }
    }
  }

  private boolean passes(Transceiver hearer) {
    return rng.nextDouble() < air.passedShare(this, hearer);
  }

  /** One frame's power over a link; 0 if the link is too faint to matter. */
  private double arriving(double gain) {
    double meanMw = powerMw * gain;
    return meanMw < air.faintestMw ? 0 : meanMw * air.fade(rng);
  }
}
