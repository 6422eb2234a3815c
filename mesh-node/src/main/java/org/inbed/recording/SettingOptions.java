package org.inbed.recording;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Setting;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import picocli.CommandLine.Option;

/** The {@code --set} option of the commands that run detectors. */
public final class SettingOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Change a setting, such as fall_rule=kozina, rise_rule=plain or orientation=-y."
              + " Repeatable; docs/detectors.md lists them all.")
  private List<String> assignments = new ArrayList<>();

  public DetectorSettings applyTo(DetectorSettings settings) {
    var changes = new EnumMap<Setting, Integer>(Setting.class);
    try {
      for (String assignment : assignments) {
        String[] parts = assignment.split("=", 2);
        Setting setting = Setting.byLabel(parts[0]).orElseThrow(() -> unknown(parts[0]));
        changes.put(setting, setting.parse(parts.length == 2 ? parts[1] : ""));
      }
      return settings.with(changes);
    } catch (IllegalArgumentException refused) {
      throw new BadInput("--set: " + refused.getMessage() + ".");
    }
  }

  private static BadInput unknown(String name) {
    return BadInput.in(
        "--set", "there is no setting " + Names.quote(name), Names.suggest(name, Setting.labels()));
  }
}
