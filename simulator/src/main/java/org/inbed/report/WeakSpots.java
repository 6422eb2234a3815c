package org.inbed.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
import org.inbed.report.Report.WeakSpot;

/** Says why each gap of an existing layout is one. */
public final class WeakSpots {
  private final Coverage coverage;

  private WeakSpots(Coverage coverage) {
    this.coverage = coverage;
  }

  public static List<WeakSpot> of(Coverage coverage) {
    var spots = new WeakSpots(coverage);
    return coverage.gaps().stream().map(gap -> new WeakSpot(gap, spots.why(gap))).toList();
  }

  private String why(Gap gap) {
    Optional<Integer> best =
        IntStream.range(0, coverage.backhaul().nodes().size())
            .filter(node -> !gap.dependsOn().contains(coverage.idOf(node)))
            .boxed()
            .min(Comparator.comparingDouble(node -> shortfallDb(gap, node)));
    int node = best.orElseThrow();
    String name = node == 0 ? "the base station" : "relay " + coverage.idOf(node);
    double shortfall = shortfallDb(gap, node);
    if (shortfall > 0) {
      return String.format(
          Locale.ROOT,
          "The %s link, to %s, is %.0f dB short.",
          gap.uncovered() ? "best" : "next best",
          name,
          Math.ceil(shortfall));
    }
    return "It is heard by "
        + name
        + (gap.uncovered()
            ? ", which has no way on with the margin."
            : ", which has no other way on.");
  }

  private double shortfallDb(Gap gap, int node) {
    return coverage.budget().marginDb()
        - coverage.budget().headroomDb(gap.at(), coverage.backhaul().nodes().get(node), true);
  }
}
