package org.inbed.integration;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.inbed.cli.Output;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry;
import org.inbed.operator.NetworkView;
import org.inbed.operator.OpenAlarm;
import org.inbed.station.Station;
import org.inbed.store.LoggedEvent;
import org.jspecify.annotations.Nullable;

/** The JSON on each topic. Each field is chosen here, and none holds text that a person typed. */
final class MqttPayloads {
  private static final int VERSION = 1;

  record Alarms(int version, String ward, String time, List<Alarm> alarms) {}

  record Alarm(
      long id,
      String alarm,
      boolean technical,
      String priority,
      int device,
      String room,
      String bed,
      String since,
      int count,
      boolean escalated,
      boolean attended,
      boolean muted,
      List<Integer> cutOff) {}

  record Network(int version, String ward, String time, int channel, List<Device> devices) {}

  record Device(
      int id, String role, String state, @Nullable Integer parent, @Nullable Integer batteryMv) {}

  record Event(
      int version,
      String ward,
      long seq,
      String time,
      String what,
      String alarm,
      long alarmId,
      @Nullable String priority,
      int device,
      String place,
      long ageMs) {}

  private final Station station;
  private final String ward;
  private final Places places;

  MqttPayloads(Station station, String ward) {
    this.station = station;
    this.ward = ward;
    places = new Places(station);
  }

  String alarms(List<OpenAlarm> open) {
    long now = station.store().clock().millis();
    List<Alarm> alarms = open.stream().map(alarm -> describe(alarm, now)).toList();
    return Output.toJson(new Alarms(VERSION, ward, time(now), alarms));
  }

  String network() {
    NetworkView view = station.network();
    List<Device> devices = new ArrayList<>();
    for (NetworkView.MeshNode node : view.nodes()) {
      devices.add(
          new Device(
              node.id(),
              label(node.role()),
              label(node.state()),
              node.parent(),
              node.batteryMillivolts()));
    }
    for (NetworkView.Wearable worn : view.wearables()) {
      devices.add(
          new Device(
              worn.id(), "wearable", label(worn.state()), worn.relay(), worn.batteryMillivolts()));
    }
    String now = time(station.store().clock().millis());
    return Output.toJson(new Network(VERSION, ward, now, view.channel(), devices));
  }

  String event(LoggedEvent logged, AlarmKind kind) {
    LogEntry entry = logged.entry();
    return Output.toJson(
        new Event(
            VERSION,
            ward,
            logged.seq(),
            time(logged.timeMillis()),
            label(entry.what()),
            kind.label(),
            entry.alarmId(),
            entry.priority() == null ? null : label(entry.priority()),
            entry.device(),
            logged.place(),
            entry.ageMillis()));
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private Alarm describe(OpenAlarm alarm, long nowMillis) {
    Places.Place place = places.of(alarm.device());
    return new Alarm(
        alarm.id(),
        alarm.kind().label(),
        alarm.kind().technical(),
        label(alarm.priority()),
        alarm.device(),
        place.room(),
        place.bed(),
        time(nowMillis - alarm.ageMillis()),
        alarm.count(),
        alarm.escalated(),
        alarm.onMyWay() != null,
        alarm.mutedForMillis() > 0,
        alarm.cutOff());
  }

  private static String time(long millis) {
    return Instant.ofEpochMilli(millis).toString();
  }
}
