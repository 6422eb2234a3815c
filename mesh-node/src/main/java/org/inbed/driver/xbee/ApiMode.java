package org.inbed.driver.xbee;

/** An XBee's serial modes, the values of its {@code AP} parameter. */
public enum ApiMode {
  /** Transparent or command mode: replies are lines of text. */
  TEXT(0),
  PLAIN(1),
  ESCAPED(2);

  static final int START = 0x7E;
  static final int ESCAPE = 0x7D;
  static final int ESCAPE_MASK = 0x20;

  private final int ap;

  ApiMode(int ap) {
    this.ap = ap;
  }

  public int ap() {
    return ap;
  }

  public static ApiMode of(long ap) {
    return ap == 1 ? PLAIN : ap == 2 ? ESCAPED : TEXT;
  }
}
