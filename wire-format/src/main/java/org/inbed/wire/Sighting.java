package org.inbed.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * A wearable's life sign as a relay passes it on, packed into {@code Status.sightings}.
 *
 * @param batteryMillivolts on the air in steps of 15 mV from 1.5 V; 0 is unknown
 * @param ageMillis before the status's time; on the air in tenths of a second
 */
public record Sighting(
    int device, int batteryMillivolts, int flags, int rssiDbm, long ageMillis, int heartRateBpm) {
  private static final int FIELDS = 6;
  private static final int LOWEST_MILLIVOLTS = 1500;
  private static final int STEP_MILLIVOLTS = 15;

  public List<Integer> pack() {
    int step =
        Math.max(
            1, (batteryMillivolts - LOWEST_MILLIVOLTS + STEP_MILLIVOLTS / 2) / STEP_MILLIVOLTS);
    return List.of(
        device,
        batteryMillivolts == 0 ? 0 : step,
        flags,
        Messages.packRssi(rssiDbm),
        (int) (Math.max(0, ageMillis) / 100),
        heartRateBpm);
  }

  public static List<Sighting> unpack(List<Integer> numbers) {
    List<Sighting> sightings = new ArrayList<>();
    for (int i = 0; i + FIELDS <= numbers.size(); i += FIELDS) {
      int step = numbers.get(i + 1);
      sightings.add(
          new Sighting(
              numbers.get(i),
              step == 0 ? 0 : LOWEST_MILLIVOLTS + step * STEP_MILLIVOLTS,
              numbers.get(i + 2),
              -numbers.get(i + 3),
              100 * Integer.toUnsignedLong(numbers.get(i + 4)),
              numbers.get(i + 5)));
    }
    return sightings;
  }
}
