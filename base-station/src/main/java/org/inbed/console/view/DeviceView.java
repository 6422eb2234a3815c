package org.inbed.console.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inbed.console.http.Words;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/**
 * A device of any role.
 *
 * @param parent for a wearable, the node that last heard it
 * @param hops null while no route is known that ends at the base
 * @param own the fields that only its role has
 */
public record DeviceView(
    int id,
    String role,
    String name,
    String place,
    String state,
    @Nullable Long heardAgoMs,
    @Nullable Integer parent,
    @Nullable Integer hops,
    @Nullable Integer batteryMv,
    @JsonUnwrapped Record own) {

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record OfNode(
      @Nullable Integer spare,
      @Nullable Double pathEtx,
      int queue,
      int restarts,
      @Nullable Long reportAgeMs,
      @Nullable String riskArea) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record OfWearable(
      @Nullable Integer rssiDbm,
      @Nullable Integer heartRateBpm,
      boolean outOfBed,
      @Nullable Integer attendedBy,
      @Nullable Integer bedId,
      @Nullable String patient,
      @Nullable TiltView tilt) {}

  record TiltView(boolean spherical, List<List<Integer>> readings, long ageMs) {
    static @Nullable TiltView of(NetworkView.@Nullable Tilt tilt) {
      return tilt == null
          ? null
          : new TiltView(tilt.spherical(), tilt.readings(), tilt.ageMillis());
    }
  }

  public static List<DeviceView> all(Scene scene) {
    return Stream.concat(
            scene.network().nodes().stream().map(node -> of(node, scene)),
            scene.network().wearables().stream().map(wearable -> of(wearable, scene)))
        .toList();
  }

  public static Optional<DeviceView> find(int id, Scene scene) {
    return scene
        .node(id)
        .map(node -> of(node, scene))
        .or(() -> scene.wearable(id).map(wearable -> of(wearable, scene)));
  }

  private static DeviceView of(MeshNode node, Scene scene) {
    var own =
        new OfNode(
            node.spare(),
            node.pathEtx(),
            node.queue(),
            node.restarts(),
            node.detailAgeMillis(),
            riskArea(node, scene.places()).orElse(null));
    return of(
        node.id(),
        node.role(),
        node.state(),
        node.heardAgoMillis(),
        node.batteryMillivolts(),
        own,
        scene);
  }

  private static DeviceView of(NetworkView.Wearable wearable, Scene scene) {
    int id = wearable.id();
    var own =
        new OfWearable(
            wearable.rssiDbm(),
            // An old pulse must not pass for the patient's present one.
            wearable.state() == State.UP ? wearable.heartRateBpm() : null,
            wearable.up(),
            wearable.attendedBy(),
            scene.bed(id).isPresent() ? scene.bedId(id) : null,
            scene.abbreviation(id).orElse(null),
            TiltView.of(wearable.tilt()));
    return of(
        id,
        Role.WEARABLE,
        wearable.state(),
        wearable.heardAgoMillis(),
        wearable.batteryMillivolts(),
        own,
        scene);
  }

  private static DeviceView of(
      int id,
      Role role,
      State state,
      @Nullable Long heardAgo,
      @Nullable Integer battery,
      Record own,
      Scene scene) {
    List<Integer> route = scene.route(id);
    return new DeviceView(
        id,
        Words.of(role),
        scene.places().name(id),
        scene.place(id),
        Words.of(state),
        heardAgo,
        scene.nextHop(id).orElse(null),
        route.contains(Ward.BASE_ID) ? route.size() - 1 : null,
        battery,
        own);
  }

  /** A setting sent over the mesh overrides the ward file. */
  private static Optional<String> riskArea(MeshNode node, Places places) {
    Optional<String> planned = places.ward().relay(node.id()).flatMap(Relay::riskArea);
    Integer switched = node.settings().get(NodeSetting.RISK_AREA.key());
    if (switched == null) {
      return planned;
    }
    return switched == 0 ? Optional.empty() : planned.or(() -> Optional.of(places.area(node.id())));
  }
}
