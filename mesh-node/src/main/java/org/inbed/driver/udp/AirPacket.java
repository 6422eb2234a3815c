package org.inbed.driver.udp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** A datagram between a daemon and the virtual air: a version, a type, then big-endian fields. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, never compared.
public sealed interface AirPacket {
  int VERSION = 1;
  int MAX_BYTES = 512;
  int DEFAULT_PORT = 17_750;

  /** In the order of their codes on the wire. */
  List<SendResult> RESULTS =
      List.of(SendResult.SENT, SendResult.NO_ACK, SendResult.CHANNEL_BUSY, SendResult.RADIO_FAULT);

  /** Claims a device's radio and tunes it. It is repeated, so either side may restart. */
  record Tune(int device, RadioSettings settings) implements AirPacket {}

  record Send(int device, int id, int destination, byte[] payload) implements AirPacket {}

  record Off(int device) implements AirPacket {}

  record Ready() implements AirPacket {}

  record Refused(String cause) implements AirPacket {}

  record Result(int id, SendResult result) implements AirPacket {}

  record Heard(int source, int destination, int rssiDbm, byte[] payload) implements AirPacket {}

  default byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(MAX_BYTES).put((byte) VERSION);
    if (this instanceof Tune tune) {
      RadioSettings s = tune.settings();
      put(out, 'T', tune.device(), s.panId(), s.address(), s.channel(), s.txPowerDbm());
    } else if (this instanceof Send send) {
      put(out, 'S', send.device(), send.id(), send.destination()).put(send.payload());
    } else if (this instanceof Off off) {
      put(out, 'O', off.device());
    } else if (this instanceof Refused refused) {
      byte[] text = refused.cause().getBytes(UTF_8);
      put(out, 'X').put(text, 0, Math.min(text.length, out.remaining()));
    } else if (this instanceof Result result) {
      put(out, 'R', result.id(), RESULTS.indexOf(result.result()));
    } else if (this instanceof Heard heard) {
      put(out, 'H', heard.source(), heard.destination(), heard.rssiDbm()).put(heard.payload());
    } else {
      put(out, 'K');
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Empty for anything damaged or of another version. */
  static Optional<AirPacket> decode(ByteBuffer in) {
    try {
      if (in.get() != VERSION) {
        return Optional.empty();
      }
      return Optional.ofNullable(
          switch (in.get()) {
            case 'T' ->
                new Tune(
                    in.getInt(),
                    new RadioSettings(in.getInt(), in.getInt(), in.getInt(), in.getInt()));
            case 'S' -> new Send(in.getInt(), in.getInt(), in.getInt(), payload(in));
            case 'O' -> new Off(in.getInt());
            case 'K' -> new Ready();
            case 'X' -> new Refused(UTF_8.decode(in).toString());
            case 'R' -> new Result(in.getInt(), RESULTS.get(in.getInt()));
            case 'H' -> new Heard(in.getInt(), in.getInt(), in.getInt(), payload(in));
            default -> null;
          });
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private static ByteBuffer put(ByteBuffer out, char type, int... fields) {
    out.put((byte) type);
    Arrays.stream(fields).forEach(out::putInt);
    return out;
  }

  private static byte[] payload(ByteBuffer in) {
    if (in.remaining() > Radio.MAX_PAYLOAD_BYTES) {
      throw new IllegalArgumentException("payload too long");
    }
    byte[] payload = new byte[in.remaining()];
    in.get(payload);
    return payload;
  }
}
