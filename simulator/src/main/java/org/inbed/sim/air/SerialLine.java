package org.inbed.sim.air;

/**
 * The line between a host and its dongle: 8N1, full duplex. The three sizes are what the dongle's
 * protocol adds to a payload being sent, to one received, and for a send's result.
 *
 * @param baud 0 if there is no line
 */
public record SerialLine(int baud, int sendBytes, int receiveBytes, int resultBytes) {
  public static final int DEFAULT_BAUD = 115_200;

  /** The radio is on the host's own chip, as in a wearable. */
  public static final SerialLine ON_CHIP = xbee(0);

  /** XBee API frames 0x01, 0x81 and 0x89. */
  public static SerialLine xbee(int baud) {
    return new SerialLine(baud, 9, 9, 7);
  }

  /** An OpenThread RCP: the MAC header and metadata cross the line too, inside HDLC. */
  public static SerialLine spinel(int baud) {
    return new SerialLine(baud, 28, 44, 20);
  }

  /** Both protocols escape about one byte in 64 of an encrypted payload. */
  long micros(int bytes) {
    return baud == 0 ? 0 : bytes * (10_000_000L * 65 / 64) / baud;
  }
}
