package org.inbed.provision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.inbed.event.Role;
import org.inbed.input.BadInput;
import org.inbed.root.WardKeys;

/** What one run is asked to do to a ward's keys, besides giving new devices theirs. */
record KeyChanges(Set<Integer> revoke, Set<Integer> reinstate, boolean rotate) {
  boolean any() {
    return rotate || !revoke.isEmpty() || !reinstate.isEmpty();
  }

  KeysFile applyTo(KeysFile before, Map<Integer, Role> devices, RandomGenerator random) {
    check(before, devices);
    SortedSet<Integer> revoked = new TreeSet<>(before.revoked());
    revoked.removeAll(reinstate);
    boolean newlyRevoked = revoked.addAll(revoke);
    // Revoked relays count too: they may still be on the air at their addresses.
    WardKeys keys = before.keys().including(new TreeMap<>(devices), random);
    for (int device : revoked) {
      keys = keys.without(device);
    }
    return new KeysFile(rotate || newlyRevoked ? keys.rotated(random) : keys, revoked);
  }

  private void check(KeysFile before, Map<Integer, Role> devices) {
    List<BadInput> faults = new ArrayList<>();
    for (int device : revoke) {
      if (reinstate.contains(device)) {
        faults.add(
            BadInput.in("--revoke " + device, "it is also to be reinstated", "Use two runs"));
      } else if (!before.keys().deviceKeys().containsKey(device)
          && !before.revoked().contains(device)) {
        faults.add(BadInput.in("--revoke " + device, "no such device has a key", "Check the ID"));
      }
    }
    for (int device : reinstate) {
      if (!devices.containsKey(device)) {
        faults.add(
            BadInput.in("--reinstate " + device, "it is not in the ward file", "Check the ID"));
      }
    }
    before
        .keys()
        .pseudonyms()
        .forEach(
            (wearable, pseudonym) -> {
              if (inMesh(devices, pseudonym)) {
                faults.add(
                    taken(pseudonym, "it is already the radio address of wearable " + wearable));
              }
              if (inMesh(devices, wearable)) {
                faults.add(taken(wearable, "it was provisioned as a wearable"));
              }
            });
    if (!faults.isEmpty()) {
      throw BadInput.all(faults);
    }
  }

  private static boolean inMesh(Map<Integer, Role> devices, int id) {
    return devices.getOrDefault(id, Role.WEARABLE) != Role.WEARABLE;
  }

  private static BadInput taken(int id, String why) {
    return BadInput.in("ID " + id, why, "Give this relay or nurse another ID in the ward file");
  }
}
