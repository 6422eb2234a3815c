package org.inbed.sim.run;

import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * From detection to the base station's record, in milliseconds, by nearest rank; all 0 with no
 * delivery.
 */
public record Latency(double p50, double p99, double max) {
  public static Latency of(Stream<Ledger.Raised> events) {
    return ofMicros(
        events.filter(event -> event.records() > 0).mapToLong(Ledger.Raised::latencyMicros));
  }

  public static Latency ofMicros(LongStream micros) {
    long[] sorted = micros.sorted().toArray();
    return new Latency(rank(sorted, 50), rank(sorted, 99), rank(sorted, 100));
  }

  private static double rank(long[] sorted, long percent) {
    return sorted.length == 0
        ? 0
        : Math.round(sorted[(int) ((percent * sorted.length + 99) / 100) - 1] / 100.0) / 10.0;
  }

  /** The worse of each figure. */
  public Latency worse(Latency other) {
    return new Latency(
        Math.max(p50, other.p50), Math.max(p99, other.p99), Math.max(max, other.max));
  }

  public String words() {
    return String.format(
        Locale.ROOT, "median %.0f ms, p99 %.0f ms, slowest %.0f ms", p50, p99, max);
  }
}
