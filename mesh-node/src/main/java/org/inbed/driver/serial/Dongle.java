package org.inbed.driver.serial;

import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** One maker's protocol on one open line. One thread makes all calls, and each call blocks. */
public interface Dongle {
  /** Finds out that the right firmware is there, resetting it if asked, and describes it. */
  String connect(boolean reset) throws RadioFault, InterruptedException;

  /** Sets up a radio that has just been connected or has restarted, and starts reception. */
  void switchOn(RadioSettings settings) throws RadioFault, InterruptedException;

  /** Changes what differs on a radio that is on. */
  void retune(RadioSettings from, RadioSettings to) throws RadioFault, InterruptedException;

  SendResult transmit(RadioSettings settings, int destination, byte[] payload)
      throws RadioFault, InterruptedException;

  /** Proves that an idle radio still answers. */
  void ping() throws RadioFault, InterruptedException;

  /** Stops the radio from acknowledging frames that nobody will read. */
  void switchOff() throws RadioFault, InterruptedException;

  /** Bytes from the dongle that were part of no good frame. */
  long noiseBytes();

  /** Takes data frames from the air, on the line's reading thread. */
  interface Receiver {
    void onFrame(int source, boolean broadcast, byte[] payload, int rssiDbm);
  }

  /** Starts the protocol on each newly opened line. */
  interface Factory {
    Dongle attach(SerialLine line, Receiver receiver);
  }
}
