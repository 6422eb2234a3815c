package org.inbed.role;

import org.inbed.link.Session;
import org.inbed.node.Node;

/** A relay, a nurse device or a wearable, as its host sees it. */
public interface DeviceNode extends Node {
  NodeStatus status();

  /** A reading of the device's battery, where it has one. */
  void setBattery(int millivolts);

  /** The state to keep when stopping cleanly, with changes that were not yet worth a write. */
  byte[] finalState(long nowMicros);

  /** The sender of its frames. Only a simulation has reason to touch it. */
  Session session();
}
