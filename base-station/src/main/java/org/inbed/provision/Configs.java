package org.inbed.provision;

import java.util.List;
import java.util.Locale;
import org.inbed.cli.Output;
import org.inbed.driver.RadioConfig.Driver;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.node.NodeConfig;
import org.inbed.ward.Nurse;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** The text of the configs. They hold no secret, so a change of keys never touches them. */
record Configs(Ward ward, Target target) {
  private static final String HEAD =
      """
      # Yours to edit: 'inbed provision' never overwrites a config that has been changed.
      version: 1
      """;
  private static final int PAGE_PORT = 8081;

  /** A JSON string is a YAML scalar. */
  static String quote(String text) {
    return Output.toJson(text);
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  String base() {
    return HEAD
        + "ward: ward.yaml\nkeys: keys.yaml\n"
        + ("database: " + (target.virtual() ? "" : "/var/lib/inbed-base/") + "inbed.db\n")
        + radio(Ward.BASE_ID)
        + "console:\n  bind: 127.0.0.1\n  port: 8080\n";
  }

  String node(Role role, NodeConfig config) {
    var yaml = new StringBuilder(HEAD);
    yaml.append("role: %s\nid: %d\nkeys: keys.yaml\n".formatted(word(role), config.id()))
        .append("state_dir: " + (target.virtual() ? "." : "/var/lib/inbed-node") + "\n")
        .append(radio(config.id()))
        .append(
            "  ward_baud: %d\n  channel: %d\n  pan_id: 0x%04X\n  tx_power_dbm: %d\n"
                .formatted(
                    config.baud(),
                    config.radio().channel(),
                    config.radio().panId(),
                    config.radio().txPowerDbm()));
    if (!config.settings().isEmpty()) {
      yaml.append("settings:\n");
      config.settings().forEach((key, value) -> yaml.append(setting(key, value)));
    }
    ward.wearable(config.id())
        .ifPresent(
            wearable ->
                yaml.append("sensor:\n  placement: " + wearable.placement() + "\n")
                    .append(source(wearable)));
    if (role == Role.NURSE) {
      yaml.append("page:\n  bind: 127.0.0.1\n  port: " + pagePort(config.id()) + "\n");
      yaml.append(ward.beds().isEmpty() ? "" : "beds:\n");
      ward.beds().forEach(bed -> yaml.append("  - " + quote(bed.label()) + "\n"));
    }
    return yaml.toString();
  }

  private String source(Wearable wearable) {
    if (!target.virtual()) {
      return "  source: /dev/serial0\n";
    }
    return wearable
        .recording()
        .map(file -> "  source: " + quote(file.toAbsolutePath().normalize().toString()) + "\n")
        .orElse("  # source: a serial port, a named pipe or a recording\n");
  }

  private static String setting(int key, int value) {
    NodeSetting setting = NodeSetting.byKey(key).orElseThrow();
    int allowed = Math.max(setting.min(), Math.min(setting.max(), value));
    return "  %s: %s\n"
        .formatted(
            setting.label(),
            setting == NodeSetting.RISK_AREA ? String.valueOf(value != 0) : allowed);
  }

  /** On the virtual air all nurses share one machine. */
  private int pagePort(int nurse) {
    List<Integer> nurses = ward.nurses().stream().map(Nurse::id).toList();
    return PAGE_PORT + (target.virtual() ? nurses.indexOf(nurse) : 0);
  }

  private String radio(int device) {
    Driver driver = target.driverOf(ward, device);
    return "radio:\n  driver: "
        + driver
        + (driver == Driver.UDP
            ? "\n  air_port: " + target.airPort().orElseThrow() + "\n"
            : "\n  port: %s\n  baud: %d\n"
                .formatted(quote(target.portOf(ward, device)), ward.radio().baud()));
  }
}
