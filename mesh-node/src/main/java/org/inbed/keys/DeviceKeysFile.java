package org.inbed.keys;

import java.nio.file.Path;
import java.util.SortedMap;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.inbed.node.NodeConfig;
import org.inbed.wire.Key;

/**
 * One device's share of the ward's keys.
 *
 * @param address on the air: the device's ID, or a wearable's pseudonym
 * @param keys by epoch: the mesh keys, or a wearable's link key
 */
public record DeviceKeysFile(
    int device,
    boolean wearable,
    int address,
    Key deviceKey,
    SortedMap<Integer, Key> keys,
    int badge) {

  public static DeviceKeysFile of(NodeConfig config, boolean wearable) {
    return new DeviceKeysFile(
        config.id(),
        wearable,
        config.radio().address(),
        config.deviceKey(),
        config.keys(),
        config.badge());
  }

  public static DeviceKeysFile read(Path file) {
    return KeyFields.read(
        file,
        root -> {
          if (!root.get("device").isPresent() && root.get("device_keys").isPresent()) {
            throw BadInput.in(
                file,
                "these are the whole ward's keys, which belong on the base station alone",
                "Use the keys.yaml from this device's own folder");
          }
          return read(root);
        });
  }

  public static DeviceKeysFile read(YamlNode root) {
    int device = root.get("device").integer(1, KeyFields.LAST_ADDRESS);
    Key own = KeyFields.key(root.get("device_key"));
    if (!root.get("link_keys").isPresent()) {
      return new DeviceKeysFile(
          device, false, device, own, KeyFields.epochs(root.get("mesh_keys")), 0);
    }
    return new DeviceKeysFile(
        device,
        true,
        root.get("pseudonym").integer(1, KeyFields.LAST_ADDRESS),
        own,
        KeyFields.epochs(root.get("link_keys")),
        (int) root.get("badge").wholeNumber(0, 0xFFFF_FFFFL));
  }

  public String toYaml() {
    return "# Secret: the keys of one device. 'inbed provision' writes this file; do not edit it.\n"
        + "version: %d\ndevice: %d\ndevice_key: %s\n"
            .formatted(KeyFields.VERSION, device, KeyFields.quoted(deviceKey))
        + (wearable ? "pseudonym: 0x%04X\nbadge: 0x%08X\n".formatted(address, badge) : "")
        + KeyFields.write(wearable ? "link_keys" : "mesh_keys", keys, KeyFields::quoted);
  }
}
