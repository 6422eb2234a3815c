package org.inbed.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
import org.inbed.ward.Point;
import org.jspecify.annotations.Nullable;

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
      return new Figure(label, HtmlReport.millis(ms));
    }
  }

  public record WeakSpot(Gap gap, String why) {}

  /** One run of a sweep, and the wearables whose alarms did not arrive in it. */
  public record Case(
      List<Integer> failed, long raised, long delivered, double slowestMs, List<Integer> unheard) {}

  /** One wearable's alarms, from detection to the base station's record. */
  public record Latency(
      int device, long raised, long delivered, double medianMs, double slowestMs) {}

  /** {@code days} counts the receiver too, which the INBED paper leaves out. */
  public record Battery(int device, double daysSendingOnly, double days) {}

  /** {@code parents} is the tree that the protocol had formed at the end, by device ID. */
  public record Replay(
      double seconds,
      Map<Integer, Integer> parents,
      List<Moment> timeline,
      List<Waypoint> waypoints,
      List<Outage> outages) {}

  /** An entry of the base station's timeline. */
  public record Moment(
      double seconds, String what, String alarm, int device, @Nullable Integer firstRelay) {}

  /** A device goes in a straight line from each of its waypoints to the next. */
  public record Waypoint(double seconds, int device, Point at) {}

  public record Outage(int device, double fromSeconds, double toSeconds, String fault) {}
}
