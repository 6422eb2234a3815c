package org.inbed.detect;

import java.util.Locale;

/** What the detectors report, the most urgent first. */
public enum Event {
  FALL,
  RISING,
  /** One more sensor has failed. */
  SENSOR_FAILURE,
  RESTLESSNESS,
  /** Every sensor works again. */
  SENSOR_RECOVERED,
  /** No longer up. That is in bed or on the floor, and on the thigh also seated. */
  LYING,
  /** The magnet ended dormancy; the settings have changed. */
  AWAKE,
  /** A calibration step ended, well or not; the settings may have changed. */
  CALIBRATION;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
