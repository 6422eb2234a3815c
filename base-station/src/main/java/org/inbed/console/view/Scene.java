package org.inbed.console.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.store.Patient;
import org.inbed.ward.Bed;
import org.jspecify.annotations.Nullable;

/** The ward at one moment: the mesh, the patients and the plan, joined. Immutable. */
public final class Scene {
  private static final long OLD_AFTER_MILLIS = 600_000;

  /** A large mesh reports less often. This much for each node outlasts two lost reports. */
  private static final long OLD_AFTER_MILLIS_PER_NODE = 8000;

  private final Places places;
  private final NetworkView network;
  private final List<Patient> patients;
  private final Map<Integer, MeshNode> nodes = new HashMap<>();
  private final Map<Integer, NetworkView.Wearable> wearables = new HashMap<>();
  private final Map<Integer, Patient> wearers = new HashMap<>();

  public Scene(Places places, NetworkView network, List<Patient> patients) {
    this.places = places;
    this.network = network;
    this.patients = patients;
    network.nodes().forEach(node -> nodes.put(node.id(), node));
    network.wearables().forEach(wearable -> wearables.put(wearable.id(), wearable));
    for (Patient patient : patients) {
      if (patient.wearable() != null) {
        wearers.put(patient.wearable(), patient);
      }
    }
  }

  public Places places() {
    return places;
  }

  public NetworkView network() {
    return network;
  }

  public List<Patient> patients() {
    return patients;
  }

  public Optional<MeshNode> node(@Nullable Integer id) {
    return Optional.ofNullable(nodes.get(id));
  }

  public Optional<NetworkView.Wearable> wearable(int id) {
    return Optional.ofNullable(wearables.get(id));
  }

  /** Whether a measurement of that age is too old to go by. */
  public boolean isOld(long ageMillis) {
    return ageMillis > Math.max(OLD_AFTER_MILLIS, OLD_AFTER_MILLIS_PER_NODE * nodes.size());
  }

  /** A relay or the base: something with a place of its own. */
  public boolean isFixed(int id) {
    return node(id).filter(node -> node.role() != Role.NURSE).isPresent();
  }

  Optional<String> abbreviation(int wearable) {
    return Optional.ofNullable(wearers.get(wearable)).map(Patient::abbreviation);
  }

  /** The wearer's bed; the ward file's until somebody is given the wearable; 0 for none. */
  int bedId(int wearable) {
    Patient patient = wearers.get(wearable);
    if (patient != null) {
      return patient.bed();
    }
    boolean inUse =
        wearable(wearable).filter(found -> found.state() != State.UNSUPERVISED).isPresent();
    return inUse ? places.plannedBed(wearable) : 0;
  }

  Optional<Bed> bed(int wearable) {
    return places.bed(bedId(wearable));
  }

  /**
   * Where to look for a device. For one that moves and has no bed, that is where it was last heard.
   */
  public String place(int id) {
    if (isFixed(id)) {
      return places.room(id);
    }
    return bed(id)
        .map(Bed::label)
        .or(() -> nextHop(id).filter(this::isFixed).map(relay -> "Near " + places.area(relay)))
        .orElse("");
  }

  /** A node's parent, or the node that last heard a wearable. */
  Optional<Integer> nextHop(int id) {
    return node(id).map(MeshNode::parent).or(() -> wearable(id).map(NetworkView.Wearable::relay));
  }

  /** From the device toward the base. It ends early where the reports break off or form a loop. */
  public List<Integer> route(int id) {
    Set<Integer> route = new LinkedHashSet<>();
    Optional<Integer> next = Optional.of(id);
    while (next.isPresent() && route.add(next.get())) {
      next = nextHop(next.get());
    }
    return List.copyOf(route);
  }

  /**
   * Every one of these devices: wearables by room and bed, such as "Room 2 (beds 1, 3)", then the
   * rest.
   */
  public List<String> describe(Collection<Integer> ids) {
    Map<String, List<String>> bedsByRoom = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (int id : ids) {
      bed(id)
          .ifPresentOrElse(
              bed ->
                  bedsByRoom
                      .computeIfAbsent(bed.room(), room -> new ArrayList<>())
                      .add(Integer.toString(bed.number())),
              () -> others.add(places.name(id)));
    }
    List<String> all = new ArrayList<>();
    bedsByRoom.forEach(
        (room, beds) ->
            all.add(
                room + (beds.size() == 1 ? " (bed " : " (beds ") + String.join(", ", beds) + ")"));
    all.addAll(others);
    return all;
  }
}
