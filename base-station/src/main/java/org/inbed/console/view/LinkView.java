package org.inbed.console.view;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.jspecify.annotations.Nullable;

/**
 * A link in both directions, from the reports of both its ends. A null has not been measured.
 *
 * @param use what {@code to} is to {@code from}: parent, spare, or merely heard
 * @param forwardPdr the share of {@code from}'s frames that {@code to} hears
 * @param stale whether an end is silent, or the figures are too old to go by
 */
public record LinkView(
    int from,
    int to,
    String use,
    @Nullable Double forwardPdr,
    @Nullable Double reversePdr,
    @Nullable Integer rssiDbm,
    @Nullable Long ageMs,
    boolean stale) {

  /** Each pair of nodes once; twice only where each uses the other. */
  public static List<LinkView> all(Scene scene) {
    Set<List<Integer>> pairs = new LinkedHashSet<>();
    for (MeshNode node : scene.network().nodes()) {
      Stream.of(node.parent(), node.spare())
          .filter(Objects::nonNull)
          .forEach(to -> pairs.add(List.of(node.id(), to)));
    }
    for (MeshNode node : scene.network().nodes()) {
      for (NetworkView.Link link : node.neighbours()) {
        if (!pairs.contains(List.of(link.neighbour(), node.id()))) {
          pairs.add(List.of(node.id(), link.neighbour()));
        }
      }
    }
    return pairs.stream().map(pair -> between(pair.get(0), pair.get(1), scene)).toList();
  }

  public static LinkView between(int from, int to, Scene scene) {
    Optional<NetworkView.Wearable> wearable = scene.wearable(from);
    if (wearable.isPresent()) {
      NetworkView.Wearable worn = wearable.get();
      return new LinkView(
          from,
          to,
          "parent",
          null,
          null,
          worn.rssiDbm(),
          worn.heardAgoMillis(),
          worn.state() != State.UP);
    }
    Optional<NetworkView.Link> near = report(from, to, scene);
    Optional<NetworkView.Link> far = report(to, from, scene);
    Optional<NetworkView.Link> either = near.or(() -> far);
    Long age = either.map(NetworkView.Link::ageMillis).orElse(null);
    // The receiver's own count wins. What the sender was told of it can be much older.
    Optional<Double> counted =
        far.filter(link -> !scene.isOld(link.ageMillis())).map(NetworkView.Link::inPdr);
    return new LinkView(
        from,
        to,
        scene.node(from).map(node -> use(node, to)).orElse("heard"),
        rounded(
            counted
                .or(() -> near.map(NetworkView.Link::outPdr))
                .or(() -> far.map(NetworkView.Link::inPdr))),
        rounded(near.map(NetworkView.Link::inPdr).or(() -> far.map(NetworkView.Link::outPdr))),
        either.map(NetworkView.Link::rssiDbm).orElse(null),
        age,
        !isUp(from, scene) || !isUp(to, scene) || (age != null && scene.isOld(age)));
  }

  /** The worse direction. One that has not been measured is given the benefit of the doubt. */
  public double worstPdr() {
    return Math.min(requireNonNullElse(forwardPdr, 1.0), requireNonNullElse(reversePdr, 1.0));
  }

  private static String use(MeshNode node, Integer to) {
    return to.equals(node.parent()) ? "parent" : to.equals(node.spare()) ? "spare" : "heard";
  }

  private static boolean isUp(int id, Scene scene) {
    return scene.node(id).filter(node -> node.state() == State.UP).isPresent();
  }

  private static Optional<NetworkView.Link> report(int by, int about, Scene scene) {
    return scene
        .node(by)
        .flatMap(
            node -> node.neighbours().stream().filter(link -> link.neighbour() == about).findAny());
  }

  private static @Nullable Double rounded(Optional<Double> share) {
    return share.map(value -> Math.round(value * 100) / 100.0).orElse(null);
  }
}
