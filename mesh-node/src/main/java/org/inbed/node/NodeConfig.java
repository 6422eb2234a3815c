package org.inbed.node;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.inbed.radio.RadioSettings;
import org.inbed.wire.Key;

/**
 * All that a role is told at its start.
 *
 * @param radio its address is the device's ID, or a wearable's pseudonym
 * @param baud of the serial lines in the ward; slower lines stretch the waits for an answer
 * @param keys by epoch: the mesh keys, or a wearable's one link key
 * @param badge a wearable's, for that link key; else 0
 * @param settings by {@code NodeSetting} key; those set over the mesh take precedence
 */
public record NodeConfig(
    int id,
    RadioSettings radio,
    int baud,
    Key deviceKey,
    SortedMap<Integer, Key> keys,
    int badge,
    Map<Integer, Integer> settings) {
  private static final int USUAL_BAUD = 115_200;

  public NodeConfig {
    keys = Collections.unmodifiableSortedMap(new TreeMap<>(keys));
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("a node needs a mesh key or a link key");
    }
  }

  /** A wait that suits 115200 baud, fitted to this ward's lines. */
  public long stretch(long micros) {
    return baud <= 0 || baud >= USUAL_BAUD ? micros : micros * USUAL_BAUD / baud;
  }
}
