package org.inbed.sim.air;

import java.util.Arrays;
import org.inbed.sim.kernel.Rng;

/**
 * Where one frame on the air arrives, and how strongly. The air reuses these, so that the few in
 * use stay in the processor's cache however many radios there are.
 */
final class Arrivals {
  private Receiver[] hearers = new Receiver[16];
  private double[] milliwatts = new double[16];
  private int[] epochs = new int[16];
  private int size;

  void add(Receiver hearer, double power) {
    if (size == hearers.length) {
      hearers = Arrays.copyOf(hearers, 2 * size);
      milliwatts = Arrays.copyOf(milliwatts, 2 * size);
      epochs = Arrays.copyOf(epochs, 2 * size);
    }
    hearers[size] = hearer;
    epochs[size] = hearer.epoch;
    milliwatts[size++] = power;
  }

  boolean includes(Receiver hearer) {
    for (int i = 0; i < size; i++) {
      if (hearers[i] == hearer && epochs[i] == hearer.epoch) {
        return true;
      }
    }
    return false;
  }

  /** Takes the frame's power away again, and hands it to those who received it. */
  void end(long now, AirFrame frame, boolean complete, Rng rng) {
    for (int i = 0; i < size; i++) {
      if (hearers[i].epoch == epochs[i]) {
        hearers[i].remove(now, frame, milliwatts[i], complete, rng);
      }
    }
    size = 0;
  }
}
