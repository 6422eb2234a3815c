package org.inbed.decode;

import com.google.protobuf.Message;
import java.util.HashMap;
import java.util.Map;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;
import org.inbed.wire.capture.MacFrame;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.WearableFrame;

/** Opens the frames of one capture, in order. */
final class FrameReader {
  /** How far a frame could be read. */
  enum Verdict {
    OPENED,
    MAC_ACK,
    NO_KEY,
    NOT_AUTHENTIC,
    NOT_OURS
  }

  record Reading(Verdict verdict, String text) {}

  private final CaptureKeys keys;
  private final Wording wording;

  /** A confirmation names only the pseudonym; the wearable's own frames tell whose that is. */
  private final Map<Integer, Integer> deviceByPseudonym = new HashMap<>();

  FrameReader(CaptureKeys keys) {
    this.keys = keys;
    this.wording = new Wording(keys);
  }

  Reading read(MacFrame frame) {
    if (frame.isAck()) {
      return new Reading(Verdict.MAC_ACK, "MAC acknowledgement");
    }
    Envelope envelope = Envelope.of(frame.payload());
    if (envelope == null) {
      return new Reading(Verdict.NOT_OURS, frame.payload().length + " bytes of another protocol");
    }
    String kind =
        switch (envelope.type()) {
          case MESH -> "mesh frame";
          case FROM_WEARABLE -> "frame from a wearable";
          case TO_WEARABLE -> "frame to a wearable";
        };
    Ccm cipher = keys.cipherFor(envelope, frame);
    if (cipher == null) {
      return new Reading(
          Verdict.NO_KEY, kind + " under key " + envelope.keyId() + ", which is not at hand");
    }
    byte[] body = envelope.open(cipher, frame.source(), frame.destination(), frame.payload());
    if (body == null) {
      return new Reading(
          Verdict.NOT_AUTHENTIC, kind + " that is not authentic: forged, or of another ward");
    }
    Message message =
        switch (envelope.type()) {
          case MESH -> Messages.parse(MeshFrame.parser(), body);
          case FROM_WEARABLE -> Messages.parse(WearableFrame.parser(), body);
          case TO_WEARABLE -> Messages.parse(Confirm.parser(), body);
        };
    return new Reading(
        Verdict.OPENED,
        message == null ? kind + " with a malformed body" : words(message, envelope, frame));
  }

  private String words(Message message, Envelope envelope, MacFrame frame) {
    if (message instanceof WearableFrame fromWearable) {
      deviceByPseudonym.put(frame.source(), fromWearable.getDevice());
      return (fromWearable.hasSigned() ? "new {" : "life sign {") + wording.of(message, 0) + "}";
    }
    if (message instanceof Confirm) {
      int device = deviceByPseudonym.getOrDefault(envelope.pseudonym(), 0);
      String name = device == 0 ? "0x%04x".formatted(envelope.pseudonym()) : "" + device;
      return "confirm for " + name + " {" + wording.of(message, device) + "}";
    }
    return wording.of(message, frame.destination());
  }
}
