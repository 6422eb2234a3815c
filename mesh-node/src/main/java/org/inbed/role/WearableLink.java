package org.inbed.role;

import com.google.protobuf.ByteString;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.inbed.link.ReplayWindow;
import org.inbed.link.Session;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.NodeConfig;
import org.inbed.node.Recent;
import org.inbed.radio.Radio;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.NewKey;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/** A wearable's side of the air: its one link key, and the confirmations that it accepts. */
final class WearableLink {
  private final int pseudonym;
  private final Session session;
  private final Counters counters;
  private final Recent<Integer, ReplayWindow> relays = new Recent<>(16);
  private NewKey key;
  private Ccm cipher;
  private int echo;
  private long heardSession;

  WearableLink(NodeConfig config, NodeState stored, RandomGenerator random, Counters counters) {
    this.pseudonym = config.radio().address();
    this.session = new Session(random);
    this.counters = counters;
    int epoch = config.keys().lastKey();
    Key configured = Objects.requireNonNull(config.keys().get(epoch));
    this.key =
        NewKey.newBuilder()
            .setEpoch(epoch)
            .setKey(ByteString.copyFrom(configured.bytes()))
            .setBadge(config.badge())
            .build();
    this.cipher = new Ccm(configured);
    stored.getKeysList().forEach(this::install);
  }

  boolean install(NewKey newer) {
    if (newer.getKey().size() != Key.BYTES) {
      return false;
    }
    if (newer.getEpoch() > key.getEpoch()) {
      key = newer;
      cipher = new Ccm(new Key(newer.getKey().toByteArray()));
    }
    return true;
  }

  NewKey key() {
    return key;
  }

  Session session() {
    return session;
  }

  byte[] seal(WearableFrame.Builder frame) {
    Envelope envelope = session.next(FrameType.FROM_WEARABLE, key.getEpoch(), 0);
    echo = envelope.echo();
    return envelope.seal(
        cipher, pseudonym, Radio.BROADCAST, frame.setBadge(key.getBadge()).build().toByteArray());
  }

  /** The sender of the last confirmation. A relay that restarts may have lost what it took. */
  long heardSession() {
    return heardSession;
  }

  boolean answersLastFrame(Confirm confirm) {
    return confirm.getEcho() == echo;
  }

  /** The confirmation, if this is an authentic and new one for this wearable. */
  @Nullable Confirm open(int source, byte[] frame) {
    Envelope envelope = Envelope.of(frame);
    if (envelope == null
        || envelope.type() != FrameType.TO_WEARABLE
        || envelope.pseudonym() != pseudonym) {
      return null;
    }
    byte[] body = envelope.open(cipher, source, Radio.BROADCAST, frame);
    Confirm confirm = body == null ? null : Messages.parse(Confirm.parser(), body);
    ReplayWindow window = Objects.requireNonNullElseGet(relays.get(source), ReplayWindow::new);
    Counter objection = confirm == null ? Counter.NOT_AUTHENTIC : window.objection(envelope);
    if (objection != null) {
      counters.count(objection);
      return null;
    }
    window.accept(envelope);
    heardSession = envelope.session();
    relays.put(source, window);
    return confirm;
  }
}
