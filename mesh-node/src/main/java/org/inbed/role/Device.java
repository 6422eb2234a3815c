package org.inbed.role;

import static org.inbed.node.Timers.SECONDS;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.node.HostRequest;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.routing.MeshClock;
import org.inbed.routing.Tuning;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.ChannelMove;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Outcome;
import org.inbed.wire.proto.SetValue;
import org.jspecify.annotations.Nullable;

/**
 * What relays and wearables share: settings, stored state, and taking the base station's orders.
 */
final class Device {
  static final int STATE_VERSION = 1;

  /** Changes that do no harm if they are lost wait this long, to spare the SD card. */
  private static final long LAZY_SAVE = 60 * SECONDS;

  /** Lets the outcome leave first. */
  private static final long RESTART_DELAY = 2 * SECONDS;

  private static final long LATEST_MOVE = 600 * SECONDS;
  private static final List<HostRequest> LOG_LEVELS =
      List.of(
          HostRequest.LOG_ERROR, HostRequest.LOG_WARN, HostRequest.LOG_INFO, HostRequest.LOG_DEBUG);

  private final NodeConfig config;
  private final Role role;
  private final Timers timers;
  private final NodeState stored;
  private final EndToEnd endToEnd;
  private final Tuning tuning;
  private final int boot;
  private final Map<Integer, Integer> settings = new TreeMap<>();
  private final Queue<HostRequest> requests = new ArrayDeque<>();
  private final Timers.Timer lazySave;
  private final Timers.Timer restart;
  private final Outcome.Builder lastDone = Outcome.newBuilder();
  private boolean dirty;

  /** State that cannot be read counts as lost, which the protocol survives. */
  Device(NodeConfig config, Role role, byte[] state, Timers timers) {
    this.config = config;
    this.role = role;
    this.timers = timers;
    this.stored =
        Objects.requireNonNullElse(
            Messages.parse(NodeState.parser(), state), NodeState.getDefaultInstance());
    this.endToEnd = new EndToEnd(config.id(), config.deviceKey());
    this.boot = timers.random().nextInt() | 1;
    this.lazySave = timers.create(this::saveNow);
    this.restart = timers.create(() -> requests.add(HostRequest.RESTART));
    boolean sameConfig = stored.getConfiguredChannel() == config.radio().channel();
    this.tuning =
        new Tuning(config.radio(), sameConfig ? stored.getChannel() : 0, timers, this::saveNow);
    stored.getSettingsList().forEach(setting -> remember(setting.getKey(), setting.getValue()));
  }

  NodeState stored() {
    return stored;
  }

  EndToEnd endToEnd() {
    return endToEnd;
  }

  Tuning tuning() {
    return tuning;
  }

  int boot() {
    return boot;
  }

  int setting(NodeSetting setting, int otherwise) {
    return settings.getOrDefault(
        setting.key(), config.settings().getOrDefault(setting.key(), otherwise));
  }

  void remember(int key, int value) {
    settings.put(key, value);
    if (key == NodeSetting.TX_POWER_DBM.key()) {
      tuning.setPower(value);
    } else if (key == NodeSetting.LOG_LEVEL.key()) {
      requests.add(LOG_LEVELS.get(Math.floorMod(value, LOG_LEVELS.size())));
    }
  }

  /** Carries out an order at most once. Returns null if the base station did not seal it. */
  Outcome.@Nullable Builder obey(ByteString sealed, MeshClock clock, Predicate<Order> roleObeys) {
    Order order = endToEnd.open(sealed);
    if (order == null) {
      return null;
    }
    if (order.getBoot() == boot && order.getSerial() > lastDone.getSerial()) {
      boolean done =
          order.hasMove()
              ? move(order.getMove(), clock)
              : (order.hasSet() && order.getSet().getKey() < NodeSetting.DETECTOR_KEYS)
                  ? set(order.getSet())
                  : roleObeys.test(order);
      lastDone
          .setSerial(order.getSerial())
          .setId(order.getId())
          .setResult(done ? Outcome.Result.DONE : Outcome.Result.REFUSED);
    }
    return order.getId() == lastDone.getId()
        ? lastDone.clone().setBoot(boot)
        : introduction().setId(order.getId());
  }

  /** The last order has turned out this way after all. */
  Outcome.Builder amend(boolean done) {
    return lastDone
        .setResult(done ? Outcome.Result.DONE : Outcome.Result.REFUSED)
        .clone()
        .setBoot(boot);
  }

  /** Tells the base station how to address an order to this boot. */
  Outcome.Builder introduction() {
    return Outcome.newBuilder().setBoot(boot).setSerial(lastDone.getSerial());
  }

  private boolean move(ChannelMove move, MeshClock clock) {
    if (!Tuning.isChannel(move.getChannel())) {
      return false;
    }
    long at = Math.min(clock.localMicros(move.getTimeMs()), timers.now() + LATEST_MOVE);
    tuning.moveAt(move.getChannel(), Math.max(at, timers.now() + SECONDS));
    return true;
  }

  private boolean set(SetValue set) {
    NodeSetting setting = NodeSetting.byKey(set.getKey()).orElse(null);
    if (setting == null
        || !setting.appliesTo(role)
        || set.getValue() < setting.min()
        || set.getValue() > setting.max()) {
      return false;
    }
    if (setting == NodeSetting.RESTART) {
      restart.after(RESTART_DELAY);
    } else {
      remember(set.getKey(), set.getValue());
    }
    saveNow();
    return true;
  }

  void request(HostRequest request) {
    requests.add(request);
  }

  @Nullable HostRequest pollRequest() {
    return requests.poll();
  }

  void saveNow() {
    dirty = true;
  }

  void saveLater() {
    lazySave.within(LAZY_SAVE);
  }

  /** The common part of the state, if it is time to save. Fields of a later release stay in it. */
  NodeState.@Nullable Builder pollState() {
    if (!dirty) {
      return null;
    }
    dirty = false;
    lazySave.cancel();
    NodeState.Builder state =
        NodeState.newBuilder()
            .setUnknownFields(stored.getUnknownFields())
            .setVersion(STATE_VERSION)
            .setChannel(tuning.toKeep())
            .setConfiguredChannel(config.radio().channel());
    settings.forEach(
        (key, value) -> state.addSettings(SetValue.newBuilder().setKey(key).setValue(value)));
    return state;
  }
}
