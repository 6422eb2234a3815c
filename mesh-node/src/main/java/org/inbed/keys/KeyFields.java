package org.inbed.keys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.inbed.input.YamlNode;
import org.inbed.link.Keyring;
import org.inbed.wire.Key;
import org.slf4j.LoggerFactory;

/** The parts of a keys file. No message about them ever quotes a key. */
public final class KeyFields {
  public static final int VERSION = 1;
  public static final int LAST_ADDRESS = 0xFFFD;

  private static final String MEND = "Copy the file again from the folder that 'provision' wrote";

  private KeyFields() {}

  /** Reads a keys file, and warns if it is open to every user. */
  public static <T> T read(Path file, Function<YamlNode, T> reader) {
    T keys =
        YamlNode.read(
            file,
            root -> {
              checkVersion(root, VERSION);
              return reader.apply(root);
            });
    if (isOpenToAll(file)) {
      LoggerFactory.getLogger(KeyFields.class)
          .warn("{}: every user can read these keys. Run 'chmod 600' on the file.", file);
    }
    return keys;
  }

  public static void checkVersion(YamlNode root, int newest) {
    if (root.get("version").integer(1, Integer.MAX_VALUE) > newest) {
      root.get("version").fault("is newer than this release reads", "Install a newer release");
    }
  }

  public static Key key(YamlNode node) {
    try {
      return Key.fromHex(node.text().strip());
    } catch (IllegalArgumentException e) {
      node.fault("is not 32 hexadecimal digits", MEND);
      return new Key(new byte[Key.BYTES]);
    }
  }

  /** From one to {@link Keyring#CAPACITY} keys by epoch. */
  public static SortedMap<Integer, Key> epochs(YamlNode node) {
    SortedMap<Integer, Key> keys = numbered(node, KeyFields::key);
    if (keys.isEmpty() || keys.size() > Keyring.CAPACITY) {
      node.fault("must hold 1 to " + Keyring.CAPACITY + " keys", MEND);
    }
    return keys;
  }

  /** A map whose keys are epochs or device IDs. */
  public static <T> SortedMap<Integer, T> numbered(YamlNode node, Function<YamlNode, T> reader) {
    SortedMap<Integer, T> values = new TreeMap<>();
    node.entries()
        .forEach(
            (name, value) -> {
              if (name.matches("[1-9][0-9]{0,8}")) {
                values.put(Integer.parseInt(name), reader.apply(value));
              } else {
                node.fault("has an entry whose name is not a number", MEND);
              }
            });
    return values;
  }

  public static <T> String write(String name, Map<Integer, T> values, Function<T, String> text) {
    var yaml = new StringBuilder(name).append(values.isEmpty() ? ": {}\n" : ":\n");
    values.forEach((number, value) -> yaml.append("  " + number + ": " + text.apply(value) + "\n"));
    return yaml.toString();
  }

  public static String quoted(Key key) {
    return '"' + key.hex() + '"';
  }

  private static boolean isOpenToAll(Path file) {
    try {
      return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
