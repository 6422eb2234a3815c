package org.inbed.sim.air;

import org.inbed.wire.capture.MacFrame;

/**
 * One transmission. Everyone who sees it shares its payload, so nobody may change that.
 *
 * @param radio the ID of the radio that sent it
 * @param attempt 1, or more for a MAC retry
 */
public record AirFrame(int radio, long startMicros, int channel, int attempt, MacFrame mac) {
  public boolean isAck() {
    return mac.isAck();
  }

  public int source() {
    return mac.source();
  }

  public int destination() {
    return mac.destination();
  }

  /** The very array that the sender's host handed over; empty for an ACK. */
  public byte[] payload() {
    return mac.payload();
  }

  public int airMicros() {
    return Oqpsk.airMicros(mac.psduBytes());
  }
}
