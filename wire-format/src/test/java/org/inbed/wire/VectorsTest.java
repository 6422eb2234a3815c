package org.inbed.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.WearableFrame;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The published vectors are this release's frames: every later one must read and write them. */
class VectorsTest {
  private static final Properties VECTORS = new Properties();
  private static final HexFormat HEX = HexFormat.of();

  @BeforeAll
  static void read() throws IOException {
    Path file = Path.of(System.getProperty("inbed.root", ".."), "docs", "wire-vectors.txt");
    // A backslash in a message belongs to the message.
    VECTORS.load(new StringReader(Files.readString(file).replace("\\", "\\\\")));
  }

  private static String text(String name) {
    return Objects.requireNonNull(VECTORS.getProperty(name), name);
  }

  private static int number(String name) {
    return Integer.parseInt(text(name));
  }

  private static byte[] bytes(String name) {
    return HEX.parseHex(text(name));
  }

  @Test
  void keysAreDerivedAsPublished() {
    Key mesh = Key.fromHex(text("mesh_key"));
    Key device = Key.fromHex(text("device_key"));
    assertThat(mesh.wearableKey(number("pseudonym")).hex()).isEqualTo(text("link_key"));
    assertThat(HEX.toHexDigits(mesh.badge(number("pseudonym"), number("device"))))
        .isEqualTo(text("badge"));
    assertThat(device.derive("inbed tag", number("device")).hex()).isEqualTo(text("tag_key"));
    assertThat(device.derive("inbed order", number("device")).hex()).isEqualTo(text("order_key"));
  }

  @Test
  void proofsAndOrdersComeOutAsPublished() throws IOException {
    var keys = new EndToEnd(number("device"), Key.fromHex(text("device_key")));
    Signed signed = keys.sign(Statement.parseFrom(bytes("statement")));
    assertThat(HEX.toHexDigits(signed.getTag())).isEqualTo(text("tag"));
    assertThat(HEX.toHexDigits(keys.receipt(signed))).isEqualTo(text("receipt"));
    assertThat(HEX.toHexDigits(Messages.fingerprint(signed))).isEqualTo(text("fingerprint"));
    assertThat(HEX.toHexDigits(keys.presence(number("era"), number("time_ms"))))
        .isEqualTo(text("presence"));
    Order order = Order.parseFrom(bytes("order"));
    byte[] sealed = bytes("sealed_order");
    assertThat(keys.open(ByteString.copyFrom(sealed))).isEqualTo(order);
    assertThat(keys.seal(order, ByteBuffer.wrap(sealed).getLong()).toByteArray()).isEqualTo(sealed);
  }

  static Stream<String> frames() {
    return VECTORS.stringPropertyNames().stream()
        .filter(name -> name.endsWith(".frame"))
        .map(name -> name.replace(".frame", ""))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("frames")
  void aFrameIsReadAndWrittenAsPublished(String name) throws IOException {
    byte[] frame = bytes(name + ".frame");
    Envelope envelope = Envelope.of(frame);
    var cipher =
        new Ccm(Key.fromHex(text(envelope.type() == FrameType.MESH ? "mesh_key" : "link_key")));
    int source = number(name + ".source");
    int destination = number(name + ".destination");
    Message.Builder builder =
        switch (envelope.type()) {
          case MESH -> MeshFrame.newBuilder();
          case FROM_WEARABLE -> WearableFrame.newBuilder();
          case TO_WEARABLE -> Confirm.newBuilder();
        };
    TextFormat.merge(text(name + ".message"), builder);
    Message message = builder.build();
    assertThat(message.toByteArray()).isEqualTo(bytes(name + ".body"));
    assertThat(envelope.seal(cipher, source, destination, message.toByteArray())).isEqualTo(frame);
    assertThat(
            Messages.parse(
                message.getParserForType(), envelope.open(cipher, source, destination, frame)))
        .isEqualTo(message);
  }
}
