package org.inbed.score;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.score.Rules.Axis;

/**
 * Leaves one person out at a time: the grid point with the fewest misses and false alarms on
 * everyone else is scored on that person. Of equals, the most central has the widest margins.
 */
final class CrossValidation {
  private record Person(String set, String name) {}

  private final List<Axis> axes;
  private final List<DetectorSettings> grid;
  private final Map<Person, List<Tally>> people =
      new TreeMap<>(Comparator.comparing(Person::set).thenComparing(Person::name));

  CrossValidation(Protocol protocol, Placement placement) {
    axes = Rules.axes(protocol);
    grid = Rules.grid(protocol, placement);
  }

  List<DetectorSettings> grid() {
    return grid;
  }

  /** Takes one recording's tallies, one for each point of the grid. */
  void add(String set, String person, List<Tally> tallies) {
    List<Tally> sums =
        people.computeIfAbsent(
            new Person(set, person),
            unused -> Stream.generate(Tally::new).limit(grid.size()).toList());
    for (int point = 0; point < grid.size(); point++) {
      sums.get(point).add(tallies.get(point));
    }
  }

  boolean hasOthers() {
    return people.keySet().stream().map(Person::name).distinct().count() > 1;
  }

  /** The sum over a set's people, each scored with thresholds chosen without them. */
  Tally heldOut(String set) {
    var sum = new Tally();
    people.forEach(
        (person, tallies) -> {
          if (person.set.equals(set)) {
            sum.add(tallies.get(bestWithout(List.of(person.name))));
          }
        });
    return sum;
  }

  /** What the same choice gives on everybody, as arguments for {@code --set}. */
  List<String> chosen() {
    DetectorSettings best = grid.get(bestWithout(List.of()));
    return axes.stream()
        .map(axis -> axis.setting().label() + "=" + best.get(axis.setting()))
        .toList();
  }

  private int bestWithout(List<String> names) {
    List<Tally> sums = Stream.generate(Tally::new).limit(grid.size()).toList();
    people.forEach(
        (person, tallies) -> {
          for (int point = 0; point < grid.size() && !names.contains(person.name); point++) {
            sums.get(point).add(tallies.get(point));
          }
        });
    double[] errors = sums.stream().mapToDouble(Tally::errors).toArray();
    double fewest = Arrays.stream(errors).min().orElseThrow();
    List<Integer> equals =
        IntStream.range(0, errors.length).filter(point -> errors[point] == fewest).boxed().toList();
    return equals.stream()
        .min(Comparator.comparingInt(a -> equals.stream().mapToInt(b -> distance(a, b)).sum()))
        .orElseThrow();
  }

  private int distance(int first, int second) {
    int squares = 0;
    for (Axis axis : axes) {
      int steps =
          axis.values().indexOf(grid.get(first).get(axis.setting()))
              - axis.values().indexOf(grid.get(second).get(axis.setting()));
      squares += steps * steps;
    }
    return squares;
  }
}
