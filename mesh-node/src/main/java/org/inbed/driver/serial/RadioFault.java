package org.inbed.driver.serial;

/** Why a dongle cannot be used just now. The message names the cause and the mend. */
public final class RadioFault extends Exception {
  private static final long serialVersionUID = 1L;

  /** Each kind is reported once in an outage. */
  public enum Kind {
    /** The port is missing, or vanished while open. */
    GONE,
    /** The dongle left the bus because we reset it, and should be back shortly. */
    REPLUGGING,
    DENIED,
    IN_USE,
    NOT_A_PORT,
    NO_LIBRARY,
    /** A dongle that was working did not answer in time. */
    TIMED_OUT,
    /** Nothing that speaks our protocol is at the other end. */
    SILENT,
    BLOCKED,
    /** The dongle announced a reset, and has forgotten its settings. */
    RESTARTED,
    WRONG_FIRMWARE,
    WRONG_BAUD,
    REFUSED,
    DRIVER_ERROR
  }

  private final Kind kind;

  public RadioFault(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** The message, which is never null. */
  public String text() {
    return String.valueOf(getMessage());
  }
}
