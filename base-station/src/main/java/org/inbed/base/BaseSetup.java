package org.inbed.base;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.inbed.integration.WardLabel;
import org.inbed.provision.KeysFile;
import org.inbed.root.RootConfig;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;

/**
 * A config, with the ward file and the keys that it names.
 *
 * @param problems what is amiss, but no reason to leave the rest of the ward unwatched
 */
record BaseSetup(
    BaseConfig config, Ward ward, RootConfig root, String label, List<String> problems) {

  static BaseSetup read(Path file) {
    BaseConfig config = BaseConfig.read(file);
    Ward ward = WardFile.read(config.ward());
    KeysFile keys = KeysFile.read(config.keys());
    SortedSet<Integer> keyless = keys.missingFor(ward);
    List<String> problems =
        keyless.isEmpty()
            ? List.of()
            : List.of(
                "Devices %s of the ward file have no key, so they are not watched."
                        .formatted(keyless)
                    + " Run 'inbed provision' again, and copy the new keys here.");
    String label = config.label().orElse(WardLabel.of(ward.name()));
    return new BaseSetup(config, ward, RootConfig.of(ward, keys.keys()), label, problems);
  }
}
