package org.inbed.sim.air;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.jspecify.annotations.Nullable;

/** All the radios on one medium, and the links between them. */
public final class Air {
  /** Changes a payload on its way to one radio's host, as damage that the FCS missed would. */
  public interface Tamperer {
    /** Returns the frame's own payload, a changed copy, or null to lose it after the MAC ACK. */
    byte @Nullable [] payloadFor(AirFrame frame, int receiver);
  }

  private record Direction(int from, int to) {}

  private record Damage(double gain, double passedShare) {}

  final double faintestMw;
  final Receiver.Levels levels;
  final Roster roster = new Roster();
  private final Kernel kernel;
  private final Medium medium;
  private final Rng rng;
  private final double[] fades;
  private final Map<Integer, Transceiver> radios = new LinkedHashMap<>();
  private final Map<Direction, Damage> damages = new HashMap<>();
  private final List<Consumer<AirFrame>> observers = new ArrayList<>();
  private final ArrayDeque<Arrivals> spareArrivals = new ArrayDeque<>();
  private Tamperer tamperer = (frame, receiver) -> frame.payload();
  private int strongestDbm = Integer.MIN_VALUE;
  private long framesOnAir;

  public Air(Kernel kernel, Medium medium, Rng rng) {
    this.kernel = kernel;
    this.medium = medium;
    this.rng = rng;
    Reception reception = medium.reception();
    levels = Receiver.Levels.of(reception);
    faintestMw = Decibels.toRatio(reception.faintestDbm());
    fades = new double[reception.fadingDb() == 0 ? 0 : Normal.STEPS];
    for (int i = 0; i < fades.length; i++) {
      fades[i] = Decibels.toRatio(reception.fadingDb() * Normal.of(i));
    }
    medium.onChange(this::relink);
  }

  /** Adds a radio behind a serial line. The medium must know its ID before it is opened. */
  public Dongle dongle(int id, SerialLine line) {
    return new Dongle(id, this, line);
  }

  /** Adds a bare radio. */
  public Mac mac(int id, MacSettings settings, Mac.Listener listener) {
    checkArgument(!radios.containsKey(id), "there is already a radio %s", id);
    var mac = new Mac(id, this, settings, rng.stream("mac", id), listener);
    radios.put(id, mac.phy);
    return mac;
  }

  /** The observer sees each transmission as it starts: data, retries and ACKs. */
  public void observe(Consumer<AirFrame> observer) {
    observers.add(observer);
  }

  public void setTamperer(Tamperer tamperer) {
    this.tamperer = tamperer;
  }

  /** All transmissions so far, retries and ACKs included. */
  public long framesOnAir() {
    return framesOnAir;
  }

  /** Weakens one direction of a link and loses a share of its frames. (0, 0) mends it. */
  public void degrade(int from, int to, double extraLossDb, double lostShare) {
    checkArgument(extraLossDb >= 0 && lostShare >= 0 && lostShare <= 1, "a link can only worsen");
    if (extraLossDb == 0 && lostShare == 0) {
      damages.remove(new Direction(from, to));
    } else {
      damages.put(
          new Direction(from, to), new Damage(Decibels.toRatio(-extraLossDb), 1 - lostShare));
    }
    relink(from);
  }

  /** Nothing passes in that direction, not even energy, until {@link #degrade} says otherwise. */
  public void cut(int from, int to) {
    degrade(from, to, Double.POSITIVE_INFINITY, 1);
  }

  Kernel kernel() {
    return kernel;
  }

  Medium medium() {
    return medium;
  }

  long nowMicros() {
    return kernel.nowMicros();
  }

  @Nullable Transceiver radio(int id) {
    return radios.get(id);
  }

  Tamperer tamperer() {
    return tamperer;
  }

  void announce(AirFrame frame) {
    framesOnAir++;
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).accept(frame);
    }
  }

  Arrivals borrowArrivals() {
    return spareArrivals.isEmpty() ? new Arrivals() : spareArrivals.pop();
  }

  void giveBack(Arrivals arrivals) {
    spareArrivals.push(arrivals);
  }

  double fade(Rng source) {
    return fades.length == 0 ? 1 : fades[(int) source.nextLong() & (fades.length - 1)];
  }

  double gain(Transceiver from, Transceiver to) {
    double gain = Decibels.toRatio(medium.gainDb(from.id, to.id, from.channel));
    Damage damage = damage(from, to);
    return damage == null ? gain : gain * damage.gain();
  }

  double passedShare(Transceiver from, Transceiver to) {
    double share = medium.delivery(from.id, to.id, from.channel);
    Damage damage = damage(from, to);
    return damage == null ? share : share * damage.passedShare();
  }

  void tune(Transceiver radio, int channel, int powerDbm) {
    radio.powerMw = Decibels.toRatio(powerDbm);
    boolean retuned = channel != radio.channel;
    if (retuned) {
      radio.channel = channel;
      radio.clearReceiver();
    }
    if (powerDbm > strongestDbm) {
      strongestDbm = powerDbm;
      radios.values().forEach(this::relink);
    } else if (retuned) {
      relink(radio);
    }
  }

  private @Nullable Damage damage(Transceiver from, Transceiver to) {
    return damages.isEmpty() ? null : damages.get(new Direction(from.id, to.id));
  }

  private void relink(int id) {
    Transceiver radio = radios.get(id);
    if (radio != null) {
      relink(radio);
    }
  }

  private void relink(Transceiver radio) {
    if (radio.channel == 0) {
      return;
    }
    radio.unlink();
    radio.receiver.setNoise(medium.noiseAt(radio.id, radio.channel));
    medium.links(
        radio.id,
        radio.channel,
        medium.reception().faintestDbm() - strongestDbm,
        (id, gainToDb, gainFromDb) -> {
          Transceiver other = radios.get(id);
          if (other != null && other.channel == radio.channel) {
            radio.link(other, stored(radio, other, gainToDb), stored(other, radio, gainFromDb));
          }
        });
  }

  /** NaN stands for a link that must be asked about for each frame. */
  private float stored(Transceiver from, Transceiver to, double gainDb) {
    boolean varies = Double.isNaN(gainDb) || damage(from, to) != null;
    return varies ? Float.NaN : (float) Decibels.toRatio(gainDb);
  }
}
