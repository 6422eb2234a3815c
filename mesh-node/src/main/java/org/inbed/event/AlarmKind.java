package org.inbed.event;

import java.util.Arrays;
import java.util.Locale;

/** Every kind of alarm. The codes are on the air and in stored state, so they never change. */
public enum AlarmKind {
  RESTLESSNESS(13, Priority.LOW),
  RISING(14, Priority.MEDIUM),
  FALL(15, Priority.HIGH),
  RISK_AREA(16, Priority.HIGH),
  /** An event from a newer device that this release has no name for. It rings all the same. */
  UNKNOWN_EVENT(19, Priority.HIGH),
  LOW_BATTERY(20, Priority.LOW),
  SENSOR_FAILURE(21, Priority.MEDIUM),
  WEARABLE_SILENT(22, Priority.MEDIUM),
  RELAY_DOWN(23, Priority.MEDIUM),
  NURSE_SILENT(24, Priority.LOW),
  NURSE_FORGOTTEN(25, Priority.LOW),
  BASE_RADIO(26, Priority.HIGH),
  BASE_DISK(27, Priority.HIGH),
  /** An MQTT broker or a call system is not taking our messages. */
  RECEIVER_DOWN(28, Priority.MEDIUM),
  HEART_RATE(29, Priority.MEDIUM),
  /** An alarm came from a device that is revoked, unknown or holds the wrong key. */
  UNKNOWN_DEVICE(30, Priority.MEDIUM);

  private static final int FIRST_TECHNICAL_CODE = 20;

  private final int code;
  private final Priority defaultPriority;

  AlarmKind(int code, Priority defaultPriority) {
    this.code = code;
    this.defaultPriority = defaultPriority;
  }

  public int code() {
    return code;
  }

  public Priority defaultPriority() {
    return defaultPriority;
  }

  /** A technical alarm clears itself when its cause is gone; a nurse's contact never ends it. */
  public boolean technical() {
    return code >= FIRST_TECHNICAL_CODE;
  }

  /** Its name in JSON, logs and files, such as {@code risk_area}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static AlarmKind ofCode(int code) {
    return Arrays.stream(values())
        .filter(kind -> kind.code == code)
        .findAny()
        .orElse(UNKNOWN_EVENT);
  }
}
