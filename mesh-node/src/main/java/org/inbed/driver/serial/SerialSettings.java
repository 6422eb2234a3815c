package org.inbed.driver.serial;

import java.nio.file.Path;

/** A serial port at 8N1. {@code dtr} and {@code rts} are the levels of those lines. */
public record SerialSettings(Path port, int baud, boolean rtsCts, boolean dtr, boolean rts) {
  public static final int DEFAULT_BAUD = 115_200;

  public SerialSettings(Path port, int baud) {
    this(port, baud, false, true, true);
  }

  @Override
  public String toString() {
    return port + " at " + baud + " baud, RTS/CTS " + (rtsCts ? "on" : "off");
  }
}
