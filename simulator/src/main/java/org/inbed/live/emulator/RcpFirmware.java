package org.inbed.live.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Longs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.spinel.HdlcDecoder;
import org.inbed.driver.spinel.HdlcEncoder;
import org.inbed.driver.spinel.MacFrame;
import org.inbed.driver.spinel.Spinel;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Dongle;

/**
 * An OpenThread RCP, as awkward as real ones are: it insists on the order of set-up, answers a SET
 * in either of the two ways, and leaves junk where a received frame's FCS was.
 */
public final class RcpFirmware implements Firmware {
  private static final int STATUS_FAILURE = 1;
  private static final int STATUS_BAD_ARGUMENT = 3;
  private static final int STATUS_UNKNOWN_COMMAND = 5;
  private static final int STATUS_PARSE_ERROR = 9;
  private static final int STATUS_UNKNOWN_PROPERTY = 13;

  /** The writable properties, with their sizes. */
  private static final Map<Integer, Integer> SETTINGS =
      Map.of(
          Spinel.PHY_ENABLED, 1,
          Spinel.PHY_CHAN, 1,
          Spinel.PHY_TX_POWER, 1,
          Spinel.MAC_LADDR, 8,
          Spinel.MAC_SADDR, 2,
          Spinel.MAC_PANID, 2,
          Spinel.MAC_PROMISCUOUS_MODE, 1,
          Spinel.MAC_RAW_STREAM_ENABLED, 1);

  private final int baud;
  private final Consumer<byte[]> toHost;
  private final Antenna antenna;
  private final Codec encoder = new Codec(new HdlcEncoder());
  private final Codec decoder = new Codec(new HdlcDecoder());
  private final Map<Integer, byte[]> properties = new HashMap<>();
  private int sequence;
  private volatile boolean inService;

  public RcpFirmware(int serialNumber, int baud, Dongle dongle, Consumer<byte[]> toHost) {
    this.baud = baud;
    this.toHost = toHost;
    this.antenna = new Antenna(dongle, this::onAirFrame);
    properties.put(Spinel.PROTOCOL_VERSION, Spinel.packed(4, 3));
    properties.put(Spinel.NCP_VERSION, "OPENTHREAD/emulated; INBED\0".getBytes(US_ASCII));
    properties.put(Spinel.HWADDR, Longs.toByteArray(0x0200_0000_0000_0000L + serialNumber));
    properties.put(Spinel.CAPS, Spinel.packed(24, 34, 513, 64, 65));
    properties.put(Spinel.RCP_API_VERSION, Spinel.packed(11));
    properties.put(Spinel.RCP_MIN_HOST_API_VERSION, Spinel.packed(4));
    properties.put(Spinel.RADIO_CAPS, Spinel.packed(0b1101));
    int[] channels =
        IntStream.rangeClosed(RadioSettings.FIRST_CHANNEL, RadioSettings.LAST_CHANNEL).toArray();
    properties.put(Spinel.PHY_CHAN_SUPPORTED, Spinel.packed(channels));
  }

  /** Makes it another build of the firmware, by changing one of its fixed properties. */
  public RcpFirmware with(int property, byte[] value) {
    properties.put(property, value.clone());
    return this;
  }

  @Override
  public void boot() {
    powerOff();
    status(0, Spinel.STATUS_FIRST_RESET);
  }

  @Override
  public void powerOff() {
    SETTINGS.forEach((property, size) -> properties.put(property, new byte[size]));
    properties.put(Spinel.PHY_CHAN, new byte[] {RadioSettings.FIRST_CHANNEL});
    apply();
  }

  @Override
  public void onSerial(byte[] bytes) {
    decoder.decode(bytes, bytes.length, frame -> Spinel.parse(frame).ifPresent(this::onRequest));
  }

  private void onRequest(Spinel.Frame request) {
    switch (request.command) {
      case Spinel.NOOP -> status(request.tid, Spinel.STATUS_OK);
      case Spinel.RESET -> boot();
      case Spinel.GET -> report(request);
      case Spinel.SET -> set(request);
      default -> status(request.tid, STATUS_UNKNOWN_COMMAND);
    }
  }

  private void report(Spinel.Frame request) {
    byte[] value = properties.get(request.property);
    if (value == null) {
      status(request.tid, STATUS_UNKNOWN_PROPERTY);
    } else {
      emit(request.tid, request.property, value);
    }
  }

  private void set(Spinel.Frame request) {
    Integer size = SETTINGS.get(request.property);
    ByteBuf value = request.value();
    if (request.property != Spinel.PHY_ENABLED && !isSet(Spinel.PHY_ENABLED)) {
      status(request.tid, Spinel.STATUS_WRONG_STATE);
    } else if (request.property == Spinel.STREAM_RAW) {
      transmit(request.tid, value);
    } else if (size == null) {
      status(request.tid, STATUS_UNKNOWN_PROPERTY);
    } else if (!value.isReadable(size)) {
      status(request.tid, STATUS_PARSE_ERROR);
    } else if (request.property == Spinel.PHY_CHAN
        && value(Spinel.PHY_CHAN_SUPPORTED).bytesBefore(value.getByte(0)) < 0) {
      status(request.tid, STATUS_BAD_ARGUMENT);
    } else {
      properties.put(request.property, ByteBufUtil.getBytes(value, 0, size));
      apply();
      if (request.tid % 2 == 0) {
        report(request);
      } else {
        status(request.tid, Spinel.STATUS_OK);
      }
    }
  }

  /** The simulated MAC writes its own header, so one that disagrees with the set-up is refused. */
  private void transmit(int tid, ByteBuf value) {
    Optional<MacFrame> frame = MacFrame.readFrom(value);
    RadioSettings tuned = settings();
    if (frame.isEmpty() || !value.isReadable()) {
      status(tid, STATUS_PARSE_ERROR);
    } else if (value.readByte() != tuned.channel()
        || frame.get().panId() != tuned.panId()
        || frame.get().source() != tuned.address()) {
      status(tid, STATUS_BAD_ARGUMENT);
    } else {
      antenna.send(frame.get().destination(), frame.get().payload(), result -> done(tid, result));
    }
  }

  private void done(int tid, SendResult result) {
    int status =
        switch (result) {
          case SENT -> Spinel.STATUS_OK;
          case NO_ACK -> Spinel.STATUS_NO_ACK;
          case CHANNEL_BUSY -> Spinel.STATUS_CCA_FAILURE;
          case RADIO_FAULT -> STATUS_FAILURE;
        };
    if (tid != 0) {
      emit(tid, Spinel.LAST_STATUS, Spinel.packed(status, 0, 0));
    }
  }

  private void onAirFrame(int source, int destination, byte[] payload, int rssiDbm) {
    var frame = new MacFrame(sequence++ & 0xFF, settings().panId(), destination, source, payload);
    ByteBuf out = frame.writeTo(Unpooled.buffer());
    out.setShort(out.writerIndex() - 2, 0);
    out.writeByte(rssiDbm).writeByte(Byte.MIN_VALUE).writeShortLE(0);
    out.writeShortLE(10).writeByte(settings().channel()).writeZero(9);
    emit(0, Spinel.STREAM_RAW, ByteBufUtil.getBytes(out.writeShortLE(1).writeByte(0)));
  }

  private void apply() {
    inService = isSet(Spinel.PHY_ENABLED) && isSet(Spinel.MAC_RAW_STREAM_ENABLED);
    if (inService) {
      antenna.tune(settings());
    } else {
      antenna.switchOff();
    }
  }

  private RadioSettings settings() {
    return new RadioSettings(
        value(Spinel.MAC_PANID).readUnsignedShortLE(),
        value(Spinel.MAC_SADDR).readUnsignedShortLE(),
        value(Spinel.PHY_CHAN).readByte(),
        value(Spinel.PHY_TX_POWER).readByte());
  }

  private boolean isSet(int property) {
    return value(property).readBoolean();
  }

  private ByteBuf value(int property) {
    return Unpooled.wrappedBuffer(properties.getOrDefault(property, new byte[1]));
  }

  private void status(int tid, int status) {
    emit(tid, Spinel.LAST_STATUS, Spinel.packed(status));
  }

  private void emit(int tid, int property, byte[] value) {
    toHost.accept(encoder.encode(Spinel.frame(tid, Spinel.IS, property, value)));
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public boolean isInService() {
    return inService;
  }
}
