package org.inbed.calibrate;

import java.util.List;

/**
 * A survey file, grouped into spots.
 *
 * @param unheard rows without an RSSI
 * @param placed whether the file says where the radios stood, and not only how far apart
 */
record Survey(List<Spot> spots, int unheard, boolean placed) {
  int readings() {
    return spots.stream().mapToInt(Spot::count).sum();
  }
}
