package org.inbed.console.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inbed.ward.Bed;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** What each device is called and where the ward file puts it, worked out once. */
public final class Places {
  private static final int LISTED_NAMES = 6;

  private record Entry(String name, String room, Point at, int bed) {}

  private final Ward ward;
  private final List<Bed> beds;
  private final Map<Integer, Entry> devices = new HashMap<>();

  public Places(Ward ward) {
    this.ward = ward;
    beds = ward.beds();
    ward.base().ifPresent(at -> add(Ward.BASE_ID, "Base station", at, 0));
    for (Relay relay : ward.relays()) {
      add(
          relay.id(),
          relay
              .name()
              .or(relay::riskArea)
              .map(name -> name + " (relay " + relay.id() + ")")
              .orElse("Relay " + relay.id()),
          relay.at(),
          0);
    }
    for (Nurse nurse : ward.nurses()) {
      add(nurse.id(), nurse.name().orElse("Nurse device " + nurse.id()), nurse.at(), 0);
    }
    for (Wearable wearable : ward.wearables()) {
      int bed = ward.bedAt(wearable.at()).map(found -> beds.indexOf(found) + 1).orElse(0);
      add(wearable.id(), "Wearable " + wearable.id(), wearable.at(), bed);
    }
  }

  private void add(int id, String name, Point at, int bed) {
    devices.put(id, new Entry(name, ward.roomAt(at).map(Room::name).orElse(""), at, bed));
  }

  public Ward ward() {
    return ward;
  }

  public String name(int id) {
    return entry(id).map(Entry::name).orElse(id == Ward.BASE_ID ? "Base station" : "Device " + id);
  }

  /** Empty outside every room. */
  public String room(int id) {
    return entry(id).map(Entry::room).orElse("");
  }

  /** Such as "Relay 4 in North corridor". */
  public String nameAndRoom(int id) {
    return room(id).isEmpty() ? name(id) : name(id) + " in " + room(id);
  }

  /** The room, or failing that the device's name. */
  public String area(int id) {
    return room(id).isEmpty() ? name(id) : room(id);
  }

  public Optional<Point> at(int id) {
    return entry(id).map(Entry::at);
  }

  /** The bed on which the ward file puts a wearable, or 0. */
  int plannedBed(int wearable) {
    return entry(wearable).map(Entry::bed).orElse(0);
  }

  /** Beds count from 1 through the whole ward. */
  Optional<Bed> bed(int id) {
    return id >= 1 && id <= beds.size() ? Optional.of(beds.get(id - 1)) : Optional.empty();
  }

  /** Such as "A, B and C"; a long list ends with how many more there are. */
  public static String list(List<String> names) {
    int count = names.size();
    if (count > LISTED_NAMES + 1) {
      return String.join(", ", names.subList(0, LISTED_NAMES))
          + " and "
          + (count - LISTED_NAMES)
          + " more";
    }
    return count < 2
        ? String.join("", names)
        : String.join(", ", names.subList(0, count - 1)) + " and " + names.get(count - 1);
  }

  private Optional<Entry> entry(int id) {
    return Optional.ofNullable(devices.get(id));
  }
}
