package org.inbed.daemon.node;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.inbed.keys.DeviceKeysFile;
import org.inbed.keys.KeyFields;
import org.inbed.node.HostRequest;
import org.inbed.node.NodeConfig;
import org.inbed.radio.RadioSettings;
import org.inbed.wire.Key;
import org.jspecify.annotations.Nullable;

/**
 * A node's config file, with the keys that it names.
 *
 * @param battery a file that holds the battery's microvolts
 * @param sensor a wearable's
 * @param page a nurse device's
 */
record NodeFile(
    Role role,
    NodeConfig node,
    RadioConfig radio,
    Path stateFolder,
    HostRequest logLevel,
    Optional<Path> battery,
    Optional<SensorConfig> sensor,
    Optional<PageConfig> page) {
  static final int VERSION = 1;

  private static final List<String> ROLES = List.of("relay", "nurse", "wearable");
  private static final List<String> LEVELS = List.of("error", "warn", "info", "debug");
  private static final int MAX_ID = 65_000;

  /** Throws {@link BadInput} with every fault of the config and of its keys file. */
  static NodeFile read(Path file) {
    List<BadInput> faults = new ArrayList<>();
    try {
      NodeFile config = YamlNode.read(file, root -> read(file, root, faults));
      if (faults.isEmpty()) {
        return config;
      }
    } catch (BadInput e) {
      faults.add(0, e);
    }
    throw BadInput.all(faults);
  }

  String roleName() {
    return role.name().toLowerCase(Locale.ROOT);
  }

  private static NodeFile read(Path file, YamlNode root, List<BadInput> keyFaults) {
    if (!root.get("role").isPresent()) {
      refuseOtherKinds(file, root);
    }
    KeyFields.checkVersion(root, VERSION);
    YamlNode roleNode = root.get("role");
    Role role = Role.valueOf(roleNode.oneOf(ROLES).toUpperCase(Locale.ROOT));
    if (roleNode.isFaulty()) {
      root.allow("settings", "sensor", "page", "beds");
    }
    YamlNode level = root.get("log_level");
    return new NodeFile(
        role,
        node(root, role, roleNode.isFaulty(), keyFaults),
        RadioConfig.read(root.get("radio")),
        root.get("state_dir").file(),
        HostRequest.valueOf(
            "LOG_" + (level.isPresent() ? level.oneOf(LEVELS) : "info").toUpperCase(Locale.ROOT)),
        root.get("battery").optional(YamlNode::file),
        role == Role.WEARABLE
            ? Optional.of(SensorConfig.read(root.get("sensor")))
            : Optional.empty(),
        role == Role.NURSE
            ? Optional.of(PageConfig.read(root.get("page"), root.get("beds")))
            : Optional.empty());
  }

  /** One line for the wrong kind of file, in place of a fault for each of its keys. */
  private static void refuseOtherKinds(Path file, YamlNode root) {
    if (root.get("database").isPresent()) {
      throw BadInput.in(file, "this is a base station's config", "Run it with 'inbed base'");
    }
    if (root.get("rooms").isPresent() || root.get("relays").isPresent()) {
      throw BadInput.in(file, "this is a ward file", "Make the configs with 'inbed provision'");
    }
    if (root.get("device_key").isPresent() || root.get("device_keys").isPresent()) {
      throw BadInput.in(file, "this is a keys file", "Name the config beside it");
    }
  }

  private static NodeConfig node(
      YamlNode root, Role role, boolean roleUnknown, List<BadInput> keyFaults) {
    YamlNode idNode = root.get("id");
    int id = idNode.integer(1, MAX_ID);
    YamlNode keysNode = root.get("keys");
    DeviceKeysFile keys = keys(keysNode, keyFaults);
    if (keys != null && keys.device() != id && !idNode.isFaulty()) {
      keysNode.fault(
          "holds the keys of device " + keys.device() + ", but this is device " + id,
          "Copy node.yaml and keys.yaml from the same folder");
    } else if (keys != null && keys.wearable() != (role == Role.WEARABLE) && !roleUnknown) {
      keysNode.fault(
          "holds the keys of a " + (keys.wearable() ? "wearable" : "relay or nurse device"),
          "Mend the role, or provision this ID in its new role");
    }
    YamlNode radio = root.get("radio");
    YamlNode baud = radio.get(radio.get("ward_baud").isPresent() ? "ward_baud" : "baud");
    NodeSetting power = NodeSetting.TX_POWER_DBM;
    var standIn = new Key(new byte[Key.BYTES]);
    return new NodeConfig(
        id,
        new RadioSettings(
            radio.get("pan_id").integer(0, 0xFFFE),
            keys == null ? id : keys.address(),
            radio.get("channel").integer(RadioSettings.FIRST_CHANNEL, RadioSettings.LAST_CHANNEL),
            radio.get(power.label()).integer(power.min(), power.max(), 0)),
        baud.integer(
            RadioConfig.LOWEST_BAUD, RadioConfig.HIGHEST_BAUD, SerialSettings.DEFAULT_BAUD),
        keys == null ? standIn : keys.deviceKey(),
        keys == null ? new TreeMap<>(Map.of(1, standIn)) : keys.keys(),
        keys == null ? 0 : keys.badge(),
        roleUnknown || role == Role.WEARABLE ? Map.of() : settings(root.get("settings"), role));
  }

  private static @Nullable DeviceKeysFile keys(YamlNode node, List<BadInput> faults) {
    Path file = node.file();
    try {
      return node.isFaulty() ? null : DeviceKeysFile.read(file);
    } catch (BadInput e) {
      faults.add(e);
      return null;
    }
  }

  private static Map<Integer, Integer> settings(YamlNode map, Role role) {
    Map<Integer, Integer> settings = new HashMap<>();
    for (NodeSetting setting : NodeSetting.values()) {
      // Those that every role has are commands, or have keys of their own.
      if (setting.appliesTo(role) && !setting.appliesTo(Role.WEARABLE)) {
        map.get(setting.label())
            .optional(
                value ->
                    setting == NodeSetting.RISK_AREA
                        ? (value.bool(false) ? 1 : 0)
                        : value.integer(setting.min(), setting.max()))
            .ifPresent(value -> settings.put(setting.key(), value));
      }
    }
    return settings;
  }
}
