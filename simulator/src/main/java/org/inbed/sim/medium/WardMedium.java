package org.inbed.sim.medium;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.inbed.radio.RadioSettings;
import org.inbed.sim.air.Medium;
import org.inbed.sim.air.Reception;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.ward.LinkOverride;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Point;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/**
 * The channel between a ward's devices, each known by its device ID. It includes the ward file's
 * {@code links}, {@code interferers} and {@code noise_trace}, but does not run its script.
 */
public final class WardMedium implements Medium {
  /** How much a link varies from frame to frame. */
  public static final double FADING_DB = 1;

  private static final double WALK_METRES_PER_SECOND = 1;

  /** A walker's gains are exact for each frame. Who is near it is looked up this often. */
  private static final long STRIDE_MICROS = 2_000_000;

  private static final double STRIDE_METRES = WALK_METRES_PER_SECOND * STRIDE_MICROS / 1e6;

  private record Direction(int from, int to) {}

  private record Handicap(double lossDb, double pdr) {}

  private static final Handicap NONE = new Handicap(0, 1);

  private final Kernel kernel;
  private final RadioModel radio;
  private final PathLoss pathLoss;
  private final Shadowing shadowing;
  private final Reception reception;
  private final Interference interference;
  private final SpotGrid grid;
  private final Map<Integer, Spot> spots = new HashMap<>();
  private final Map<Integer, Timer> strides = new HashMap<>();
  private final Map<Direction, Handicap> handicaps = new HashMap<>();
  private IntConsumer changed = id -> {};

  public WardMedium(Kernel kernel, Ward ward, Rng rng) {
    this.kernel = kernel;
    radio = ward.radio();
    pathLoss = PathLoss.of(ward);
    shadowing = new Shadowing(radio.shadowingDb(), rng.stream("shadowing"));
    reception = Reception.ofSensitivity(radio.sensitivityDbm(), radio.captureMarginDb(), FADING_DB);
    interference = new Interference(ward, reception, rng.stream("interference"));
    List<Spot> devices = new ArrayList<>();
    ward.base().ifPresent(at -> devices.add(new Spot(Ward.BASE_ID, at, false)));
    ward.relays().forEach(relay -> devices.add(new Spot(relay.id(), relay.at(), false)));
    ward.wearables().forEach(worn -> devices.add(new Spot(worn.id(), worn.at(), true)));
    ward.nurses().forEach(nurse -> devices.add(new Spot(nurse.id(), nurse.at(), false)));
    grid = new SpotGrid(devices.stream().map(spot -> spot.at(0)).toList());
    devices.forEach(this::add);
    for (LinkOverride link : ward.links()) {
      var handicap = new Handicap(link.lossDb().orElse(0.0), link.pdr().orElse(1.0));
      worsen(link.from(), link.to(), handicap);
      if (link.bothWays()) {
        worsen(link.to(), link.from(), handicap);
      }
    }
  }

  /** The ward's PAN, channel and power, for a radio with that address. */
  public RadioSettings settings(int address) {
    return new RadioSettings(radio.panId(), address, radio.channel(), wholePowerDbm());
  }

  /** Adds a radio that the ward file does not have, such as an intruder or a probe. */
  public void place(int id, Point at, boolean worn) {
    add(new Spot(id, at, worn));
  }

  public Point placeOf(int id) {
    return spot(id).at(kernel.nowMicros());
  }

  public boolean isWalking(int id) {
    return spot(id).isWalking(kernel.nowMicros());
  }

  /** Jumps there, ending any walk. */
  public void moveTo(int id, Point to) {
    go(spot(id), to, 0);
  }

  /** Sets off in a straight line at 1 m/s from wherever it is now. Returns the time of arrival. */
  public long walkTo(int id, Point to) {
    long micros = Math.round(placeOf(id).distanceTo(to) / WALK_METRES_PER_SECOND * 1e6);
    go(spot(id), to, micros);
    return kernel.nowMicros() + micros;
  }

  @Override
  public Reception reception() {
    return reception;
  }

  @Override
  public void onChange(IntConsumer listener) {
    changed = listener;
  }

  @Override
  public void links(int id, int channel, double leastGainDb, LinkSink sink) {
    Spot spot = spot(id);
    long now = kernel.nowMicros();
    double reach = radio.reachMetres(4 * radio.shadowingDb() - leastGainDb) + 2 * STRIDE_METRES;
    grid.search(
        spot,
        reach,
        other -> {
          double gainDb = gainDb(spot, other, channel, leastGainDb);
          if (spot.isWalking(now) || other.isWalking(now)) {
            sink.link(other.id, VARYING, VARYING);
          } else if (gainDb >= leastGainDb) {
            sink.link(other.id, steady(id, other.id, gainDb), steady(other.id, id, gainDb));
          }
          return gainDb >= leastGainDb;
        });
  }

  @Override
  public double gainDb(int from, int to, int channel) {
    return gainDb(spot(from), spot(to), channel, Double.NEGATIVE_INFINITY)
        - handicap(from, to).lossDb();
  }

  @Override
  public double delivery(int from, int to, int channel) {
    return handicap(from, to).pdr();
  }

  @Override
  public @Nullable Noise noiseAt(int id, int channel) {
    Point here = placeOf(id);
    double bodyDb = spot(id).worn ? radio.wearableLossDb() : 0;
    return interference.at(id, channel, source -> pathLoss.lossDb(source, here) + bodyDb);
  }

  /** Exact down to {@code leastGainDb}; below it the walls, which cost most, may be left out. */
  private double gainDb(Spot one, Spot other, int channel, double leastGainDb) {
    Point a = one.at(kernel.nowMicros());
    Point b = other.at(kernel.nowMicros());
    double gainDb =
        (radio.txPowerDbm() - wholePowerDbm())
            - radio.distanceLossDb(a.distanceTo(b))
            - shadowing.lossDb(a, b, channel)
            - (one.worn || other.worn ? radio.wearableLossDb() : 0);
    return gainDb < leastGainDb ? gainDb : gainDb - pathLoss.wallLossDb(a, b);
  }

  /** Radios are set in whole dB, so the gain carries the ward's fraction. */
  private int wholePowerDbm() {
    return (int) Math.ceil(radio.txPowerDbm());
  }

  private double steady(int from, int to, double gainDb) {
    Handicap handicap = handicap(from, to);
    return handicap.pdr() < 1 ? VARYING : gainDb - handicap.lossDb();
  }

  private Handicap handicap(int from, int to) {
    return handicaps.isEmpty() ? NONE : handicaps.getOrDefault(new Direction(from, to), NONE);
  }

  private void worsen(int from, int to, Handicap handicap) {
    handicaps.merge(
        new Direction(from, to),
        handicap,
        (a, b) -> new Handicap(a.lossDb() + b.lossDb(), a.pdr() * b.pdr()));
  }

  private void add(Spot spot) {
    checkArgument(spots.putIfAbsent(spot.id, spot) == null, "radio %s has a place", spot.id);
    grid.put(spot, spot.at(0));
  }

  private void go(Spot spot, Point to, long micros) {
    spot.go(kernel.nowMicros(), to, micros);
    stride(spot);
  }

  private void stride(Spot spot) {
    long now = kernel.nowMicros();
    grid.put(spot, spot.at(now));
    changed.accept(spot.id);
    long next = Math.min(now + STRIDE_MICROS, spot.arrivalMicros());
    strides
        .computeIfAbsent(spot.id, id -> kernel.timer(() -> stride(spot)))
        .setAt(spot.isWalking(now) ? next : Kernel.NEVER);
  }

  private Spot spot(int id) {
    Spot spot = spots.get(id);
    if (spot == null) {
      throw new IllegalArgumentException("radio " + id + " has no place");
    }
    return spot;
  }
}
