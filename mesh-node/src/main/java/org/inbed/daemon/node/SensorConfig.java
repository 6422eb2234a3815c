package org.inbed.daemon.node;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.detect.Setting;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.input.YamlNode;

/** A wearable's {@code sensor:} map. Without a source it raises only what is injected. */
record SensorConfig(Optional<Path> source, int baud, DetectorSettings detectors) {
  static SensorConfig read(YamlNode sensor) {
    return new SensorConfig(
        sensor.get("source").optional(YamlNode::file),
        sensor
            .get("baud")
            .integer(
                RadioConfig.LOWEST_BAUD, RadioConfig.HIGHEST_BAUD, SerialSettings.DEFAULT_BAUD),
        detectors(sensor.get("placement").choice(Placement.THIGH), sensor.get("settings")));
  }

  private static DetectorSettings detectors(Placement placement, YamlNode map) {
    Map<Setting, Integer> changes = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      YamlNode value = map.get(setting.label());
      try {
        value.optional(YamlNode::text).ifPresent(text -> changes.put(setting, setting.parse(text)));
      } catch (IllegalArgumentException e) {
        value.fault("is not allowed", "Use " + setting.allowed());
      }
    }
    DetectorSettings defaults = DetectorSettings.defaults(placement);
    try {
      return defaults.with(changes);
    } catch (IllegalArgumentException e) {
      map.fault("cannot be used", String.valueOf(e.getMessage()));
      return defaults;
    }
  }
}
