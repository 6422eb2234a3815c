package org.inbed.bedside;

import org.inbed.link.Keyring;
import org.inbed.link.ReplayWindow;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Recent;
import org.inbed.node.Usage;
import org.inbed.radio.Radio;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/** Opens wearables' frames, and remembers those that have been heard lately. */
final class Guests {
  private static final int CAPACITY = 2048;

  /** One wearable, as this node knows it. */
  static final class Guest {
    final int pseudonym;
    final int device;
    final int badge;
    final Keyring.Entry key;
    final Ccm cipher;
    final ReplayWindow window = new ReplayWindow();
    int echo;
    int sightedFlags = -1;

    Guest(int pseudonym, int device, Keyring.Entry key, Ccm cipher) {
      this.pseudonym = pseudonym;
      this.device = device;
      this.badge = key.key().badge(pseudonym, device);
      this.key = key;
      this.cipher = cipher;
    }
  }

  /** An authentic frame that has not been heard before. */
  record Opened(Guest guest, WearableFrame frame) {}

  private final Recent<Integer, Guest> byPseudonym = new Recent<>(CAPACITY);
  private final Keyring keyring;
  private final Counters counters;

  Guests(Keyring keyring, Counters counters) {
    this.keyring = keyring;
    this.counters = counters;
  }

  @Nullable Opened open(Envelope envelope, int pseudonym, byte[] bytes) {
    Keyring.Entry key = keyring.find(envelope);
    if (key == null) {
      return drop(Counter.UNKNOWN_KEY);
    }
    int slot = envelope.keyId() << 16 | pseudonym;
    Guest guest = byPseudonym.get(slot);
    Ccm cipher =
        guest != null && guest.key.equals(key)
            ? guest.cipher
            : new Ccm(key.key().wearableKey(pseudonym));
    byte[] body = envelope.open(cipher, pseudonym, Radio.BROADCAST, bytes);
    if (body == null) {
      return drop(Counter.NOT_AUTHENTIC);
    }
    WearableFrame frame = Messages.parse(WearableFrame.parser(), body);
    if (frame == null) {
      return drop(Counter.MALFORMED);
    }
    if (guest == null || !guest.key.equals(key) || guest.device != frame.getDevice()) {
      guest = new Guest(pseudonym, frame.getDevice(), key, cipher);
    }
    if (frame.getBadge() != guest.badge
        || (frame.hasSigned() && frame.getSigned().getDevice() != guest.device)) {
      return drop(Counter.NOT_AUTHENTIC);
    }
    Counter objection = guest.window.objection(envelope);
    if (objection != null) {
      return drop(objection);
    }
    guest.window.accept(envelope);
    guest.echo = envelope.echo();
    byPseudonym.put(slot, guest);
    return new Opened(guest, frame);
  }

  /** The wearable as it was last heard, if it has been. */
  @Nullable Guest find(int device) {
    Guest latest = null;
    for (Guest guest : byPseudonym.values()) {
      latest = guest.device == device ? guest : latest;
    }
    return latest;
  }

  private @Nullable Opened drop(Counter reason) {
    counters.count(reason);
    return null;
  }

  Usage usage() {
    return byPseudonym.usage("wearables");
  }
}
