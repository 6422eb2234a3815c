package org.inbed.radio;

/** What a radio is tuned to. Addresses and PAN IDs are the standard's 16-bit ones. */
public record RadioSettings(int panId, int address, int channel, int txPowerDbm) {
  public static final int FIRST_CHANNEL = 11;
  public static final int LAST_CHANNEL = 26;

  public RadioSettings {
    if (channel < FIRST_CHANNEL || channel > LAST_CHANNEL) {
      throw new IllegalArgumentException("channel " + channel + " is not from 11 to 26");
    }
  }
}
