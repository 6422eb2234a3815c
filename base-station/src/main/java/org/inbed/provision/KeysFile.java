package org.inbed.provision;

import java.nio.file.Path;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.inbed.keys.KeyFields;
import org.inbed.root.RootConfig;
import org.inbed.root.WardKeys;
import org.inbed.ward.Ward;

/**
 * The base station's keys file, which is also the ward's master copy.
 *
 * @param revoked devices that get no key until they are reinstated
 */
public record KeysFile(WardKeys keys, SortedSet<Integer> revoked) {
  public KeysFile {
    revoked = Collections.unmodifiableSortedSet(new TreeSet<>(revoked));
  }

  public static KeysFile read(Path file) {
    return KeyFields.read(
        file,
        root -> {
          if (!root.get("device_keys").isPresent() && root.get("device").isPresent()) {
            throw BadInput.in(
                file,
                "these are the keys of a single device",
                "Use the keys.yaml from the folder 'base' that 'provision' wrote");
          }
          return read(root);
        });
  }

  private static KeysFile read(YamlNode root) {
    var keys =
        new WardKeys(
            KeyFields.epochs(root.get("mesh_keys")),
            KeyFields.numbered(root.get("device_keys"), KeyFields::key),
            KeyFields.numbered(
                root.get("pseudonyms"), node -> node.integer(1, KeyFields.LAST_ADDRESS)));
    var revoked =
        new TreeSet<>(root.get("revoked").list(Ward.MAX_ID, id -> id.integer(1, Ward.MAX_ID)));
    for (int device : revoked) {
      keys = keys.without(device);
    }
    return new KeysFile(keys, revoked);
  }

  /** The ward's devices that have no key and are not revoked: nobody has provisioned them yet. */
  public SortedSet<Integer> missingFor(Ward ward) {
    SortedSet<Integer> missing = new TreeSet<>(RootConfig.devicesOf(ward).keySet());
    missing.removeAll(keys.deviceKeys().keySet());
    missing.removeAll(revoked);
    return missing;
  }

  public String toYaml() {
    return "# Secret: all of a ward's keys. 'inbed provision' writes this file. Keep a backup.\n"
        + ("version: " + KeyFields.VERSION + "\n")
        + KeyFields.write("mesh_keys", keys.meshKeys(), KeyFields::quoted)
        + KeyFields.write("device_keys", keys.deviceKeys(), KeyFields::quoted)
        + KeyFields.write("pseudonyms", keys.pseudonyms(), address -> "0x%04X".formatted(address))
        + ("revoked: " + revoked + "\n");
  }
}
