package org.inbed.ward;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A patient's device. With a {@code recording}, its detectors run on that file. */
public record Wearable(
    int id, Point at, double batteryV, Optional<Path> recording, String placement) {
  public static final double FRESH_BATTERY_V = 3.0;

  /** Where it can be worn; the first is the default. */
  public static final List<String> PLACEMENTS = List.of("thigh", "chest", "waist", "ecg");

  public static Wearable of(int id, Point at) {
    return new Wearable(id, at, FRESH_BATTERY_V, Optional.empty(), PLACEMENTS.get(0));
  }
}
