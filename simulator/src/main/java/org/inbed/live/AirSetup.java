package org.inbed.live;

import java.nio.file.Path;
import java.util.Map;

/**
 * How a virtual air is reached.
 *
 * @param udpPort 0 for any free port
 * @param dongles the devices that get a pty in {@code folder}; all others use UDP
 */
public record AirSetup(int udpPort, Path folder, Map<Integer, Model> dongles) {
  /** What is plugged into a device's pty. */
  public enum Model {
    /** Already in API mode 2 at the ward's rate. */
    XBEE,
    /** Transparent at 9600 baud, until a driver sets it up. */
    FACTORY_XBEE,
    RCP
  }

  public AirSetup {
    dongles = Map.copyOf(dongles);
  }

  /** Where a device's pty appears, for configs that are written before the air starts. */
  public Path portOf(int device) {
    return folder.toAbsolutePath().normalize().resolve("radio-" + device);
  }
}
