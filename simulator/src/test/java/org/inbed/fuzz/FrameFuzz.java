package org.inbed.fuzz;

import static org.inbed.fuzz.OpenWard.BASE;
import static org.inbed.fuzz.OpenWard.CONFIG;
import static org.inbed.fuzz.OpenWard.NURSE;
import static org.inbed.fuzz.OpenWard.RELAY;
import static org.inbed.fuzz.OpenWard.WEARABLE;
import static org.inbed.fuzz.OpenWard.address;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.inbed.event.AlarmKind;
import org.inbed.fuzz.OpenWard.Frame;
import org.inbed.link.Session;
import org.inbed.radio.Radio;
import org.inbed.role.DeviceNode;
import org.inbed.role.SensingWearable;
import org.inbed.sim.kernel.Rng;
import org.inbed.wire.Ccm;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;

/**
 * Nonsense from devices that hold good keys, as faulty firmware or another release would send it.
 * The input is a script of frames, waits and restarts. No node may throw, spin, or send too much.
 */
final class FrameFuzz {
  private static final long SECOND = 1_000_000;
  private static final long[] WAITS = {10_000, 100_000, SECOND, 5 * SECOND, 35 * SECOND};
  private static final int MOST_STEPS = 40;
  private static final int EPOCH = CONFIG.keys().meshKeys().lastKey();
  private static final Key MESH_KEY = CONFIG.keys().meshKeys().get(EPOCH);

  private final Ccm meshCipher = new Ccm(MESH_KEY);
  private final Ccm linkCipher = new Ccm(MESH_KEY.wearableKey(address(WEARABLE)));
  private final Session baseSession = new Session(new Rng(2));
  private final Choices choices;
  private final OpenWard ward;

  // The last of each that was on the air. Changing a real message gets past the checks for age.
  private final Map<Integer, MeshFrame> meshFrames = new HashMap<>();
  private final Map<Integer, Statement> statements = new HashMap<>();
  private final Map<Integer, Integer> boots = new HashMap<>();
  private WearableFrame wearableFrame = WearableFrame.getDefaultInstance();
  private Confirm confirm = Confirm.getDefaultInstance();
  private int echo;
  private int serial = 1000;

  private FrameFuzz(byte[] input) {
    choices = new Choices(input);
    ward = new OpenWard(this::overhear);
  }

  /** Returns the ward as the script left it. */
  static OpenWard run(byte[] input) {
    var fuzz = new FrameFuzz(input);
    fuzz.ward.run(12 * SECOND);
    for (int i = 0; i < MOST_STEPS && fuzz.choices.remain(); i++) {
      fuzz.step();
      fuzz.ward.run(20_000);
    }
    fuzz.ward.run(12 * SECOND);
    return fuzz.ward;
  }

  private void step() {
    int device = choices.below(4);
    int meshNode = device % WEARABLE;
    switch (choices.below(12)) {
      case 0 -> ward.deliver(new Frame(device, Radio.BROADCAST, choices.bytes(127)), -60);
      case 1 -> sendMesh(meshNode, choices.bytes(FrameType.MESH.maxBodyBytes()));
      case 2, 3 -> {
        var last = meshFrames.getOrDefault(1 + choices.below(8), MeshFrame.getDefaultInstance());
        sendMesh(meshNode, scrambled(last));
      }
      case 4 -> send(FrameType.FROM_WEARABLE, WEARABLE, Radio.BROADCAST, scrambled(wearableFrame));
      case 5 -> sendConfirm(choices.scramble(confirm.toBuilder().setEcho(echo)));
      case 6, 7 -> sendStatement(Math.max(RELAY, device));
      case 8 -> sendOrder(Math.max(RELAY, device));
      case 9 -> ward.run(WAITS[choices.below(WAITS.length)]);
      case 10 ->
          ((SensingWearable) ward.node(WEARABLE))
              .wearable()
              .raise(ward.now(), choices.below(2) == 0 ? AlarmKind.RISING : AlarmKind.FALL);
      default -> ward.restart(device);
    }
  }

  private byte[] scrambled(Message message) {
    return choices.scramble(message.toBuilder()).build().toByteArray();
  }

  private void sendStatement(int signer) {
    Statement last = statements.getOrDefault(1 + choices.below(5), Statement.getDefaultInstance());
    Signed signed = keysOf(signer).sign(choices.scramble(last.toBuilder()).build());
    if (signer == WEARABLE && choices.below(2) == 0) {
      var frame = wearableFrame.toBuilder().setSigned(signed).setAgeMs(choices.number());
      send(FrameType.FROM_WEARABLE, WEARABLE, Radio.BROADCAST, frame.build().toByteArray());
    } else {
      var upward = choices.scramble(Upward.newBuilder().setCost(100)).setSigned(signed);
      sendMesh(
          RELAY + choices.below(2), MeshFrame.newBuilder().setUpward(upward).build().toByteArray());
    }
  }

  private void sendOrder(int to) {
    var order = Order.newBuilder().setBoot(boots.getOrDefault(to, 0)).setSerial(++serial);
    ByteString sealed = keysOf(to).seal(choices.scramble(order).build(), serial);
    if (to == WEARABLE) {
      sendConfirm(confirm.toBuilder().setEcho(echo).setOrder(sealed));
    } else {
      var downward = Downward.newBuilder().setTo(to).setOrder(sealed);
      byte[] body = MeshFrame.newBuilder().setDownward(downward).build().toByteArray();
      send(FrameType.MESH, to - 1, to, body);
    }
  }

  private static EndToEnd keysOf(int device) {
    return new EndToEnd(device, CONFIG.keys().deviceKeys().get(device));
  }

  private void sendConfirm(Confirm.Builder body) {
    send(FrameType.TO_WEARABLE, RELAY, Radio.BROADCAST, body.build().toByteArray());
  }

  private void sendMesh(int sender, byte[] body) {
    int neighbour = sender == RELAY ? NURSE * choices.below(2) : RELAY;
    send(FrameType.MESH, sender, choices.below(4) == 0 ? Radio.BROADCAST : neighbour, body);
  }

  private void send(FrameType type, int sender, int destination, byte[] body) {
    byte[] fitting = Arrays.copyOf(body, Math.min(body.length, type.maxBodyBytes()));
    ward.deliver(seal(type, sender, destination, fitting), -choices.below(128));
  }

  private Frame seal(FrameType type, int sender, int destination, byte[] body) {
    Session session = sender == BASE ? baseSession : ((DeviceNode) ward.node(sender)).session();
    Envelope envelope =
        session.next(type, EPOCH, type == FrameType.TO_WEARABLE ? address(WEARABLE) : 0);
    return new Frame(
        sender, destination, envelope.seal(cipher(type), address(sender), destination, body));
  }

  private Ccm cipher(FrameType type) {
    return type == FrameType.MESH ? meshCipher : linkCipher;
  }

  private Frame overhear(Frame frame) {
    Envelope envelope = Envelope.of(frame.bytes());
    FrameType type = envelope.type();
    byte[] body =
        envelope.open(cipher(type), address(frame.sender()), frame.destination(), frame.bytes());
    if (body == null) {
      return frame; // The script has given its sender another key.
    }
    switch (type) {
      case MESH -> remember(Messages.parse(MeshFrame.parser(), body));
      case TO_WEARABLE -> confirm = Messages.parse(Confirm.parser(), body);
      case FROM_WEARABLE -> {
        echo = envelope.echo();
        remember(Messages.parse(WearableFrame.parser(), body));
      }
    }
    // The root does not lend its session out, so all that it sends moves to one of ours.
    return frame.sender() == BASE ? seal(type, BASE, frame.destination(), body) : frame;
  }

  private void remember(MeshFrame frame) {
    meshFrames.put(frame.getBodyCase().getNumber(), frame);
    Signed signed = frame.getUpward().getSigned();
    Statement statement = Messages.statement(signed);
    statements.put(statement.getBodyCase().getNumber(), statement);
    int boot = statement.getStatus().getBoot() | statement.getOutcome().getBoot();
    if (boot != 0) {
      boots.put(signed.getDevice(), boot);
    }
  }

  private void remember(WearableFrame frame) {
    wearableFrame = frame;
    var contact =
        Contact.newBuilder()
            .setWearable(WEARABLE)
            .setEra(frame.getEra())
            .setTimeMs(frame.getTimeMs())
            .setPresence(frame.getPresence());
    statements.put(
        Statement.CONTACT_FIELD_NUMBER, Statement.newBuilder().setContact(contact).build());
  }
}
