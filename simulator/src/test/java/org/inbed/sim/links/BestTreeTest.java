package org.inbed.sim.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.inbed.sim.links.LinkTrace.Row;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

/** The figures are those published with the traces, computed by a separate program. */
class BestTreeTest {
  @Test
  void grenoble() {
    LinkTrace trace = read("grenoble.k7.gz");
    assertThat(trace.nodes()).hasSize(50);
    check(onChannel(trace, 11), 308.92, 19.96, 0);
    check(onChannel(trace, 26), 364.56, 29.15, 0);
    check(bothWays(trace, meanOfChannels(trace)), 262.45, 10.71, 0);
    check(bothWays(trace, meanOfRows(trace)), 229.59, 8.99, 0);
    assertThat(onChannel(trace, 15).meanEtx()).isCloseTo(3.90, within(0.005));
    BestTree maimed = BestTree.of(trace.frozen(15), 0, 0, Set.of(48, 12, 17));
    assertThat(maimed.paths()).hasSize(46).doesNotContainKeys(48, 12, 17);
  }

  @Test
  void strasbourg() {
    LinkTrace trace = read("strasbourg_3.k7.gz");
    check(bothWays(trace, meanOfRows(trace)), 53.73, 1.42, 0);
    check(onChannel(trace, 26), 52.14, 1.45, 0);
  }

  @Test
  void grenoble348() {
    LinkTrace trace = read("grenoble348-links.csv.gz");
    check(onChannel(trace, 11), 1072.58, 5.48, 0);
    check(onChannel(trace, 26), 1030.22, 5.00, 0);
    check(bothWays(trace, meanOfChannels(trace)), 1181.23, 6.42, 0);
  }

  @Test
  void evalabHasNoChannelsAndMostlyOneWayLinks() {
    LinkTrace trace = read("evalab_1.k7.gz");
    ToDoubleBiFunction<Integer, Integer> pdr = meanOfRows(trace);
    check(
        tree(trace, 16, (child, parent) -> 1 / pdr.applyAsDouble(child, parent)), 25.05, 2.13, 11);
    assertThat(trace.replayed(20).nodes()).hasSize(34);
  }

  private static LinkTrace read(String name) {
    return LinkTrace.read(Needs.shared("data/links/" + name));
  }

  private static BestTree onChannel(LinkTrace trace, int channel) {
    return BestTree.of(trace.frozen(channel), 0, 0, Set.of());
  }

  private static ToDoubleBiFunction<Integer, Integer> meanOfChannels(LinkTrace trace) {
    List<LinkTable> tables = trace.channels().stream().map(trace::frozen).toList();
    return (a, b) -> tables.stream().mapToDouble(t -> t.pdr(a, b, 0)).sum() / tables.size();
  }

  private static ToDoubleBiFunction<Integer, Integer> meanOfRows(LinkTrace trace) {
    Set<Integer> channels = trace.channels().isEmpty() ? Set.of(11) : trace.channels();
    var means =
        channels.stream()
            .flatMap(channel -> trace.rowsOn(channel).stream())
            .collect(
                Collectors.groupingBy(
                    row -> List.of(row.from(), row.to()), Collectors.averagingDouble(Row::pdr)));
    return (a, b) -> means.getOrDefault(List.of(a, b), 0.0);
  }

  private static BestTree bothWays(LinkTrace trace, ToDoubleBiFunction<Integer, Integer> pdr) {
    return tree(trace, 0, (a, b) -> 1 / (pdr.applyAsDouble(a, b) * pdr.applyAsDouble(b, a)));
  }

  private static BestTree tree(LinkTrace trace, int root, BestTree.Cost cost) {
    return BestTree.of(trace.nodes(), root, Set.of(), id -> Ints.toArray(trace.nodes()), cost);
  }

  private static void check(BestTree tree, double sum, double worst, int unreachable) {
    assertThat(tree.sumEtx()).isCloseTo(sum, within(0.005));
    assertThat(tree.worstEtx()).isCloseTo(worst, within(0.005));
    assertThat(tree.unreachable()).isEqualTo(unreachable);
  }
}
