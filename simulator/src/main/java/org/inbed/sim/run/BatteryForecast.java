package org.inbed.sim.run;

import org.inbed.event.Role;
import org.inbed.sim.air.Mac;

/**
 * How long a battery would last if the run's traffic went on.
 *
 * @param days by the INBED paper's measure: a wearable's cell gives 200,000 transmissions, and a
 *     nurse device's 630,000
 * @param daysWithReceiver the same, with the receiver's current on top; the paper leaves that out
 */
public record BatteryForecast(
    double days, double daysWithReceiver, double meanMicroamps, double receiverOnPercent) {
  /** Assumed: typical of the single-chip 802.15.4 radios that the paper used. */
  private static final double RECEIVER_MILLIAMPS = 12.5;

  private static final double MICROS_AN_HOUR = 3.6e9;

  static BatteryForecast of(Role role, Mac.Usage usage, long micros) {
    double capacityMilliampHours = role == Role.WEARABLE ? 230 : 1200;
    double transmissions = role == Role.WEARABLE ? 200_000 : 630_000;
    double hours = Math.max(1, micros) / MICROS_AN_HOUR;
    double sendingMilliamps =
        capacityMilliampHours * Math.max(1, usage.frames()) / transmissions / hours;
    double receiverShare = (double) usage.receiverOnMicros() / Math.max(1, micros);
    return new BatteryForecast(
        RunResult.hundredths(capacityMilliampHours / sendingMilliamps / 24),
        RunResult.hundredths(
            capacityMilliampHours / (sendingMilliamps + RECEIVER_MILLIAMPS * receiverShare) / 24),
        RunResult.hundredths(1000 * sendingMilliamps),
        RunResult.hundredths(100 * receiverShare));
  }
}
