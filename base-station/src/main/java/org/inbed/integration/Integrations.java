package org.inbed.integration;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.inbed.event.AlarmKind;
import org.inbed.station.FaultLine;
import org.inbed.station.Station;
import org.inbed.station.Subscription;

/** The receivers that a base station is configured to feed. */
public final class Integrations implements AutoCloseable {
  private static final String MQTT = "mqtt";
  private static final String HL7 = "hl7";

  private final Station station;
  private final Map<String, Courier> couriers = new TreeMap<>();
  private final List<Subscription> held = new ArrayList<>();

  private Integrations(Station station) {
    this.station = station;
  }

  /** Returns at once, whether or not the receivers answer. */
  public static Integrations start(
      Station station, String ward, Optional<MqttConfig> mqtt, Optional<Hl7Config> hl7) {
    var all = new Integrations(station);
    if (mqtt.isPresent() || hl7.isPresent()) {
      Vertx vertx = all.network();
      mqtt.ifPresent(
          it -> all.add(MQTT, "MQTT broker", it.broker(), new MqttFeed(station, ward, it, vertx)));
      hl7.ifPresent(
          it -> all.add(HL7, "call system", it.receiver(), new Hl7Feed(station, ward, it, vertx)));
    }
    // The alarm of a receiver that has since left the config would otherwise stay for ever.
    for (String name : List.of(MQTT, HL7)) {
      if (!all.couriers.containsKey(name)) {
        all.faultLine(name).clear();
      }
    }
    return all;
  }

  /** Whether each receiver, by name, has all that it is owed. */
  public Map<String, Boolean> receiversUp() {
    Map<String, Boolean> up = new TreeMap<>();
    couriers.forEach((name, courier) -> up.put(name, courier.up()));
    return up;
  }

  @Override
  public void close() {
    couriers.values().forEach(Courier::stop);
    held.forEach(Subscription::close);
  }

  private Vertx network() {
    Vertx vertx =
        Vertx.vertx(
            new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(
                    new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
    held.add(vertx::close);
    return vertx;
  }

  private void add(String name, String title, Endpoint endpoint, Receiver receiver) {
    var courier = new Courier(receiver, title, endpoint, faultLine(name));
    couriers.put(name, courier);
    held.add(station.onAlarms(alarms -> courier.nudge()));
    held.add(station.onLog(entries -> courier.nudge()));
    courier.start();
  }

  private FaultLine faultLine(String name) {
    return new FaultLine(station::submit, AlarmKind.RECEIVER_DOWN, name);
  }
}
