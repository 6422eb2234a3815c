package org.inbed.ward;

import java.time.Duration;
import java.util.Optional;

/**
 * One line of a ward's script. Devices are named by ID, the base station by {@link Ward#BASE_ID}. A
 * fault whose {@code lasts} is empty lasts to the end.
 */
public sealed interface Step {
  Duration t();

  /** What a wearable's detector reports. */
  record Detect(Duration t, int wearable, Event event) implements Step {}

  /** A straight line at 1 m/s. */
  record Walk(Duration t, int device, Point to) implements Step {}

  record Move(Duration t, int device, Point to) implements Step {}

  record Battery(Duration t, int device, double volts) implements Step {}

  /** A nurse presses the button on the device. */
  record Press(Duration t, int nurse) implements Step {}

  record DeviceFault(
      Duration t, int device, Fault fault, Optional<Duration> lasts, Optional<Double> value)
      implements Step {}

  /** Only the share {@code pdr} of frames arrives; a cut link has 0. */
  record LinkFault(
      Duration t, int from, int to, double pdr, boolean bothWays, Optional<Duration> lasts)
      implements Step {}

  record AirFault(Duration t, Attack fault, Optional<Duration> lasts, Optional<Double> value)
      implements Step {}

  enum Event {
    RESTLESSNESS,
    RISING,
    FALL,
    LYING
  }

  enum Fault {
    POWER_OFF,
    HANG,
    WIPE,
    ROLLBACK,
    DEAF,
    MUTE,
    SENSOR_FAILURE,
    DRIFT,
    NEAR_WRAP,
    DISK_FULL
  }

  enum Attack {
    CORRUPT,
    REPLAY,
    FORGE
  }
}
