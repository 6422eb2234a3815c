package org.inbed.sim.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.inbed.detect.DetectorSettings;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.link.Session;
import org.inbed.node.NodeConfig;
import org.inbed.role.DeviceNode;
import org.inbed.role.NurseNode;
import org.inbed.role.RelayNode;
import org.inbed.role.SensingWearable;
import org.inbed.role.WearableNode;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.kernel.Rng;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Signed;
import org.jspecify.annotations.Nullable;

/** The host of a relay, a nurse device or a wearable. */
public final class DeviceHost extends Host<DeviceNode> {
  /** A rollback goes back to an image at least this old, or to a blank one. */
  private static final long IMAGE_AGE_MICROS = 30_000_000;

  private final Role role;
  private byte[] disk = new byte[0];
  private byte[] olderImage = disk;
  private byte[] newerImage = disk;
  private byte @Nullable [] unwritten;
  private long imagedAt;
  private int batteryMillivolts;
  private int sensorFaults;
  private @Nullable DetectorSettings detectors;

  DeviceHost(int id, Role role, Network network, Dongle dongle, Rng entropy) {
    super(id, network, dongle, entropy);
    this.role = role;
  }

  public Role role() {
    return role;
  }

  void useDetectors(DetectorSettings settings) {
    detectors = settings;
  }

  @Override
  DeviceNode create(RandomGenerator random, long nowMicros) {
    unwritten = null;
    NodeConfig config = network.configOf(id);
    DeviceNode node =
        switch (role) {
          case RELAY, BASE -> new RelayNode(config, disk, random, nowMicros);
          case NURSE -> new NurseNode(config, disk, random, nowMicros);
          case WEARABLE ->
              detectors == null
                  ? new WearableNode(config, disk, random, nowMicros)
                  : new SensingWearable(
                      config,
                      detectors,
                      disk,
                      random,
                      nowMicros,
                      (kind, eventId) -> network.ledger().onRaised(id, kind, eventId));
        };
    node.setBattery(batteryMillivolts);
    asWearable(node).ifPresent(wearable -> wearable.setSensorFailed(nowMicros, sensorFaults > 0));
    return node;
  }

  private static Optional<WearableNode> asWearable(DeviceNode node) {
    return node instanceof SensingWearable sensing
        ? Optional.of(sensing.wearable())
        : node instanceof WearableNode wearable ? Optional.of(wearable) : Optional.empty();
  }

  public void callWearable(Consumer<WearableNode> action) {
    call(node -> asWearable(node).ifPresent(action));
  }

  /** Returns the event's ID; 0 if the device is not running, and so detects nothing. */
  public long raise(AlarmKind kind) {
    long[] eventId = {0};
    call(
        node -> {
          eventId[0] =
              node instanceof RelayNode relay
                  ? relay.raise(nowMicros(), kind)
                  : asWearable(node).orElseThrow().raise(nowMicros(), kind);
          network.ledger().onRaised(id, kind, eventId[0]);
        });
    return eventId[0];
  }

  void setBattery(double volts) {
    batteryMillivolts = (int) Math.round(1000 * volts);
    call(node -> node.setBattery(batteryMillivolts));
  }

  void failSensor(boolean failed) {
    sensorFaults += failed ? 1 : -1;
    readSensors();
  }

  /** A host that was hung finds them as they are now. */
  void readSensors() {
    call(node -> node.setBattery(batteryMillivolts));
    callWearable(wearable -> wearable.setSensorFailed(nowMicros(), sensorFaults > 0));
  }

  @Override
  void persist(byte[] state) {
    unwritten = diskFaults > 0 ? state : null;
    if (unwritten != null) {
      return;
    }
    if (kernel.nowMicros() - imagedAt > IMAGE_AGE_MICROS) {
      olderImage = disk;
      newerImage = state;
      imagedAt = kernel.nowMicros();
    }
    disk =
        network.sabotage().forgetsCustody()
            ? parse(state).toBuilder().clearAlarms().build().toByteArray()
            : state;
    network.onPersist(this, state);
  }

  /** The daemon tries a failed write again until the disk takes it. */
  void retryWrite() {
    if (unwritten != null && node() != null) {
      persist(unwritten);
    }
  }

  @Override
  void wipe() {
    disk = new byte[0];
  }

  @Override
  void rollBack() {
    disk = kernel.nowMicros() - imagedAt > IMAGE_AGE_MICROS ? newerImage : olderImage;
  }

  @Override
  Session session(DeviceNode running) {
    return running.session();
  }

  /** The alarms on its disk, and those in memory while the disk is full. */
  public List<Signed> keptAlarms() {
    DeviceNode node = node();
    return alarmsIn(node != null && diskFaults > 0 ? node.finalState(nowMicros()) : disk);
  }

  public static List<Signed> alarmsIn(byte[] state) {
    return parse(state).getAlarmsList().stream()
        .map(kept -> kept.getMessage().getSigned())
        .toList();
  }

  private static NodeState parse(byte[] state) {
    return Objects.requireNonNull(Messages.parse(NodeState.parser(), state));
  }
}
