package org.inbed.root;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.inbed.alarm.Journal;
import org.inbed.detect.Setting;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.health.Census;
import org.inbed.health.Watched;
import org.inbed.node.Node;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.operator.Refused;
import org.inbed.routing.Mesh;
import org.inbed.routing.Tuning;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.ChannelMove;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.SetValue;

/** Changes made over the mesh: settings, the channel and the keys. Each is confirmed and logged. */
final class Administration {
  private static final long COMMAND_LIFE = 300 * SECONDS;

  /** Time for every wearable to wake a few times. */
  private static final long CHANNEL_NOTICE = 60 * SECONDS;

  /** Nodes that have not taken a new key by then fetch it later, by knocking. */
  private static final long KEY_NOTICE = 90 * SECONDS;

  private static final int COMMANDS_SHOWN = 200;

  private static final class Given {
    final int device;
    final String description;
    final String by;
    final long at;
    Progress progress = Progress.PENDING;

    Given(int device, String description, String by, long at) {
      this.device = device;
      this.description = description;
      this.by = by;
      this.at = at;
    }
  }

  private final Deque<Given> given = new ArrayDeque<>();
  private final Set<Integer> lackingKey = new HashSet<>();
  private final Mesh mesh;
  private final Timers timers;
  private final Tuning tuning;
  private final Census census;
  private final Orders orders;
  private final Journal journal;
  private final WardKeys keys;
  private long switchKeyAt = Node.NEVER;

  Administration(
      Mesh mesh, Tuning tuning, Census census, Orders orders, Journal journal, WardKeys keys) {
    this.mesh = mesh;
    this.timers = mesh.timers();
    this.tuning = tuning;
    this.census = census;
    this.orders = orders;
    this.journal = journal;
    this.keys = keys;
    if (mesh.keyring().active().epoch() < keys.meshKeys().lastKey()) {
      switchKeyAt = timers.now() + KEY_NOTICE;
      census.all().stream().filter(device -> device.role != Role.WEARABLE).forEach(this::sendKey);
    }
  }

  void command(Watched device, int key, int value, String user) {
    String description = describe(device, key, value);
    give(
        device,
        Order.newBuilder().setSet(SetValue.newBuilder().setKey(key).setValue(value)),
        description,
        user,
        COMMAND_LIFE,
        () -> {
          if (key != NodeSetting.RESTART.key()) {
            device.settings.put(key, value);
          }
        });
  }

  private static String describe(Watched device, int key, int value) {
    NodeSetting setting =
        NodeSetting.byKey(key).filter(known -> known.appliesTo(device.role)).orElse(null);
    if (setting != null) {
      String words = inRange(setting.label(), value, setting.min(), setting.max());
      return setting == NodeSetting.RESTART ? "restart" : words;
    }
    Setting sensor =
        Setting.byKey(key - NodeSetting.DETECTOR_KEYS)
            .filter(known -> device.role == Role.WEARABLE)
            .orElseThrow(() -> new Refused("Device " + device.id + " has no such setting."));
    return inRange(sensor.label(), value, sensor.min(), sensor.max());
  }

  private static String inRange(String label, int value, int min, int max) {
    if (value < min || value > max) {
      throw new Refused(label + " must be from " + min + " to " + max + ".");
    }
    return label + " = " + value;
  }

  void changeChannel(int channel, String user) {
    if (!Tuning.isChannel(channel)) {
      throw new Refused("Channels run from 11 to 26.");
    }
    if (tuning.coming() != null || channel == tuning.home()) {
      throw new Refused(
          tuning.coming() == null
              ? "The ward is already on that channel."
              : "The ward is about to change channel. Wait for that to end.");
    }
    long at = timers.now() + CHANNEL_NOTICE;
    tuning.moveAt(channel, at);
    journal.add(
        LogEntry.of(
            timers.now(),
            What.COMMAND_SENT,
            Messages.BASE,
            user,
            "move the ward to channel " + channel));
    for (Watched device : census.all()) {
      Order.Builder order =
          Order.newBuilder()
              .setMove(
                  ChannelMove.newBuilder()
                      .setChannel(channel)
                      .setTimeMs(mesh.clock().millisAt(at)));
      orders.send(
          device,
          order,
          CHANNEL_NOTICE,
          track(device, "move to channel " + channel, user, () -> {}));
    }
  }

  private void give(
      Watched device,
      Order.Builder order,
      String description,
      String user,
      long life,
      Runnable onConfirmed) {
    Consumer<Progress> onEnd = track(device, description, user, onConfirmed);
    if (!orders.send(device, order, life, onEnd)) {
      given.removeLast();
      throw new Refused("Too many commands are waiting for device " + device.id + ".");
    }
    journal.add(LogEntry.of(timers.now(), What.COMMAND_SENT, device.id, user, description));
  }

  private Consumer<Progress> track(
      Watched device, String description, String user, Runnable onConfirmed) {
    var command = new Given(device.id, description, user, timers.now());
    given.add(command);
    if (given.size() > COMMANDS_SHOWN) {
      given.remove();
    }
    return how -> {
      command.progress = how;
      if (how == Progress.CONFIRMED) {
        onConfirmed.run();
      }
      String ending =
          how == Progress.CONFIRMED
              ? ""
              : how == Progress.REFUSED ? ": the device refused" : ": no answer";
      journal.add(
          LogEntry.of(
              timers.now(),
              how == Progress.CONFIRMED ? What.COMMAND_CONFIRMED : What.COMMAND_FAILED,
              device.id,
              user,
              description + ending));
    };
  }

  /** A device that turns up with an old key is sent the present one. */
  void onKeyEpoch(Watched device, int epoch) {
    if (epoch < keys.meshKeys().lastKey()
        && (device.role != Role.WEARABLE || switchKeyAt == Node.NEVER)) {
      sendKey(device);
    }
  }

  private void sendKey(Watched device) {
    if (!orders.waits(device, Order.BodyCase.KEY)) {
      lackingKey.add(device.id);
      orders.send(
          device,
          Order.newBuilder().setKey(keys.newestFor(device.id)),
          KEY_NOTICE,
          track(
              device,
              "take key " + keys.meshKeys().lastKey(),
              "",
              () -> lackingKey.remove(device.id)));
    }
  }

  /**
   * The base station moves to the new key, and every node follows on hearing it. Wearables come
   * last.
   */
  void tick() {
    if (switchKeyAt != Node.NEVER && (lackingKey.isEmpty() || switchKeyAt <= timers.now())) {
      switchKeyAt = Node.NEVER;
      mesh.keyring().useIfNewer(mesh.keyring().newest());
      mesh.beacons().hurry();
      journal.add(
          LogEntry.of(
              timers.now(),
              What.NOTE,
              Messages.BASE,
              "",
              "the ward has moved to key " + keys.meshKeys().lastKey()));
      census.all().stream().filter(device -> device.role == Role.WEARABLE).forEach(this::sendKey);
    }
  }

  List<NetworkView.RemoteCommand> view() {
    return given.stream()
        .map(
            command ->
                new NetworkView.RemoteCommand(
                    command.device,
                    command.description,
                    command.by,
                    command.progress,
                    timers.since(command.at) / MILLIS))
        .toList();
  }
}
