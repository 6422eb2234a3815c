package org.inbed.root;

import com.google.protobuf.ByteString;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.inbed.event.Role;
import org.inbed.link.Keyring;
import org.inbed.node.NodeConfig;
import org.inbed.radio.RadioSettings;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.NewKey;

/**
 * A ward's secrets. The base station holds them all; each device gets only its share.
 *
 * @param meshKeys by epoch. The ward moves to the newest; older ones let stragglers catch up
 * @param deviceKeys by device ID. A device that has none is revoked
 * @param pseudonyms each wearable's radio address, by device ID
 */
public record WardKeys(
    SortedMap<Integer, Key> meshKeys,
    SortedMap<Integer, Key> deviceKeys,
    SortedMap<Integer, Integer> pseudonyms) {
  private static final int LAST_ADDRESS = 0xFFFD;

  public WardKeys {
    meshKeys = Collections.unmodifiableSortedMap(new TreeMap<>(meshKeys));
    deviceKeys = Collections.unmodifiableSortedMap(new TreeMap<>(deviceKeys));
    pseudonyms = Collections.unmodifiableSortedMap(new TreeMap<>(pseudonyms));
  }

  public static WardKeys generate(Map<Integer, Role> devices, RandomGenerator random) {
    return new WardKeys(
            new TreeMap<>(Map.of(1, Key.random(random))), new TreeMap<>(), new TreeMap<>())
        .including(devices, random);
  }

  /** Adds what these devices lack, and changes nothing that is there. */
  public WardKeys including(Map<Integer, Role> devices, RandomGenerator random) {
    SortedMap<Integer, Key> keys = new TreeMap<>(deviceKeys);
    SortedMap<Integer, Integer> addresses = new TreeMap<>(pseudonyms);
    Set<Integer> taken = new HashSet<>(pseudonyms.values());
    taken.addAll(devices.keySet());
    new TreeMap<>(devices)
        .forEach(
            (id, role) -> {
              keys.computeIfAbsent(id, unused -> Key.random(random));
              if (role == Role.WEARABLE && !addresses.containsKey(id)) {
                // From the upper half, where people seldom number a relay later.
                int address = 0x8000 + (int) ((random.nextLong() >>> 1) % (LAST_ADDRESS - 0x7FFF));
                while (!taken.add(address)) {
                  address = address == LAST_ADDRESS ? 1 : address + 1;
                }
                addresses.put(id, address);
              }
            });
    return new WardKeys(meshKeys, keys, addresses);
  }

  /** With one more mesh key. */
  public WardKeys rotated(RandomGenerator random) {
    TreeMap<Integer, Key> keys = new TreeMap<>(meshKeys);
    keys.put(keys.lastKey() + 1, Key.random(random));
    if (keys.size() > Keyring.CAPACITY) {
      keys.pollFirstEntry();
    }
    return new WardKeys(keys, deviceKeys, pseudonyms);
  }

  /** Without this device's key. Rotate too, since it still holds a mesh key or a link key. */
  public WardKeys without(int device) {
    SortedMap<Integer, Key> keys = new TreeMap<>(deviceKeys);
    keys.remove(device);
    return new WardKeys(meshKeys, keys, pseudonyms);
  }

  /** What a device needs for the newest epoch: the mesh key, or a wearable's link key and badge. */
  NewKey newestFor(int device) {
    int epoch = meshKeys.lastKey();
    Key mesh = Objects.requireNonNull(meshKeys.get(epoch));
    Integer pseudonym = pseudonyms.get(device);
    return NewKey.newBuilder()
        .setEpoch(epoch)
        .setBadge(pseudonym == null ? 0 : mesh.badge(pseudonym, device))
        .setKey(
            ByteString.copyFrom((pseudonym == null ? mesh : mesh.wearableKey(pseudonym)).bytes()))
        .build();
  }

  /** One device's share. {@code radio} has the ward's settings; the address is filled in. */
  public NodeConfig configFor(
      int device, RadioSettings radio, int baud, Map<Integer, Integer> settings) {
    Integer pseudonym = pseudonyms.get(device);
    NewKey newest = newestFor(device);
    // The base station signs nothing for itself, so its own key only has to exist.
    Key own =
        device == Messages.BASE
            ? new Key(newest.getKey().toByteArray()).derive("inbed base", 0)
            : Objects.requireNonNull(deviceKeys.get(device));
    return new NodeConfig(
        device,
        new RadioSettings(
            radio.panId(),
            pseudonym == null ? device : pseudonym,
            radio.channel(),
            radio.txPowerDbm()),
        baud,
        own,
        pseudonym == null
            ? meshKeys
            : new TreeMap<>(Map.of(newest.getEpoch(), new Key(newest.getKey().toByteArray()))),
        newest.getBadge(),
        settings);
  }
}
