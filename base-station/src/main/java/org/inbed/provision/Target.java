package org.inbed.provision;

import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.inbed.driver.RadioConfig.Driver;
import org.inbed.input.YamlNode;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;

/**
 * The radios that the configs are written for.
 *
 * @param airPort of the virtual air; absent on real hardware
 * @param ptys where the virtual air's emulated dongles appear
 */
record Target(
    Optional<Integer> airPort,
    SortedSet<Integer> xbee,
    SortedSet<Integer> rcp,
    Optional<Path> ptys) {
  static final Target HARDWARE =
      new Target(Optional.empty(), new TreeSet<>(), new TreeSet<>(), Optional.empty());

  static Target read(YamlNode node) {
    return new Target(
        node.get("air_port").optional(port -> port.integer(1, 65_535)),
        ids(node.get("xbee")),
        ids(node.get("rcp")),
        node.get("ptys").optional(YamlNode::file));
  }

  private static SortedSet<Integer> ids(YamlNode node) {
    return new TreeSet<>(node.list(Ward.MAX_ID, id -> id.integer(0, Ward.MAX_ID)));
  }

  String toYaml() {
    return "{xbee: %s, rcp: %s%s%s}"
        .formatted(
            xbee,
            rcp,
            airPort.map(port -> ", air_port: " + port).orElse(""),
            ptys.map(folder -> ", ptys: " + Configs.quote(folder.toString())).orElse(""));
  }

  boolean virtual() {
    return airPort.isPresent();
  }

  Driver driverOf(Ward ward, int device) {
    if (xbee.contains(device) || rcp.contains(device)) {
      return xbee.contains(device) ? Driver.XBEE : Driver.RCP;
    }
    if (virtual()) {
      return Driver.UDP;
    }
    return ward.relay(device).flatMap(Relay::radio).equals(Optional.of(Relay.Dongle.RCP))
        ? Driver.RCP
        : Driver.XBEE;
  }

  String portOf(Ward ward, int device) {
    return ptys.map(folder -> folder.resolve("radio-" + device).toString())
        .or(() -> ward.relay(device).flatMap(Relay::port))
        .orElse(driverOf(ward, device) == Driver.RCP ? "/dev/ttyACM0" : "/dev/ttyUSB0");
  }
}
