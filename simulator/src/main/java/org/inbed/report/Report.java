package org.inbed.report;

import java.util.List;
import java.util.Optional;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;

/**
 * All that a report shows; a section whose list is empty is left out. {@code coverage} brings the
 * ward with it, and is empty for a measured network, which has no floor plan.
 */
public record Report(
    String title,
    Verdict verdict,
    Optional<Coverage> coverage,
    List<WeakSpot> weakSpots,
    List<Case> cases,
    List<Latency> latencies,
    List<Battery> batteries,
    Optional<Replay> replay,
    List<String> assumptions) {

  public record Verdict(
      boolean passed, String headline, List<Figure> figures, List<String> notes) {}

  public record Figure(String label, String value) {
    public static Figure ofMillis(String label, double ms) {
      return new Figure(label, Words.millis(ms));
    }
  }

  public record WeakSpot(Gap gap, String why) {}

  /**
   * One failure of a sweep, over all its seeds; {@code cutOff} names the beds not heard in time.
   */
  public record Case(
      List<Integer> failed, long raised, long inTime, double slowestMs, String cutOff) {}

  /** One wearable's alarms, from detection to the base station's record. */
  public record Latency(
      int device, long raised, long delivered, double medianMs, double slowestMs) {}

  /** {@code days} counts the receiver too, which the INBED paper leaves out. */
  public record Battery(int device, double daysSendingOnly, double days) {}
}
