package org.inbed.console.view;

import java.util.List;
import java.util.Optional;
import org.inbed.console.http.Words;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.ward.Bed;
import org.inbed.ward.Relay;
import org.jspecify.annotations.Nullable;

/** An open alarm, with who and where. */
public record AlarmView(
    long id,
    String kind,
    String priority,
    boolean technical,
    boolean dismissible,
    boolean escalated,
    int device,
    String deviceName,
    @Nullable String patient,
    String room,
    @Nullable Integer bed,
    @Nullable String heardAt,
    @Nullable Integer firstRelay,
    @Nullable Integer rssiDbm,
    long ageMs,
    int count,
    String detail,
    List<Integer> cutOff,
    String unwatched,
    @Nullable String onMyWay,
    long mutedForMs) {

  public static AlarmView of(OpenAlarm alarm, Scene scene) {
    int device = alarm.device();
    Optional<Bed> bed = scene.bed(device);
    return new AlarmView(
        alarm.id(),
        alarm.kind().label(),
        Words.of(alarm.priority()),
        alarm.kind().technical(),
        alarm.kind() == AlarmKind.RESTLESSNESS || alarm.kind() == AlarmKind.UNKNOWN_DEVICE,
        alarm.escalated(),
        device,
        scene.places().name(device),
        scene.abbreviation(device).orElse(null),
        bed.map(Bed::room).orElseGet(() -> scene.place(device)),
        bed.map(Bed::number).orElse(null),
        heardAt(alarm, scene).orElse(null),
        alarm.firstRelay(),
        alarm.rssiDbm(),
        alarm.ageMillis(),
        alarm.count(),
        alarm.detail(),
        alarm.cutOff(),
        String.join(", ", scene.describe(alarm.cutOff())),
        alarm.onMyWay(),
        alarm.mutedForMillis());
  }

  private static Optional<String> heardAt(OpenAlarm alarm, Scene scene) {
    Places places = scene.places();
    Optional<Integer> relay = Optional.ofNullable(alarm.firstRelay());
    return relay
        .filter(id -> alarm.kind() == AlarmKind.RISK_AREA)
        .flatMap(places.ward()::relay)
        .flatMap(Relay::riskArea)
        .or(() -> relay.map(id -> scene.isFixed(id) ? places.area(id) : places.name(id)));
  }
}
