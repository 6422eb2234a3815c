package org.inbed.sim.air;

import org.inbed.radio.Radio;
import org.inbed.sim.kernel.Rng;
import org.inbed.wire.capture.MacFrame;
import org.jspecify.annotations.Nullable;

/**
 * The power at one antenna, and the fate of the frame that its radio is locked on. A frame touches
 * nothing else of a radio that it passes, so the MAC's address filter is here too.
 */
final class Receiver {
  private static final double LOCK_SINR = Decibels.toRatio(-5);

  /** The MAC above. */
  interface Owner {
    void onFrame(AirFrame frame, double milliwatts);
  }

  /** A {@link Reception} in linear units. */
  record Levels(double noiseMw, double busyMw, double captureRatio) {
    static Levels of(Reception reception) {
      return new Levels(
          Decibels.toRatio(reception.noiseDbm()),
          Decibels.toRatio(reception.busyDbm()),
          Decibels.toRatio(reception.captureMarginDb()));
    }
  }

  int panId;
  int address;
  boolean listening = true;
  boolean awaitsAck;
  boolean deaf;

  /** Counts the times that it was cleared, to tell which arrivals it still holds. */
  int epoch;

  private final Levels levels;
  private final Owner owner;
  private Medium.@Nullable Noise foreign;

  private int signals;
  private double totalMw;
  private long lockFromMicros;
  private long lastBusyMicros = Long.MIN_VALUE;
  private long occupiedSinceMicros = -1;
  private long occupiedMicros;

  private @Nullable AirFrame locked;
  private double lockedMw;
  private boolean wanted;
  private long judgedToMicros;
  private double logSurvival;

  Receiver(Levels levels, Owner owner) {
    this.levels = levels;
    this.owner = owner;
  }

  void setNoise(Medium.@Nullable Noise noise) {
    foreign = noise;
  }

  /** Half duplex: gives up the frame in progress, and locks on none that starts before then. */
  void blindUntil(long micros) {
    locked = null;
    lockFromMicros = micros;
  }

  /** A signal that this radio cannot decode begins. */
  void addEnergy(long now, double milliwatts) {
    judge(now);
    add(now, milliwatts);
  }

  /** A frame begins. Bit errors are worked out only if the MAC has a use for it. */
  void addFrame(long now, AirFrame frame, double milliwatts) {
    judge(now);
    if (now >= lockFromMicros
        && (locked == null || takesOver(now, locked, milliwatts))
        && milliwatts > LOCK_SINR * (levels.noiseMw() + totalMw + foreignMw(now))) {
      locked = frame;
      lockedMw = milliwatts;
      wanted = hasUseFor(frame.mac());
      judgedToMicros = now;
      logSurvival = 0;
    }
    add(now, milliwatts);
  }

  /** A signal ends. If it was a frame of use that arrived whole, the MAC gets it. */
  void remove(long now, AirFrame frame, double milliwatts, boolean complete, Rng rng) {
    judge(now);
    if (totalMw >= levels.busyMw()) {
      lastBusyMicros = now;
    }
    // Starting again from zero keeps rounding errors from adding up.
    totalMw = --signals == 0 ? 0 : totalMw - milliwatts;
    if (totalMw < levels.noiseMw()) {
      endOccupation(now);
    }
    if (!isLockedOn(frame)) {
      return;
    }
    locked = null;
    if (lockedMw >= levels.noiseMw()) {
      lastBusyMicros = now;
    }
    if (wanted
        && complete
        && hasUseFor(frame.mac())
        && (logSurvival == 0 || rng.nextDouble() < StrictMath.exp(logSurvival))) {
      owner.onFrame(frame, milliwatts);
    }
  }

  /** The receiver is switched off. */
  void clear(long now) {
    endOccupation(now);
    locked = null;
    epoch++;
    signals = 0;
    totalMw = 0;
  }

  /**
   * The CCA that ends now: energy anywhere in its window or, as the standard asks (6.9.9), a frame
   * being received.
   */
  boolean foundBusy(long now, int windowMicros) {
    long began = now - windowMicros;
    return lastBusyMicros > began
        || (locked != null && isSynchronised(now, locked))
        || totalMw + Math.max(foreignMw(began), foreignMw(now)) >= levels.busyMw();
  }

  /** How long 802.15.4 signals have stood above the noise floor. */
  long occupiedMicros(long now) {
    return occupiedMicros + (occupiedSinceMicros < 0 ? 0 : now - occupiedSinceMicros);
  }

  @SuppressWarnings("ReferenceEquality") // Two transmissions may be equal and yet not the same.
  private boolean isLockedOn(AirFrame frame) {
    return locked == frame;
  }

  private boolean hasUseFor(MacFrame frame) {
    if (frame.isAck()) {
      return awaitsAck;
    }
    return (frame.destination() == address || frame.destination() == Radio.BROADCAST)
        && frame.panId() == panId
        && listening;
  }

  private boolean takesOver(long now, AirFrame current, double milliwatts) {
    return levels.captureRatio() > 0
        && milliwatts >= levels.captureRatio() * totalMw
        && !isSynchronised(now, current);
  }

  private boolean isSynchronised(long now, AirFrame current) {
    return lockedMw >= levels.noiseMw() && now - current.startMicros() >= Oqpsk.SYNC_MICROS;
  }

  private void add(long now, double milliwatts) {
    signals++;
    totalMw += milliwatts;
    if (occupiedSinceMicros < 0 && totalMw >= levels.noiseMw()) {
      occupiedSinceMicros = now;
    }
  }

  private void endOccupation(long now) {
    if (occupiedSinceMicros >= 0) {
      occupiedMicros += now - occupiedSinceMicros;
      occupiedSinceMicros = -1;
    }
  }

  /** Accounts for the locked frame's bits up to now, before the interference changes. */
  private void judge(long now) {
    if (!wanted || locked == null || judgedToMicros == now) {
      return;
    }
    double othersMw = signals == 1 ? 0 : totalMw - lockedMw;
    if (lockedMw < levels.captureRatio() * othersMw) {
      wanted = false;
      return;
    }
    while (judgedToMicros < now) {
      long to = foreign == null ? now : Math.min(now, (judgedToMicros / 1000 + 1) * 1000);
      double sinr = lockedMw / (levels.noiseMw() + othersMw + foreignMw(judgedToMicros));
      logSurvival += Oqpsk.logSurvival(sinr, to - judgedToMicros);
      judgedToMicros = to;
    }
  }

  private double foreignMw(long micros) {
    return foreign == null ? 0 : foreign.milliwatts(micros / 1000);
  }
}
