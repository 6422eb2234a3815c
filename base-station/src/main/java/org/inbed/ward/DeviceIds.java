package org.inbed.ward;

import java.util.HashMap;
import java.util.Map;
import org.inbed.input.YamlNode;

/** The IDs that a ward file has declared so far, against which its references are checked. */
final class DeviceIds {
  private record Declared(DeviceKind kind, int line) {}

  private final Map<Integer, Declared> declared = new HashMap<>();

  int declare(YamlNode node, DeviceKind kind) {
    int id = node.integer(1, Ward.MAX_ID);
    Declared first =
        node.isFaulty() ? null : declared.putIfAbsent(id, new Declared(kind, node.line()));
    if (first != null) {
      node.fault(
          id + " already belongs to the " + first.kind().word() + " on line " + first.line(),
          "Give every relay, wearable and nurse an ID of its own");
    }
    return id;
  }

  int ofKind(YamlNode node, DeviceKind kind) {
    int id = node.integer(1, Ward.MAX_ID);
    Declared device = declared.get(id);
    if (device == null) {
      node.fault(
          id + " is not on this ward", "Add it under '" + kind.word() + "s', or mend the ID");
    } else if (device.kind() != kind) {
      String actual = device.kind().word();
      node.fault(id + " is a " + actual, "Write '" + actual + ": " + id + "', or mend the ID");
    }
    return id;
  }

  /** Any device, or the base station as {@code base} or 0. */
  int any(YamlNode node) {
    int id = node.text().equalsIgnoreCase("base") ? Ward.BASE_ID : node.integer(0, Ward.MAX_ID);
    if (id != Ward.BASE_ID && !declared.containsKey(id)) {
      node.fault(id + " is not on this ward", "Use the ID of a device, or 'base'");
    }
    return id;
  }

  /** The far end of a link that begins at {@code near}. */
  int other(YamlNode node, YamlNode near) {
    int id = any(node);
    if (id == any(near) && !near.isFaulty()) {
      node.fault("is also the link's other end", "Name two devices");
    }
    return id;
  }
}
