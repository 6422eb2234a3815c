package org.inbed.chaos;

import com.google.protobuf.Parser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inbed.root.RootConfig;
import org.inbed.sim.air.AirFrame;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;

/** Reads every frame that a device puts on the air, with the ward's keys. */
final class Wiretap {
  /** Hears the frames, each once however often its radio tries it. */
  interface Listener {
    default void onEnvelope(AirFrame frame, Envelope envelope) {}

    default void onMesh(int sender, int destination, MeshFrame frame) {}

    default void onConfirm(int sender, Confirm confirm) {}
  }

  private record Slot(int keyId, int pseudonym) {}

  private final Map<Slot, Ccm> ciphers = new HashMap<>();
  private final RootConfig config;
  private final List<Listener> listeners;

  Wiretap(RootConfig config, List<Listener> listeners) {
    this.config = config;
    this.listeners = listeners;
  }

  void onFrame(AirFrame frame) {
    boolean ours = frame.radio() == Messages.BASE || config.devices().containsKey(frame.radio());
    Envelope envelope =
        ours && !frame.isAck() && frame.attempt() == 1 ? Envelope.of(frame.payload()) : null;
    if (envelope == null) {
      return;
    }
    listeners.forEach(listener -> listener.onEnvelope(frame, envelope));
    if (envelope.type() == FrameType.MESH) {
      MeshFrame message = open(frame, envelope, MeshFrame.parser());
      listeners.forEach(listener -> listener.onMesh(frame.radio(), frame.destination(), message));
    } else if (envelope.type() == FrameType.TO_WEARABLE) {
      Confirm confirm = open(frame, envelope, Confirm.parser());
      listeners.forEach(listener -> listener.onConfirm(frame.radio(), confirm));
    }
  }

  private <T> T open(AirFrame frame, Envelope envelope, Parser<T> parser) {
    Ccm cipher =
        ciphers.computeIfAbsent(new Slot(envelope.keyId(), envelope.pseudonym()), this::cipher);
    byte[] body = envelope.open(cipher, frame.source(), frame.destination(), frame.payload());
    return Objects.requireNonNull(
        body == null ? null : Messages.parse(parser, body),
        "a device sent a frame that cannot be read");
  }

  private Ccm cipher(Slot slot) {
    Key key =
        config.keys().meshKeys().entrySet().stream()
            .filter(epoch -> (epoch.getKey() & 0xFF) == slot.keyId())
            .findAny()
            .orElseThrow()
            .getValue();
    return new Ccm(slot.pseudonym() == 0 ? key : key.wearableKey(slot.pseudonym()));
  }
}
