package org.inbed.root;

import java.util.HashMap;
import java.util.Map;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Key;
import org.jspecify.annotations.Nullable;

/** The end-to-end keys of the ward's devices, each prepared when it is first needed. */
final class DeviceKeys {
  private final Map<Integer, EndToEnd> prepared = new HashMap<>();
  private final RootConfig config;

  DeviceKeys(RootConfig config) {
    this.config = config;
  }

  /** Null for a device that is revoked or unknown. */
  @Nullable EndToEnd find(int device) {
    EndToEnd known = prepared.get(device);
    Key key =
        known == null && config.devices().containsKey(device)
            ? config.keys().deviceKeys().get(device)
            : null;
    return key == null
        ? known
        : prepared.computeIfAbsent(device, unused -> new EndToEnd(device, key));
  }
}
