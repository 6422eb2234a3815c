package org.inbed.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inbed.sim.run.Latency;
import org.inbed.sim.run.Tally;
import org.inbed.ward.Ward;

/**
 * A sweep, as {@code sweep --json} prints it.
 *
 * @param cases the failures that were asked for; {@code alarms} sums their runs
 * @param unreachable the beds that are not heard even with nothing failed
 * @param weaknesses each relay that cuts beds off, and each pair that cuts off more than its two
 *     relays do alone
 */
public record SweepResult(
    String name,
    int cases,
    int seeds,
    List<Integer> singlePointsOfFailure,
    Tally alarms,
    Latency latencyMs,
    List<CutOff> unreachable,
    List<Weakness> weaknesses,
    List<Sweep.Case> runs) {

  /** A bed, and the share of the seeds in which it was cut off. */
  public record CutOff(int wearable, String place, double probability) {}

  /** {@code probability} is the share of the seeds in which the failure cut off any bed. */
  public record Weakness(List<Integer> failed, double probability, List<CutOff> cutsOff) {}

  /**
   * {@code runs} must hold, for each seed, the run with nothing failed and every single failure
   * that a pair has.
   */
  public static SweepResult of(Ward ward, int failures, List<Sweep.Case> runs) {
    Map<List<Integer>, Map<Long, Sweep.Case>> byFailure = new LinkedHashMap<>();
    runs.forEach(
        run ->
            byFailure
                .computeIfAbsent(run.failed(), unused -> new LinkedHashMap<>())
                .put(run.seed(), run));
    List<Weakness> weaknesses = new ArrayList<>();
    List<CutOff> unreachable = List.of();
    for (Map.Entry<List<Integer>, Map<Long, Sweep.Case>> failure : byFailure.entrySet()) {
      List<List<Integer>> blamed =
          failure.getValue().values().stream().map(run -> newlyUnheard(run, byFailure)).toList();
      List<CutOff> beds = cutOffs(ward, blamed);
      if (failure.getKey().isEmpty()) {
        unreachable = beds;
      } else if (!beds.isEmpty()) {
        weaknesses.add(
            new Weakness(
                failure.getKey(),
                (double) blamed.stream().filter(seed -> !seed.isEmpty()).count() / blamed.size(),
                beds));
      }
    }
    List<Sweep.Case> asked = runs.stream().filter(run -> run.failed().size() == failures).toList();
    return new SweepResult(
        ward.name(),
        (int) asked.stream().map(Sweep.Case::failed).distinct().count(),
        (int) runs.stream().map(Sweep.Case::seed).distinct().count(),
        weaknesses.stream()
            .filter(weakness -> weakness.failed().size() == 1)
            .map(weakness -> weakness.failed().get(0))
            .sorted()
            .toList(),
        asked.stream().map(Sweep.Case::alarms).reduce(Tally.NONE, Tally::plus),
        asked.stream().map(Sweep.Case::latencyMs).reduce(new Latency(0, 0, 0), Latency::worse),
        unreachable,
        weaknesses,
        runs);
  }

  /** Those that no smaller failure, with the same seed, explains. */
  private static List<Integer> newlyUnheard(
      Sweep.Case run, Map<List<Integer>, Map<Long, Sweep.Case>> byFailure) {
    List<Integer> unheard = new ArrayList<>(run.unheard());
    Stream.concat(Stream.of(List.<Integer>of()), run.failed().stream().map(List::of))
        .filter(fewer -> fewer.size() < run.failed().size())
        .map(fewer -> byFailure.getOrDefault(fewer, Map.of()).get(run.seed()))
        .filter(Objects::nonNull)
        .forEach(smaller -> unheard.removeAll(smaller.unheard()));
    return unheard;
  }

  static List<CutOff> cutOffs(Ward ward, List<List<Integer>> bySeed) {
    Map<Integer, Long> times =
        bySeed.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(id -> id, TreeMap::new, Collectors.counting()));
    return times.entrySet().stream()
        .map(
            bed ->
                new CutOff(
                    bed.getKey(),
                    ward.nameOf(ward.placeOf(bed.getKey()).orElseThrow()),
                    (double) bed.getValue() / bySeed.size()))
        .toList();
  }

  public boolean passed() {
    return weaknesses.isEmpty() && unreachable.isEmpty() && alarms.keptPromise();
  }
}
