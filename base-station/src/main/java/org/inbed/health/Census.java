package org.inbed.health;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inbed.alarm.AlarmBook;
import org.inbed.alarm.Bedside;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.node.Timers;
import org.inbed.operator.NetworkView;
import org.inbed.operator.Policy;
import org.inbed.routing.Mesh;
import org.inbed.wire.Flags;
import org.inbed.wire.Messages;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Detail;
import org.inbed.wire.proto.RootState;
import org.inbed.wire.proto.SetValue;
import org.inbed.wire.proto.Status;
import org.inbed.wire.proto.StoredDevice;
import org.inbed.wire.proto.Telemetry;
import org.jspecify.annotations.Nullable;

/**
 * Every device of the ward, kept up to date from its reports. Batteries, sensors and pulses are
 * judged here.
 */
public final class Census {
  /**
   * A cell's voltage wanders with temperature, so the alarm clears only well above its threshold.
   */
  private static final int BATTERY_RECOVERED_MILLIVOLTS = 100;

  private static final int ODD_HEART_RATES = 2;

  // How seldom the tree alone causes a write: while it forms, and when it changes later.
  private static final long NEW_PARENT_GAP = 10 * Timers.SECONDS;
  private static final long OTHER_PARENT_GAP = 300 * Timers.SECONDS;

  private final SortedMap<Integer, Watched> devices = new TreeMap<>();
  private final AlarmBook book;
  private final int lowBatteryMillivolts;
  private long treeKeptAt = Timers.LONG_AGO;

  public Census(Map<Integer, Role> roles, AlarmBook book, double lowBatteryVolts) {
    this.book = book;
    this.lowBatteryMillivolts = (int) Math.round(1000 * lowBatteryVolts);
    roles.forEach((id, role) -> devices.put(id, new Watched(id, role)));
  }

  public @Nullable Watched find(@Nullable Integer id) {
    return id == null ? null : devices.get(id);
  }

  public Collection<Watched> all() {
    return devices.values();
  }

  /** Returns whether the node has restarted since its last status. */
  public boolean onStatus(Watched node, Status status, long at) {
    boolean restarted = node.hear(status.getParent(), at) && node.boot != status.getBoot();
    if (restarted) {
      if (node.boot != 0) {
        node.onRestart();
      }
      node.boot = status.getBoot();
    }
    Sighting.unpack(status.getSightingsList())
        .forEach(sighting -> onSighting(node.id, sighting, at));
    return restarted;
  }

  public void onDetail(Watched node, Detail detail, long at) {
    node.onDetail(detail, at);
    judgeBattery(node, detail.getSummary().getBatteryMv());
  }

  public void onTelemetry(Telemetry telemetry, long at) {
    Watched wearable = find(telemetry.getWearable());
    if (wearable != null) {
      wearable.setTilt(telemetry.getTilt(), at);
    }
  }

  public void onSighting(int relay, Sighting sighting, long reportedAt) {
    Watched wearable = find(sighting.device());
    long at = reportedAt - sighting.ageMillis() * Timers.MILLIS;
    if (wearable == null || wearable.role != Role.WEARABLE || at < wearable.heardAt) {
      return;
    }
    boolean sameFrame = at - wearable.heardAt < Timers.SECONDS / 2;
    wearable.hear(relay, at);
    wearable.setRssi(sighting.rssiDbm());
    wearable.setUp(Flags.has(sighting.flags(), Flags.UP), at);
    wearable.setAttention(Flags.has(sighting.flags(), Flags.ATTENTION), at);
    if (!wearable.supervised) {
      return;
    }
    judgeBattery(wearable, sighting.batteryMillivolts());
    if (Flags.has(sighting.flags(), Flags.SENSOR_FAILED)) {
      book.report(
          wearable.id,
          AlarmKind.SENSOR_FAILURE,
          "A sensor is stuck, saturated or silent, so events may be missed. Replace the wearable.");
    } else {
      book.clear(wearable.id, AlarmKind.SENSOR_FAILURE);
    }
    if (!sameFrame) {
      judgeHeartRate(wearable, sighting.heartRateBpm(), at);
    }
  }

  private void judgeBattery(Watched device, int millivolts) {
    if (millivolts == 0) {
      return;
    }
    device.batteryMillivolts = millivolts;
    if (millivolts < lowBatteryMillivolts) {
      book.report(
          device.id,
          AlarmKind.LOW_BATTERY,
          String.format(Locale.ROOT, "Its battery is at %.1f V. Replace it.", millivolts / 1000.0));
    } else if (millivolts >= lowBatteryMillivolts + BATTERY_RECOVERED_MILLIVOLTS) {
      book.clear(device.id, AlarmKind.LOW_BATTERY);
    }
  }

  /** A frame that carries an alarm has no room for a heart rate, and 0 changes nothing. */
  private void judgeHeartRate(Watched wearable, int bpm, long at) {
    if (bpm == 0) {
      return;
    }
    wearable.heartRateBpm = bpm;
    wearable.heartRateAt = at;
    Policy policy = book.policy();
    if (bpm >= policy.heartRateLowBpm() && bpm <= policy.heartRateHighBpm()) {
      wearable.oddHeartRates = 0;
      book.clear(wearable.id, AlarmKind.HEART_RATE);
    } else if (++wearable.oddHeartRates >= ODD_HEART_RATES) {
      book.report(
          wearable.id,
          AlarmKind.HEART_RATE,
          bpm
              + " beats a minute; the limits are "
              + policy.heartRateLowBpm()
              + " and "
              + policy.heartRateHighBpm()
              + ".");
    }
  }

  /** Nobody wears it any more, so nothing about it is a fault. */
  public void release(Watched wearable) {
    wearable.heartRateBpm = 0;
    Stream.of(
            AlarmKind.WEARABLE_SILENT,
            AlarmKind.LOW_BATTERY,
            AlarmKind.SENSOR_FAILURE,
            AlarmKind.HEART_RATE)
        .forEach(kind -> book.clear(wearable.id, kind));
  }

  public List<NetworkView.MeshNode> nodeViews(long now, Mesh base) {
    List<NetworkView.MeshNode> views = new ArrayList<>();
    views.add(
        new NetworkView.MeshNode(
            Messages.BASE,
            Role.BASE,
            book.isOpen(Messages.BASE, AlarmKind.BASE_RADIO)
                ? NetworkView.State.DOWN
                : NetworkView.State.UP,
            0L,
            null,
            null,
            0.0,
            0,
            0,
            base.keyring().active().epoch(),
            null,
            0L,
            base.counters().byLabel(),
            base.router().links(Integer.MAX_VALUE).stream()
                .map(link -> Watched.linkView(link, 0))
                .toList(),
            Map.of()));
    all().stream()
        .filter(device -> device.role != Role.WEARABLE)
        .forEach(node -> views.add(node.nodeView(now)));
    return List.copyOf(views);
  }

  public List<NetworkView.Wearable> wearableViews(long now, Bedside bedside) {
    return all().stream()
        .filter(device -> device.role == Role.WEARABLE)
        .map(wearable -> wearable.wearableView(now, bedside.attendedBy(wearable.id)))
        .toList();
  }

  /** Has the tree stored, so that a base station that restarts can still name a root cause. */
  void keepTree(long now) {
    for (Watched device : all()) {
      if (!Objects.equals(device.parent, device.storedParent)
          && now - treeKeptAt > (device.storedParent == null ? NEW_PARENT_GAP : OTHER_PARENT_GAP)) {
        treeKeptAt = now;
        book.touch();
      }
    }
  }

  public void saveTo(RootState.Builder state) {
    for (Watched device : all()) {
      device.storedParent = device.parent;
      StoredDevice.Builder stored =
          state.addDevicesBuilder().setId(device.id).setUnsupervised(!device.supervised);
      Optional.ofNullable(device.bed).ifPresent(stored::setBed);
      Optional.ofNullable(device.parent).ifPresent(stored::setParent);
      device.settings.forEach(
          (key, value) -> stored.addSettings(SetValue.newBuilder().setKey(key).setValue(value)));
    }
  }

  public void restore(RootState state) {
    for (StoredDevice stored : state.getDevicesList()) {
      Watched device = find(stored.getId());
      if (device != null) {
        device.supervised = !stored.getUnsupervised();
        device.bed = stored.hasBed() ? stored.getBed() : null;
        device.parent = stored.hasParent() ? stored.getParent() : null;
        stored
            .getSettingsList()
            .forEach(setting -> device.settings.put(setting.getKey(), setting.getValue()));
      }
    }
  }
}
