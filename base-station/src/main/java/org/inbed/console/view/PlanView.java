package org.inbed.console.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inbed.console.http.Words;
import org.inbed.event.Role;
import org.inbed.ward.Bed;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/**
 * The floor plan, in metres with y upward.
 *
 * @param walls each as x, y, x, y and its loss in dB
 */
public record PlanView(
    String name,
    List<List<Double>> walls,
    List<RoomView> rooms,
    List<BedView> beds,
    List<Spot> devices) {

  record RoomView(String name, List<List<Double>> outline) {}

  record BedView(int id, String room, int number, List<Double> at) {}

  record Spot(int id, String role, String name, List<Double> at) {}

  public static PlanView of(Places places) {
    Ward ward = places.ward();
    List<BedView> beds = new ArrayList<>();
    for (Bed bed : ward.beds()) {
      beds.add(new BedView(beds.size() + 1, bed.room(), bed.number(), pair(bed.at())));
    }
    return new PlanView(
        ward.name(),
        ward.walls().stream()
            .map(
                wall ->
                    List.of(
                        wall.from().x(),
                        wall.from().y(),
                        wall.to().x(),
                        wall.to().y(),
                        wall.lossDb()))
            .toList(),
        ward.rooms().stream()
            .map(
                room ->
                    new RoomView(room.name(), room.outline().stream().map(PlanView::pair).toList()))
            .toList(),
        beds,
        Stream.of(
                spots(Role.BASE, Stream.of(Ward.BASE_ID), places),
                spots(Role.RELAY, ward.relays().stream().map(Relay::id), places),
                spots(Role.NURSE, ward.nurses().stream().map(Nurse::id), places),
                spots(Role.WEARABLE, ward.wearables().stream().map(Wearable::id), places))
            .flatMap(spots -> spots)
            .toList());
  }

  private static Stream<Spot> spots(Role role, Stream<Integer> ids, Places places) {
    return ids.flatMap(
        id ->
            places
                .at(id)
                .map(at -> new Spot(id, Words.of(role), places.name(id), pair(at)))
                .stream());
  }

  private static List<Double> pair(Point point) {
    return List.of(point.x(), point.y());
  }
}
