package org.inbed.integration;

import static org.inbed.integration.Exposition.Family.counter;
import static org.inbed.integration.Exposition.Family.gauge;

import java.util.TreeMap;
import org.inbed.integration.Exposition.Family;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Link;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.jspecify.annotations.Nullable;

/** The mesh as metrics. A wearable's heart rate and posture are a patient's data, and stay out. */
final class NetworkMetrics {
  private static final Family CHANNEL = gauge("channel", "The ward's radio channel.");
  private static final Family STATE = gauge("device_state", "1 for the state that a device is in.");
  private static final Family SILENCE = gauge("device_silence_seconds", "Since it was last heard.");
  private static final Family BATTERY = gauge("device_battery_volts", "As last reported.");
  private static final Family RSSI = gauge("uplink_rssi_dbm", "The link to its parent.");
  private static final Family DELIVERY =
      gauge("uplink_delivery_ratio", "The share of frames that cross the link to its parent.");
  private static final Family COST = gauge("node_path_etx", "Expected transmissions to the base.");
  private static final Family SPARE = gauge("node_has_spare_parent", "1 if it has a second way.");
  private static final Family QUEUE = gauge("node_queue_length", "Messages that it holds.");
  private static final Family RESTARTS = counter("node_restarts", "Restarts that the base saw.");
  private static final Family EVENTS =
      counter("node_events", "Its own counters, since it started.");

  private NetworkMetrics() {}

  static void add(Exposition out, NetworkView network) {
    out.add(CHANNEL, network.channel());
    for (MeshNode node : network.nodes()) {
      addDevice(
          out,
          node.id(),
          node.role(),
          node.state(),
          node.heardAgoMillis(),
          node.batteryMillivolts());
      addNode(out, node);
    }
    for (NetworkView.Wearable worn : network.wearables()) {
      addDevice(
          out,
          worn.id(),
          "wearable",
          worn.state(),
          worn.heardAgoMillis(),
          worn.batteryMillivolts());
      out.add(RSSI, worn.rssiDbm(), "device", worn.id(), "role", "wearable");
    }
  }

  private static void addDevice(
      Exposition out,
      int id,
      Object role,
      State state,
      @Nullable Long silentMillis,
      @Nullable Integer millivolts) {
    for (State each : State.values()) {
      out.add(STATE, each == state ? 1 : 0, "device", id, "role", role, "state", each);
    }
    out.add(SILENCE, thousandth(silentMillis), "device", id, "role", role);
    out.add(BATTERY, thousandth(millivolts), "device", id, "role", role);
  }

  private static void addNode(Exposition out, MeshNode node) {
    int id = node.id();
    Object[] labels = {"device", id, "role", node.role()};
    out.add(COST, node.pathEtx(), labels);
    out.add(QUEUE, node.queue(), labels);
    out.add(RESTARTS, node.restarts(), labels);
    Integer parent = node.parent();
    if (parent != null) {
      out.add(SPARE, node.spare() == null ? 0 : 1, labels);
      for (Link link : node.neighbours()) {
        if (link.neighbour() == parent) {
          out.add(RSSI, link.rssiDbm(), labels);
          out.add(DELIVERY, link.outPdr(), "device", id, "role", node.role(), "direction", "out");
          out.add(DELIVERY, link.inPdr(), "device", id, "role", node.role(), "direction", "in");
        }
      }
    }
    new TreeMap<>(node.counters())
        .forEach((name, n) -> out.add(EVENTS, n, "device", id, "role", node.role(), "event", name));
  }

  private static @Nullable Double thousandth(@Nullable Number value) {
    return value == null ? null : value.doubleValue() / 1000;
  }
}
