package org.inbed.live.emulator;

/** What runs in an emulated dongle. All calls come from the kernel's thread. */
public interface Firmware {
  /** Starts afresh from what its flash holds, as after a reset. */
  void boot();

  void powerOff();

  void onSerial(byte[] bytes);

  /** Any thread may ask. */
  int baud();

  /** Whether a host has set it up. Any thread may ask. */
  boolean isInService();
}
