package org.inbed.event;

/** How urgent an alarm is, least first. */
public enum Priority {
  LOW(1),
  MEDIUM(2),
  HIGH(3);

  private final int code;

  Priority(int code) {
    this.code = code;
  }

  /** Its number on the air and in stored state. */
  public int code() {
    return code;
  }

  /** A code that this release does not know counts as the most urgent. */
  public static Priority ofCode(int code) {
    return code == 1 ? LOW : code == 2 ? MEDIUM : HIGH;
  }

  public Priority escalated() {
    return this == LOW ? MEDIUM : HIGH;
  }
}
