package org.inbed.base;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.inbed.console.ConsoleConfig;
import org.inbed.driver.RadioConfig;
import org.inbed.input.YamlNode;
import org.inbed.integration.Hl7Config;
import org.inbed.integration.MqttConfig;
import org.inbed.integration.WardLabel;

/**
 * A base station's config file. The files that it names are read by whoever needs them.
 *
 * @param label for the integrations; absent, it comes from the ward's name
 */
public record BaseConfig(
    Path ward,
    Path keys,
    Path database,
    Optional<String> label,
    RadioConfig radio,
    ConsoleConfig console,
    Optional<MqttConfig> mqtt,
    Optional<Hl7Config> hl7) {
  public static final int VERSION = 1;

  /** Throws {@code BadInput} with all of the file's faults. */
  public static BaseConfig read(Path file) {
    return YamlNode.read(file, BaseConfig::read);
  }

  private static BaseConfig read(YamlNode root) {
    if (root.get("version").integer(1, Integer.MAX_VALUE) > VERSION) {
      root.get("version").fault("is newer than this release reads", "Install a newer release");
    }
    return new BaseConfig(
        root.get("ward").file(),
        root.get("keys").file(),
        database(root.get("database")),
        root.get("label").optional(BaseConfig::label),
        RadioConfig.read(root.get("radio")),
        ConsoleConfig.read(root.get("console")),
        root.get("mqtt").optional(MqttConfig::read),
        root.get("hl7").optional(Hl7Config::read));
  }

  /** The folder is never made for it: a disk that failed to mount would become an empty ward. */
  private static Path database(YamlNode node) {
    Path file = node.file().toAbsolutePath();
    Path folder = file.getParent();
    if (folder == null || Files.isDirectory(file)) {
      node.fault("is a folder", "Name a file in it, such as inbed.db");
    } else if (!Files.isDirectory(folder)) {
      node.fault("is in a folder that does not exist", "Create or mount " + folder);
    }
    return file;
  }

  private static String label(YamlNode node) {
    String label = node.text();
    if (!WardLabel.isValid(label)) {
      node.fault(
          "is not one word",
          "Use up to " + WardLabel.MAX_LENGTH + " letters, digits, dots, dashes and underscores");
    }
    return label;
  }
}
