package org.inbed.sim.run;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.inbed.event.Role;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.root.RootConfig;
import org.inbed.root.WardKeys;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.Connectivity;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.air.Medium;
import org.inbed.sim.air.SerialLine;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.wire.Messages;

/** A whole mesh in virtual time. Devices are named by ID, and the base station by 0. */
public final class Network {
  /** A link whose round trip succeeds less often than this is no path. */
  private static final double LEAST_ROUND_TRIP = 0.02;

  private final Kernel kernel;
  private final Air air;
  private final Rng rng;
  private final Ledger ledger;
  private final Sabotage sabotage;
  private final BaseHost base;
  private final SortedMap<Integer, DeviceHost> devices = new TreeMap<>();
  private final Map<Integer, Integer> idByRadio = new HashMap<>();
  private final IntUnaryOperator radioOf;
  private final RootConfig provisioned;
  private RootConfig config;
  private BiConsumer<DeviceHost, byte[]> persistObserver = (host, state) -> {};

  /** {@code radioOf} gives each device's ID in the medium. Nothing runs until {@link #start}. */
  Network(
      Kernel kernel,
      Medium medium,
      Rng rng,
      Ward ward,
      IntUnaryOperator radioOf,
      Sabotage sabotage) {
    this.kernel = kernel;
    this.air = new Air(kernel, medium, rng);
    this.rng = rng;
    this.radioOf = radioOf;
    this.sabotage = sabotage;
    this.ledger = new Ledger(kernel, air, radioOf);
    this.config =
        RootConfig.of(ward, WardKeys.generate(RootConfig.devicesOf(ward), rng.stream("keys")));
    this.provisioned = config;
    int baud = ward.radio().baud();
    Set<Integer> onRcp =
        ward.relays().stream()
            .filter(relay -> relay.radio().equals(Optional.of(Relay.Dongle.RCP)))
            .map(Relay::id)
            .collect(Collectors.toSet());
    base =
        new BaseHost(
            this, dongle(Messages.BASE, SerialLine.xbee(baud)), rng.stream("host", Messages.BASE));
    config
        .devices()
        .forEach(
            (id, role) -> {
              SerialLine line =
                  role == Role.WEARABLE
                      ? SerialLine.ON_CHIP
                      : onRcp.contains(id) ? SerialLine.spinel(baud) : SerialLine.xbee(baud);
              devices.put(
                  id, new DeviceHost(id, role, this, dongle(id, line), rng.stream("host", id)));
            });
  }

  private Dongle dongle(int id, SerialLine line) {
    idByRadio.put(radioOf.applyAsInt(id), id);
    return air.dongle(radioOf.applyAsInt(id), line);
  }

  /**
   * Switches everything on; without the base station if an outside host is to run it on {@code
   * base().dongle()}.
   */
  public void start(boolean withBase) {
    if (withBase) {
      base.powerOn();
    }
    devices.values().forEach(Host::powerOn);
  }

  public Kernel kernel() {
    return kernel;
  }

  public Air air() {
    return air;
  }

  public Rng rng() {
    return rng;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** What the base station is given at its next start. */
  public RootConfig config() {
    return config;
  }

  /**
   * Changes the base station's keys, as {@code provision} would; the devices keep their own files.
   */
  public void rekey(UnaryOperator<WardKeys> change) {
    WardKeys keys = change.apply(config.keys());
    SortedMap<Integer, Role> left = new TreeMap<>(config.devices());
    left.keySet().retainAll(keys.deviceKeys().keySet());
    config =
        new RootConfig(
            config.radio(), config.rules(), keys, left, config.beds(), config.settings());
  }

  NodeConfig configOf(int id) {
    return provisioned.nodeConfig(id);
  }

  Sabotage sabotage() {
    return sabotage;
  }

  public BaseHost base() {
    return base;
  }

  public Collection<DeviceHost> devices() {
    return Collections.unmodifiableCollection(devices.values());
  }

  public DeviceHost device(int id) {
    return Objects.requireNonNull(devices.get(id), "no such device");
  }

  public Host<?> host(int id) {
    return id == Messages.BASE ? base : device(id);
  }

  /** Sees every state that a device hands its host to store. */
  public void observeState(BiConsumer<DeviceHost, byte[]> observer) {
    persistObserver = observer;
  }

  void onPersist(DeviceHost host, byte[] state) {
    persistObserver.accept(host, state);
  }

  /** The running devices that have a two-way path to a base station that is recording. */
  public Set<Integer> connected(double leastRoundTrip) {
    if (!base.recording()) {
      return Set.of();
    }
    IntPredicate forwards =
        radio -> {
          DeviceHost host = devices.get(idByRadio.getOrDefault(radio, -1));
          return host != null && host.role() != Role.WEARABLE && host.running();
        };
    return Connectivity.reaching(air, radioOf.applyAsInt(Messages.BASE), leastRoundTrip, forwards)
        .stream()
        .map(radio -> devices.get(idByRadio.getOrDefault(radio, -1)))
        .filter(host -> host != null && host.running())
        .map(Host::id)
        .collect(Collectors.toSet());
  }

  /** The undelivered events that a device provably keeps, and that have no path from any keeper. */
  Set<Long> heldWithoutPath() {
    Set<Integer> connected = connected(LEAST_ROUND_TRIP);
    Set<Long> held = new HashSet<>();
    Set<Long> couldArrive = new HashSet<>();
    for (DeviceHost host : devices.values()) {
      // The fingerprint covers every signed byte, so a match proves that the whole alarm is there.
      host.keptAlarms()
          .forEach(
              alarm ->
                  (connected.contains(host.id) ? couldArrive : held)
                      .add(Messages.fingerprint(alarm)));
    }
    held.removeAll(couldArrive);
    held.removeIf(
        eventId ->
            Optional.ofNullable(ledger.find(eventId))
                .filter(event -> event.records() == 0)
                .isEmpty());
    return held;
  }

  /**
   * Runs to {@code endMicros}, and then for up to half a minute more while an alarm is still on its
   * way. {@code progress} is told of each hundredth.
   */
  public void run(long endMicros, Runnable progress) {
    long from = kernel.nowMicros();
    for (int step = 1; step <= 100; step++) {
      kernel.runUntil(step == 100 ? endMicros : from + (endMicros - from) / 100 * step);
      progress.run();
    }
    for (int extra = 1;
        extra <= 30 && ledger.undelivered() > 0 && ledger.undelivered() > heldWithoutPath().size();
        extra++) {
      kernel.runUntil(endMicros + extra * Timers.SECONDS);
    }
  }
}
