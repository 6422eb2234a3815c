package org.inbed.ward;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.inbed.input.BadInput;

/** All that a ward file says. Start from {@link #named} to build one in code. */
public record Ward(
    String name,
    Duration duration,
    long seed,
    boolean checks,
    RadioModel radio,
    WardRules rules,
    Materials materials,
    List<Wall> walls,
    List<Room> rooms,
    List<Point> sockets,
    Optional<Point> base,
    List<Relay> relays,
    List<Wearable> wearables,
    List<Nurse> nurses,
    List<Interferer> interferers,
    List<LinkOverride> links,
    List<Step> script) {
  /** Device IDs are radio short addresses. */
  public static final int BASE_ID = 0;

  public static final int MAX_ID = 65_000;

  /** A spot this close to a bed is named after it. */
  private static final double AT_BED_METRES = 1.0;

  public Ward {
    walls = List.copyOf(walls);
    rooms = List.copyOf(rooms);
    sockets = List.copyOf(sockets);
    relays = List.copyOf(relays);
    wearables = List.copyOf(wearables);
    nurses = List.copyOf(nurses);
    interferers = List.copyOf(interferers);
    links = List.copyOf(links);
    script = List.copyOf(script);
  }

  /** An empty ward with every default. */
  public static Ward named(String name) {
    return new Ward(
        name,
        Duration.ofMinutes(10),
        1,
        false,
        RadioModel.DEFAULTS,
        WardRules.DEFAULTS,
        Materials.DEFAULTS,
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** The base station's place, for a command that cannot work without one. */
  public Point requireBase(Object file) {
    return base.orElseThrow(
        () ->
            BadInput.in(
                file,
                "the ward has no base station",
                "Add 'base: {at: [x, y]}', or let 'inbed plan' place it"));
  }

  public Optional<Relay> relay(int id) {
    return relays.stream().filter(relay -> relay.id() == id).findFirst();
  }

  public Optional<Wearable> wearable(int id) {
    return wearables.stream().filter(wearable -> wearable.id() == id).findFirst();
  }

  public Optional<Nurse> nurse(int id) {
    return nurses.stream().filter(nurse -> nurse.id() == id).findFirst();
  }

  public Optional<DeviceKind> kindOf(int id) {
    return id == BASE_ID
        ? Optional.of(DeviceKind.BASE)
        : relay(id)
            .map(found -> DeviceKind.RELAY)
            .or(() -> wearable(id).map(found -> DeviceKind.WEARABLE))
            .or(() -> nurse(id).map(found -> DeviceKind.NURSE));
  }

  /** Where a device stands before the script moves it. */
  public Optional<Point> placeOf(int id) {
    return id == BASE_ID
        ? base
        : relay(id)
            .map(Relay::at)
            .or(() -> wearable(id).map(Wearable::at))
            .or(() -> nurse(id).map(Nurse::at));
  }

  public List<Bed> beds() {
    List<Bed> beds = new ArrayList<>();
    for (Room room : rooms) {
      for (int i = 0; i < room.beds().size(); i++) {
        beds.add(new Bed(room.name(), i + 1, room.beds().get(i)));
      }
    }
    return List.copyOf(beds);
  }

  /** The smallest room that holds the spot. */
  public Optional<Room> roomAt(Point spot) {
    return rooms.stream()
        .filter(room -> room.contains(spot))
        .min(Comparator.comparingDouble(Room::area));
  }

  /** The nearest bed within a metre, unless the spot is in another room. */
  public Optional<Bed> bedAt(Point spot) {
    Optional<Room> room = roomAt(spot);
    return beds().stream()
        .filter(bed -> bed.at().distanceTo(spot) <= AT_BED_METRES)
        .filter(bed -> room.isEmpty() || room.equals(roomAt(bed.at())))
        .min(Comparator.comparingDouble(bed -> bed.at().distanceTo(spot)));
  }

  /** Such as "Room 2, bed 3" or "Corridor"; outside every room, the coordinates. */
  public String nameOf(Point spot) {
    return bedAt(spot)
        .map(Bed::label)
        .or(() -> roomAt(spot).map(Room::name))
        .orElseGet(() -> spot.roundedToCentimetres().toString());
  }

  public Ward withName(String value) {
    return edit(copy -> copy.name = value);
  }

  public Ward withDuration(Duration value) {
    return edit(copy -> copy.duration = value);
  }

  public Ward withSeed(long value) {
    return edit(copy -> copy.seed = value);
  }

  public Ward withChecks(boolean value) {
    return edit(copy -> copy.checks = value);
  }

  public Ward withRadio(RadioModel value) {
    return edit(copy -> copy.radio = value);
  }

  public Ward withRules(WardRules value) {
    return edit(copy -> copy.rules = value);
  }

  public Ward withWalls(List<Wall> value) {
    return edit(copy -> copy.walls = value);
  }

  public Ward withRooms(List<Room> value) {
    return edit(copy -> copy.rooms = value);
  }

  public Ward withSockets(List<Point> value) {
    return edit(copy -> copy.sockets = value);
  }

  public Ward withBase(Point value) {
    return edit(copy -> copy.base = Optional.of(value));
  }

  public Ward withRelays(List<Relay> value) {
    return edit(copy -> copy.relays = value);
  }

  public Ward withWearables(List<Wearable> value) {
    return edit(copy -> copy.wearables = value);
  }

  public Ward withNurses(List<Nurse> value) {
    return edit(copy -> copy.nurses = value);
  }

  public Ward withInterferers(List<Interferer> value) {
    return edit(copy -> copy.interferers = value);
  }

  public Ward withLinks(List<LinkOverride> value) {
    return edit(copy -> copy.links = value);
  }

  public Ward withScript(List<Step> value) {
    return edit(copy -> copy.script = value);
  }

  /** Walls of a material take its new loss. */
  public Ward withMaterials(Materials value) {
    List<Wall> repriced =
        walls.stream()
            .map(
                wall ->
                    wall.material()
                        .map(m -> Wall.of(wall.from(), wall.to(), m, value))
                        .orElse(wall))
            .toList();
    return edit(copy -> copy.materials = value).withWalls(repriced);
  }

  private Ward edit(Consumer<Copy> change) {
    var copy = new Copy(this);
    change.accept(copy);
    return new Ward(
        copy.name,
        copy.duration,
        copy.seed,
        copy.checks,
        copy.radio,
        copy.rules,
        copy.materials,
        copy.walls,
        copy.rooms,
        copy.sockets,
        copy.base,
        copy.relays,
        copy.wearables,
        copy.nurses,
        copy.interferers,
        copy.links,
        copy.script);
  }

  private static final class Copy {
    String name;
    Duration duration;
    long seed;
    boolean checks;
    RadioModel radio;
    WardRules rules;
    Materials materials;
    List<Wall> walls;
    List<Room> rooms;
    List<Point> sockets;
    Optional<Point> base;
    List<Relay> relays;
    List<Wearable> wearables;
    List<Nurse> nurses;
    List<Interferer> interferers;
    List<LinkOverride> links;
    List<Step> script;

    Copy(Ward ward) {
      name = ward.name;
      duration = ward.duration;
      seed = ward.seed;
      checks = ward.checks;
      radio = ward.radio;
      rules = ward.rules;
      materials = ward.materials;
      walls = ward.walls;
      rooms = ward.rooms;
      sockets = ward.sockets;
      base = ward.base;
      relays = ward.relays;
      wearables = ward.wearables;
      nurses = ward.nurses;
      interferers = ward.interferers;
      links = ward.links;
      script = ward.script;
    }
  }
}
