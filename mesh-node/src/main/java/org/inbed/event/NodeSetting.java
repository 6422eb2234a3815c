package org.inbed.event;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What can be set on a node over the mesh. Keys are on the air and in stored state. */
public enum NodeSetting {
  RISK_AREA(1, "0 off, 1 on", 0, 1, Role.RELAY),
  RISK_THRESHOLD_DBM(2, "dBm", -100, 0, Role.RELAY),
  TX_POWER_DBM(3, "dBm", -40, 20, Role.RELAY, Role.NURSE, Role.WEARABLE),
  LOG_LEVEL(4, "0 error, 1 warn, 2 info, 3 debug", 0, 3, Role.RELAY, Role.NURSE, Role.WEARABLE),
  RESTART(5, "1 restarts", 1, 1, Role.RELAY, Role.NURSE, Role.WEARABLE),
  TOUCH_DBM(6, "dBm", -100, 0, Role.NURSE),
  NEAR_DBM(7, "dBm", -100, 0, Role.NURSE),
  LEAD_DB(8, "dB", 0, 40, Role.NURSE),
  DWELL_MS(9, "ms", 1000, 60_000, Role.NURSE);

  /** A wearable's detector setting travels under its own key plus this. */
  public static final int DETECTOR_KEYS = 100;

  private final int key;
  private final String unit;
  private final int min;
  private final int max;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Role> roles;

  NodeSetting(int key, String unit, int min, int max, Role... roles) {
    this.key = key;
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.roles = Set.of(roles);
  }

  public int key() {
    return key;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String unit() {
    return unit;
  }

  public int min() {
    return min;
  }

  public int max() {
    return max;
  }

  public boolean appliesTo(Role role) {
    return roles.contains(role);
  }

  public static Optional<NodeSetting> byKey(int key) {
    return Arrays.stream(values()).filter(setting -> setting.key == key).findAny();
  }
}
