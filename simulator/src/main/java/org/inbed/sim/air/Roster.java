package org.inbed.sim.air;

import java.util.Arrays;

/**
 * Every radio, with who is awake and who is sending in arrays small enough for the processor's
 * cache. A frame thus passes over a sleeping radio without touching it.
 */
final class Roster {
  Transceiver[] radios = new Transceiver[64];
  Receiver[] receivers = new Receiver[64];
  boolean[] awake = new boolean[64];
  boolean[] sending = new boolean[64];
  private int size;

  /** Returns the radio's place. */
  int add(Transceiver radio) {
    if (size == radios.length) {
      radios = Arrays.copyOf(radios, 2 * size);
      receivers = Arrays.copyOf(receivers, 2 * size);
      awake = Arrays.copyOf(awake, 2 * size);
      sending = Arrays.copyOf(sending, 2 * size);
    }
    radios[size] = radio;
    receivers[size] = radio.receiver;
    return size++;
  }
}
