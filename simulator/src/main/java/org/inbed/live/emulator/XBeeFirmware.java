package org.inbed.live.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBeeDecoder;
import org.inbed.driver.xbee.XBeeEncoder;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Timer;

/**
 * An XBee S1. It reaches the air only when set up as the mesh needs it: API mode, a short address,
 * the plain MAC with ACKs, and no encryption.
 */
public final class XBeeFirmware implements Firmware {
  private static final int TRANSMIT_16 = 0x01;
  private static final int AT_COMMAND = 0x08;
  private static final int RECEIVE_16 = 0x81;
  private static final int AT_REPLY = 0x88;
  private static final int TRANSMIT_STATUS = 0x89;
  private static final int MODEM_STATUS = 0x8A;
  private static final int FIRST_NON_ADDRESS = 0xFFFE;
  private static final int[] POWER_DBM = {-10, -6, -4, -2, 0};
  private static final long RESET_MICROS = 100_000;

  private final XBeeParameters parameters;
  private final Consumer<byte[]> toHost;
  private final Antenna antenna;
  private final CommandMode commandMode;
  private final Timer reset;
  private ApiMode mode = ApiMode.TEXT;
  private final Codec encoder = new Codec(new XBeeEncoder(() -> mode));
  private Codec decoder = new Codec(new XBeeDecoder(() -> mode));
  private volatile int baud;
  private volatile boolean inService;

  public XBeeFirmware(
      XBeeParameters parameters, Dongle dongle, Kernel kernel, Consumer<byte[]> toHost) {
    this.parameters = parameters;
    this.toHost = toHost;
    this.antenna = new Antenna(dongle, this::onAirFrame);
    this.commandMode = new CommandMode(kernel, parameters, toHost, this::apply);
    this.reset = kernel.timer(this::boot);
    parameters.load();
    baud = parameters.baud();
  }

  @Override
  public void boot() {
    powerOff();
    decoder = new Codec(new XBeeDecoder(() -> mode));
    parameters.load();
    apply();
    emit(frame(MODEM_STATUS).writeByte(0));
  }

  @Override
  public void powerOff() {
    reset.cancel();
    commandMode.cancel();
    antenna.switchOff();
    inService = false;
  }

  @Override
  public void onSerial(byte[] bytes) {
    if (reset.isSet()) {
      return;
    }
    boolean api = mode != ApiMode.TEXT && !commandMode.isActive();
    for (byte b : bytes) {
      commandMode.onByte(b);
    }
    if (api) {
      decoder.decode(bytes, bytes.length, frame -> onRequest(Unpooled.wrappedBuffer(frame)));
    }
  }

  private void onRequest(ByteBuf in) {
    int type = in.readUnsignedByte();
    if (type == AT_COMMAND && in.isReadable(3)) {
      int id = in.readUnsignedByte();
      String name = in.readCharSequence(2, US_ASCII).toString();
      ByteBuf reply = frame(AT_REPLY).writeByte(id).writeBytes(name.getBytes(US_ASCII));
      runAt(name, ByteBufUtil.getBytes(in), reply);
      // The host may change its rate as soon as it has the reply.
      baud = parameters.baud();
      answer(id, reply);
      apply();
    } else if (type == TRANSMIT_16 && in.isReadable(4)) {
      int id = in.readUnsignedByte();
      int destination = in.readUnsignedShort();
      antenna.send(
          destination,
          ByteBufUtil.getBytes(in.skipBytes(1)),
          result -> answer(id, frame(TRANSMIT_STATUS).writeByte(id).writeByte(status(result))));
    }
  }

  private void runAt(String name, byte[] value, ByteBuf reply) {
    if (name.equals("WR")) {
      parameters.save();
      reply.writeByte(XBeeParameters.OK);
    } else if (name.equals("FR")) {
      reset.setAfter(RESET_MICROS);
      reply.writeByte(XBeeParameters.OK);
    } else if (value.length > 0) {
      reply.writeByte(parameters.set(name, new BigInteger(1, value).longValue()));
    } else if (parameters.has(name)) {
      reply.writeByte(XBeeParameters.OK);
      reply.writeBytes(BigInteger.valueOf(parameters.get(name)).toByteArray());
    } else {
      reply.writeByte(XBeeParameters.UNKNOWN_COMMAND);
    }
  }

  private void apply() {
    mode = ApiMode.of(parameters.get("AP"));
    baud = parameters.baud();
    inService =
        mode != ApiMode.TEXT
            && parameters.get("MY") < FIRST_NON_ADDRESS
            && parameters.get("MM") == 2
            && parameters.get("EE") == 0;
    if (inService) {
      antenna.tune(
          new RadioSettings(
              parameters.get("ID"),
              parameters.get("MY"),
              parameters.get("CH"),
              POWER_DBM[parameters.get("PL")]));
    } else {
      antenna.switchOff();
    }
  }

  private void onAirFrame(int source, int destination, byte[] payload, int rssiDbm) {
    emit(
        frame(RECEIVE_16)
            .writeShort(source)
            .writeByte(Math.max(0, -rssiDbm))
            .writeByte(destination == Radio.BROADCAST ? 0x02 : 0)
            .writeBytes(payload));
  }

  private static int status(SendResult result) {
    return switch (result) {
      case SENT -> 0x00;
      case NO_ACK -> 0x01;
      case CHANNEL_BUSY -> 0x02;
      case RADIO_FAULT -> 0x31;
    };
  }

  private static ByteBuf frame(int type) {
    return Unpooled.buffer().writeByte(type);
  }

  private void answer(int id, ByteBuf reply) {
    if (id != 0) {
      emit(reply);
    }
  }

  private void emit(ByteBuf frame) {
    if (mode != ApiMode.TEXT) {
      toHost.accept(encoder.encode(ByteBufUtil.getBytes(frame)));
    }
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
