package org.inbed.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Gap;
import org.inbed.input.Numbers;
import org.inbed.report.Words;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;

/** A sweep put into words; {@code swept} is the ward as it was run. */
public record SweepFindings(Ward swept, SweepResult result) {
  private static final int MOST_LINES = 40;

  /** Beyond this, unslotted CSMA spends much of the air on collisions and retries. */
  private static final int CROWDED_PERCENT = 35;

  public String headline() {
    if (result.passed()) {
      return result.cases() == 0
          ? "every bed was heard; there were too few relays to fail"
          : "every bed was heard in "
              + (result.cases() == 1
                  ? "the one failure"
                  : "each of " + result.cases() + " failures");
    }
    if (!result.unreachable().isEmpty()) {
      return Words.count(result.unreachable().size(), "bed")
          + " went unheard even with nothing failed";
    }
    List<Integer> vital = result.singlePointsOfFailure();
    if (!vital.isEmpty()) {
      return "beds are cut off without "
          + (vital.size() > 4
              ? "any one of " + vital.size() + " relays"
              : "relay " + vital.stream().map(String::valueOf).collect(Collectors.joining(" or ")));
    }
    return result.weaknesses().isEmpty()
        ? "alarms were lost or shown twice"
        : "beds are cut off by " + Words.count(result.weaknesses().size(), "pair") + " of failures";
  }

  /** A sentence for each failure that cuts beds off, up to {@code most}. */
  public List<String> cutOffs(int most) {
    List<String> lines = new ArrayList<>();
    if (!result.unreachable().isEmpty()) {
      lines.add("Not heard even with nothing failed: " + beds(result.unreachable()) + ".");
    }
    for (SweepResult.Weakness weakness : result.weaknesses().stream().limit(most).toList()) {
      lines.add(
          "Cut off without "
              + Words.devices(swept, weakness.failed())
              + ": "
              + beds(weakness.cutsOff())
              + ".");
    }
    if (result.weaknesses().size() > most) {
      lines.add(
          "Beds are cut off by "
              + Words.count(result.weaknesses().size() - most, "more failure")
              + ".");
    }
    return lines;
  }

  /** A warning if the ward is too large for one channel, which more relays would not mend. */
  public Optional<String> crowding() {
    int used =
        result.runs().stream()
            .filter(run -> run.failed().isEmpty())
            .mapToInt(Sweep.Case::busiestChannelPercent)
            .max()
            .orElse(0);
    return used < CROWDED_PERCENT
        ? Optional.empty()
        : Optional.of(
            "The channel was "
                + used
                + " % used at its busiest spot, so expect slow alarms and false technical ones. Split the floor into wards, each with a base station and channel of its own.");
  }

  /** With several seeds, the likeliest come first, each with its share of the seeds. */
  String beds(List<SweepResult.CutOff> beds) {
    Map<Double, List<Point>> byChance = new TreeMap<>(Comparator.reverseOrder());
    beds.forEach(
        bed ->
            byChance
                .computeIfAbsent(bed.probability(), unused -> new ArrayList<>())
                .add(swept.placeOf(bed.wearable()).orElseThrow()));
    return byChance.entrySet().stream()
        .map(
            group ->
                (result.seeds() == 1
                        ? ""
                        : "in " + Coverage.percent(group.getKey()) + " of seeds, ")
                    + Words.beds(swept, group.getValue()))
        .collect(Collectors.joining("; "));
  }

  /** Beds that the sweep heard, but that the link budget would not count as covered. */
  List<String> narrowEscapes(double marginDb) {
    Map<Integer, List<Point>> byRelay = new TreeMap<>();
    for (Gap gap : new Coverage(swept.withRooms(List.of()), marginDb).gaps()) {
      for (int relay : gap.uncovered() ? List.of(Ward.BASE_ID) : gap.dependsOn()) {
        if (!wentUnheard(gap.at(), gap.uncovered() ? List.of() : List.of(relay))) {
          byRelay.computeIfAbsent(relay, unused -> new ArrayList<>()).add(gap.at());
        }
      }
    }
    return byRelay.entrySet().stream()
        .map(
            beds ->
                (beds.getKey() == Ward.BASE_ID
                        ? "With nothing failed"
                        : "Without " + Words.device(swept, beds.getKey()))
                    + ": "
                    + Words.beds(swept, beds.getValue())
                    + ".")
        .toList();
  }

  private boolean wentUnheard(Point bed, List<Integer> failed) {
    return result.runs().stream()
        .filter(run -> run.failed().equals(failed))
        .flatMap(run -> run.unheard().stream())
        .anyMatch(wearable -> swept.placeOf(wearable).orElseThrow().equals(bed));
  }

  void print(double marginDb, PrintWriter out) {
    out.printf("%s: %s.%n", result.passed() ? "Passed" : "Failed", headline());
    out.printf(
        "Sweep:   %s, %s, %s%n",
        Words.plain(result.name()),
        Words.count(result.cases(), "case"),
        swept.radio().shadowingDb() == 0
            ? "shadowing off"
            : Words.count(result.seeds(), "draw") + " of shadowing");
    out.printf(
        "Alarms:  %s%nLatency: at worst %s%n", result.alarms().words(), result.latencyMs().words());
    out.println(
        result.singlePointsOfFailure().isEmpty()
            ? "No single point of failure."
            : "Single points of failure: " + result.singlePointsOfFailure());
    cutOffs(MOST_LINES).forEach(line -> out.println("  " + line));
    List<String> narrow = narrowEscapes(marginDb);
    if (!narrow.isEmpty()) {
      out.printf("Heard, but with less than the %s dB margin:%n", Numbers.format(marginDb));
      narrow.stream().limit(MOST_LINES).forEach(line -> out.println("  " + line));
    }
    if (Math.max(narrow.size(), result.weaknesses().size()) > MOST_LINES) {
      out.println("This is not all; --report lists the rest.");
    }
    if (crowding().isPresent()) {
      out.println(crowding().get());
    } else if (!narrow.isEmpty()
        || !result.singlePointsOfFailure().isEmpty()
        || !result.unreachable().isEmpty()) {
      out.println(
          "'inbed plan --repair' adds the fewest relays that give every spot the margin after one failure.");
    }
  }
}
