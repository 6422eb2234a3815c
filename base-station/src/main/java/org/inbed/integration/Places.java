package org.inbed.integration;

import java.util.List;
import java.util.Optional;
import org.inbed.station.Station;
import org.inbed.store.Patient;
import org.inbed.ward.Bed;
import org.inbed.ward.DeviceKind;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;

/** Where a device belongs: its patient's bed, or else its place in the ward file. */
final class Places {
  /** Either may be empty. */
  record Place(String room, String bed) {
    static final Place NOWHERE = new Place("", "");

    static Place of(Bed bed) {
      return new Place(bed.room(), Integer.toString(bed.number()));
    }
  }

  private final Station station;
  private final List<Bed> beds;

  Places(Station station) {
    this.station = station;
    beds = station.ward().beds();
  }

  Place of(int device) {
    Optional<Patient> patient = station.store().patients().wearing(device);
    if (patient.isPresent()) {
      int bed = patient.get().bed();
      return bed >= 1 && bed <= beds.size() ? Place.of(beds.get(bed - 1)) : Place.NOWHERE;
    }
    Ward ward = station.ward();
    if (ward.kindOf(device).equals(Optional.of(DeviceKind.NURSE))) {
      return Place.NOWHERE;
    }
    return ward.wearable(device)
        .flatMap(wearable -> ward.bedAt(wearable.at()))
        .map(Place::of)
        .or(() -> ward.placeOf(device).flatMap(ward::roomAt).map(Room::name).map(Places::room))
        .orElse(Place.NOWHERE);
  }

  private static Place room(String name) {
    return new Place(name, "");
  }
}
