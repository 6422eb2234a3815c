package org.inbed.sim.air;

import java.util.Arrays;

/**
 * One radio's neighbours, by their places in the {@link Roster}, with the linear gain each way. It
 * uses plain arrays because a large network has millions of links.
 */
final class LinkList {
  private int[] peers = new int[8];
  private float[] gainsTo = new float[8];
  private float[] gainsFrom = new float[8];
  private int size;

  int size() {
    return size;
  }

  int peer(int index) {
    return peers[index];
  }

  float gainTo(int index) {
    return gainsTo[index];
  }

  float gainFrom(int index) {
    return gainsFrom[index];
  }

  void add(int peer, float gainTo, float gainFrom) {
    if (size == peers.length) {
      peers = Arrays.copyOf(peers, size + size / 2);
      gainsTo = Arrays.copyOf(gainsTo, peers.length);
      gainsFrom = Arrays.copyOf(gainsFrom, peers.length);
    }
    peers[size] = peer;
    gainsTo[size] = gainTo;
    gainsFrom[size++] = gainFrom;
  }

  /** Searches from the end, where the radios that move are. */
  void remove(int peer) {
    for (int i = size - 1; i >= 0; i--) {
      if (peers[i] == peer) {
        size--;
        peers[i] = peers[size];
        gainsTo[i] = gainsTo[size];
        gainsFrom[i] = gainsFrom[size];
        return;
      }
    }
  }

  void clear() {
    size = 0;
  }
}
