package org.inbed.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.Collections;
import java.util.Random;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.WearableFrame;
import org.junit.jupiter.api.Test;

/** With every field at the limit that docs/wire-format.md states, each frame fits 100 bytes. */
class LongestFramesTest {
  private static final String DEVICE = "65000";
  private static final String TIME = Long.toString((1L << 42) - 1);
  private static final String SERIAL = Integer.toString((1 << 21) - 1);
  private static final String EPOCH = "16383";
  private static final EndToEnd KEYS = new EndToEnd(65_000, Key.random(new Random(1)));

  private static final String LIFE_SIGN =
      "device: %s badge: 1 era: 1 time_ms: %s battery_mv: 16000 flags: 127 presence: 1 attempt: 127 "
          .formatted(DEVICE, TIME);
  private static final String ADVERT =
      "advert { cost: 16383 era: 1 tick: 4294967295 time_ms: %s path: %s mobile: true pace_s: 16383 }"
          .formatted(TIME, Collections.nCopies(8, DEVICE));
  private static final String FALLEN = "alarm { id: 1 event: 127 }";
  private static final String OUTCOME =
      "outcome { boot: 1 serial: %s id: 1 result: REFUSED key_epoch: %s }".formatted(SERIAL, EPOCH);
  private static final String TILT =
      "tilt { spherical: true readings: [-180, 180, 28000, -180, 180, 28000, -180, 180, 28000] }";
  private static final String HOP = "id: 127 cost: 16383 hops: 120 ";

  private static <T extends Message> T parse(String text, Class<T> type) {
    try {
      return TextFormat.parse(text, type);
    } catch (TextFormat.ParseException e) {
      throw new AssertionError(text, e);
    }
  }

  private static String signed(String statement) {
    return " signed { "
        + TextFormat.printer().printToString(KEYS.sign(parse(statement, Statement.class)))
        + " } ";
  }

  private static String filler(int bytes) {
    return "'" + "x".repeat(bytes) + "'";
  }

  private static String sealed(Order order) {
    return filler(KEYS.seal(order, 1).size());
  }

  private static void expectToFit(FrameType type, Class<? extends Message> body, String... texts) {
    for (String text : texts) {
      assertThat(parse(text, body).getSerializedSize())
          .as(text)
          .isLessThanOrEqualTo(type.maxBodyBytes());
    }
  }

  @Test
  void fromAWearable() {
    expectToFit(
        FrameType.FROM_WEARABLE,
        WearableFrame.class,
        LIFE_SIGN + signed(FALLEN) + "age_ms: " + TIME,
        LIFE_SIGN + signed(OUTCOME) + "via: " + DEVICE,
        LIFE_SIGN + TILT + " heart_rate_bpm: 300 answer: 1 via: " + DEVICE);
  }

  @Test
  void toAWearable() {
    Order key =
        parse(
            "boot: 1 serial: %s id: 1 key { epoch: %s key: %s badge: 1 }"
                .formatted(SERIAL, EPOCH, filler(Key.BYTES)),
            Order.class);
    expectToFit(
        FrameType.TO_WEARABLE,
        Confirm.class,
        "echo: 1 era: 1 time_ms: %s flags: 127 order: %s".formatted(TIME, sealed(key)));
  }

  @Test
  void withinTheMesh() {
    String relayed = "first_relay: " + DEVICE + " rssi: 127 ";
    String contact =
        "contact { wearable: %s era: 1 time_ms: %s presence: 1 since_ms: 2147483647 touch_since_ms: 2147483647 pressed: true rssi: 127 }"
            .formatted(DEVICE, TIME);
    expectToFit(
        FrameType.MESH,
        MeshFrame.class,
        "offer { id: 127 fingerprints: " + Collections.nCopies(9, 1) + " }",
        "receipt { fingerprint: 1 proof: 1 " + "more { fingerprint: 1 proof: 1 } ".repeat(3) + "}",
        "beacon { sequence: 16383 solicit: true " + ADVERT + " }",
        "hello { challenge: 1 echo: 1 heard_percent: 100 " + ADVERT + " }",
        "upward { " + HOP + relayed + signed(FALLEN) + "age_ms: " + TIME + " }",
        "upward { "
            + HOP
            + signed("alarm { id: 1 event: 16 subject: 65000 rssi: 127 }")
            + "age_ms: "
            + TIME
            + " }",
        "upward { " + HOP + relayed + signed(OUTCOME) + " }",
        "upward { " + HOP + signed(contact) + " }",
        "upward { "
            + HOP
            + signed("telemetry { time_ms: %s wearable: %s %s }".formatted(TIME, DEVICE, TILT))
            + " }",
        "upward { %s signed { device: %s tag: 1 statement: %s } }"
            .formatted(HOP, DEVICE, filler(Messages.MAX_STATEMENT_BYTES)),
        "downward { id: 127 to: %s hops: 120 leaf: %s order: %s }"
            .formatted(
                DEVICE,
                DEVICE,
                filler(
                    Messages.MAX_ORDER_BYTES + KEYS.seal(Order.getDefaultInstance(), 2).size())));
  }
}
