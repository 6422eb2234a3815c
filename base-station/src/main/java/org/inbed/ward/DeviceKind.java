package org.inbed.ward;

import java.util.Locale;

/** What a device ID stands for. */
public enum DeviceKind {
  BASE,
  RELAY,
  WEARABLE,
  NURSE;

  /** Its key in a script step. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
