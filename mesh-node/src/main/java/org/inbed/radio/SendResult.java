package org.inbed.radio;

/** How one send ended, after the radio's own CSMA-CA and retries. */
public enum SendResult {
  /** A broadcast left, or the other radio (not its host) acknowledged a unicast. */
  SENT,
  NO_ACK,
  CHANNEL_BUSY,
  /** The radio is down, was reset, or did not answer in time. */
  RADIO_FAULT
}
