package org.inbed.sim.air;

import java.util.Arrays;

/** Radios with a linear gain each, in plain arrays: a large network has millions of links. */
final class LinkList {
  private Transceiver[] peers = new Transceiver[8];
  private float[] gains = new float[8];
  private int size;

  int size() {
    return size;
  }

  Transceiver peer(int index) {
    return peers[index];
  }

  float gain(int index) {
    return gains[index];
  }

  void add(Transceiver peer, float gain) {
    if (size == peers.length) {
      peers = Arrays.copyOf(peers, size + size / 2);
      gains = Arrays.copyOf(gains, peers.length);
    }
    peers[size] = peer;
    gains[size++] = gain;
  }

  /** Searches from the end, where the radios that wake only briefly are. */
  void remove(Transceiver peer) {
    for (int i = size - 1; i >= 0; i--) {
      if (peers[i] == peer) {
        size--;
        peers[i] = peers[size];
        gains[i] = gains[size];
        return;
      }
    }
  }

  void clear() {
    size = 0;
  }
}
