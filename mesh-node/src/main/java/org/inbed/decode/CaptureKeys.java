package org.inbed.decode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.daemon.node.StateFormat;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.inbed.keys.DeviceKeysFile;
import org.inbed.keys.KeyFields;
import org.inbed.node.Recent;
import org.inbed.wire.Ccm;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.capture.MacFrame;
import org.inbed.wire.proto.NodeState;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Whatever keys a config gives for opening frames: all of a ward's, or one device's. */
public final class CaptureKeys {
  private static final int MAX_CIPHERS = 4096;
  private static final int NO_WEARABLE = -1;

  /** By the low byte of the epoch. A wearable's own are link keys; all others are mesh keys. */
  private final Map<Integer, Key> byKeyId = new HashMap<>();

  private final Map<Integer, Key> deviceKeys = new TreeMap<>();
  private final Map<Integer, EndToEnd> prepared = new HashMap<>();
  private final Recent<Key, Ccm> ciphers = new Recent<>(MAX_CIPHERS);
  private int ownPseudonym = NO_WEARABLE;

  private CaptureKeys() {}

  /** Where a simulated capture's keys are. */
  public static Path beside(Path capture) {
    return capture.resolveSibling(capture.getFileName() + ".keys.yaml");
  }

  static CaptureKeys none() {
    return new CaptureKeys();
  }

  /**
   * Takes a node's config, a base station's, or a keys file itself. A ward file has no keys, and
   * stands for those of its simulation.
   */
  static CaptureKeys read(Path config, Path capture) {
    record Places(Path keys, @Nullable Path stateFolder) {}
    Places places =
        YamlNode.read(
            config,
            root -> {
              Map<String, YamlNode> all = root.entries();
              if (all.containsKey("mesh_keys") || all.containsKey("link_keys")) {
                return new Places(config, null);
              }
              if (all.containsKey("keys")) {
                return new Places(
                    root.get("keys").file(),
                    root.get("state_dir").optional(YamlNode::file).orElse(null));
              }
              if (all.containsKey("base") && Files.exists(beside(capture))) {
                return new Places(beside(capture), null);
              }
              throw BadInput.in(
                  config, "it names no keys", "Use the base.yaml that 'inbed provision' wrote");
            });
    return KeyFields.read(places.keys(), root -> new CaptureKeys().add(root, places.stateFolder()));
  }

  private CaptureKeys add(YamlNode root, @Nullable Path stateFolder) {
    if (root.get("device").isPresent()) {
      DeviceKeysFile own = DeviceKeysFile.read(root);
      ownPseudonym = own.wearable() ? own.address() : NO_WEARABLE;
      deviceKeys.put(own.device(), own.deviceKey());
      if (stateFolder != null) {
        addLearned(stateFolder.resolve(StateFormat.FILE_NAME), own);
      }
      own.keys().forEach(this::add);
    } else {
      root.allow("pseudonyms", "revoked");
      KeyFields.epochs(root.get("mesh_keys")).forEach(this::add);
      deviceKeys.putAll(KeyFields.numbered(root.get("device_keys"), KeyFields::key));
    }
    return this;
  }

  private void add(int epoch, Key key) {
    byKeyId.put(epoch & 0xFF, key);
  }

  /** Keys that came over the air are only in the node's state. */
  private void addLearned(Path file, DeviceKeysFile own) {
    try {
      byte[] bytes = new StateFormat(own.device(), own.deviceKey()).read(file);
      NodeState state = Messages.parse(NodeState.parser(), bytes);
      if (state != null) {
        state.getKeysList().stream()
            .filter(key -> key.getKey().size() == Key.BYTES)
            .forEach(key -> add(key.getEpoch(), new Key(key.getKey().toByteArray())));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(CaptureKeys.class).debug("no keys from {}", file, e);
    }
  }

  /** The cipher for this frame, if its key is at hand. */
  @Nullable Ccm cipherFor(Envelope envelope, MacFrame frame) {
    Key key = byKeyId.get(envelope.keyId());
    boolean mesh = envelope.type() == FrameType.MESH;
    int pseudonym =
        envelope.type() == FrameType.TO_WEARABLE ? envelope.pseudonym() : frame.source();
    if (key == null || (ownPseudonym != NO_WEARABLE && (mesh || pseudonym != ownPseudonym))) {
      return null;
    }
    Key used = mesh || ownPseudonym != NO_WEARABLE ? key : key.wearableKey(pseudonym);
    Ccm cipher = ciphers.get(used);
    if (cipher == null) {
      cipher = new Ccm(used);
      ciphers.put(used, cipher);
    }
    return cipher;
  }

  @Nullable EndToEnd endToEnd(int device) {
    Key key = deviceKeys.get(device);
    return key == null ? null : prepared.computeIfAbsent(device, id -> new EndToEnd(id, key));
  }
}
