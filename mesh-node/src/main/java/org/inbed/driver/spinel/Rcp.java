package org.inbed.driver.spinel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.inbed.driver.serial.Dongle;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.RadioFault.Kind;
import org.inbed.driver.serial.SerialLine;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** Checks an OpenThread RCP's firmware, sets it up as a raw radio, and sends through it. */
public final class Rcp implements Dongle {
  private static final int SPINEL_MAJOR = 4;
  private static final int OLDEST_API = 4;
  private static final int HOST_API = 11;
  private static final int CAP_RADIO_ONLY = 34;
  private static final int CAP_API_VERSION = 64;
  private static final int CAP_MIN_HOST_API_VERSION = 65;
  private static final int CAP_RAW_MAC = 513;

  /** ACK timeout, retries and CSMA backoff, none of which a host could time over a serial line. */
  private static final int NEEDED_RADIO_CAPS = 0b1101;

  private static final long PROBE_MILLIS = 400;
  private static final int MAX_VERSION_CHARS = 120;
  private static final byte ON = 1;
  private static final byte OFF = 0;

  private final SerialLine line;
  private final SpinelLink link;
  private byte[] eui64 = new byte[8];

  /** Starts anywhere, so that a neighbour does not take our first frame for a repeat. */
  private int sequence = ThreadLocalRandom.current().nextInt(256);

  private Rcp(SerialLine line, Receiver receiver, Tids tids) {
    this.line = line;
    this.link = new SpinelLink(line, receiver, tids);
  }

  /** A factory serves one port. */
  public static Dongle.Factory factory() {
    var tids = new Tids();
    return (line, receiver) -> new Rcp(line, receiver, tids);
  }

  /** An RCP that is only to be identified. */
  public static Rcp unattended(SerialLine line) {
    return new Rcp(line, (source, broadcast, payload, rssiDbm) -> {}, new Tids());
  }

  /** Describes an RCP that answers at the line's present rate. Changes nothing. */
  public Optional<String> identify() throws RadioFault, InterruptedException {
    return answers(PROBE_MILLIS) ? Optional.of(describe()) : Optional.empty();
  }

  private boolean answers(long millis) throws RadioFault, InterruptedException {
    return link.ask(millis, Spinel.GET, Spinel.PROTOCOL_VERSION).isPresent();
  }

  @Override
  public String connect(boolean reset) throws RadioFault, InterruptedException {
    try {
      if (reset) {
        link.restart();
      }
      // A board that reboots when its port opens misses the first request.
      if (!answers(PROBE_MILLIS) && !answers(SpinelLink.REPLY_MILLIS)) {
        throw new RadioFault(
            Kind.SILENT,
            ("No RCP answers on %s. A wrong baud rate or rts_cts looks like this; 'inbed probe %s'"
                    + " finds the rate.")
                .formatted(line.settings(), line.settings().port()));
      }
      String identity = describe();
      link.watchForResets();
      return identity;
    } catch (RadioFault fault) {
      throw reset && fault.kind() == Kind.GONE
          ? new RadioFault(Kind.REPLUGGING, fault.text())
          : fault;
    }
  }

  private String describe() throws RadioFault, InterruptedException {
    int major = Spinel.readPacked(link.get(Spinel.PROTOCOL_VERSION));
    require(major == SPINEL_MAJOR, "speaks Spinel " + major + ", not " + SPINEL_MAJOR);
    String firmware = link.get(Spinel.NCP_VERSION).toString(UTF_8).replaceAll("[^ -~]", "");
    eui64 = ByteBufUtil.getBytes(link.get(Spinel.HWADDR));
    List<Integer> caps = new ArrayList<>();
    for (ByteBuf list = link.get(Spinel.CAPS); list.isReadable(); ) {
      caps.add(Spinel.readPacked(list));
    }
    require(
        caps.contains(CAP_RADIO_ONLY) && caps.contains(CAP_RAW_MAC),
        "runs a full Thread stack, not a radio-only build");
    int api = checkApiVersion(caps);
    int radioCaps = Spinel.readPacked(link.get(Spinel.RADIO_CAPS));
    require(
        (radioCaps & NEEDED_RADIO_CAPS) == NEEDED_RADIO_CAPS,
        "cannot do CSMA-CA, ACK timeouts and retries by itself");
    return "OpenThread RCP %s (%s, API %d)"
        .formatted(
            HexFormat.of().withUpperCase().formatHex(eui64),
            firmware.substring(0, Math.min(firmware.length(), MAX_VERSION_CHARS)),
            api);
  }

  private int checkApiVersion(List<Integer> caps) throws RadioFault, InterruptedException {
    require(caps.contains(CAP_API_VERSION), "is too old to state its API version");
    int api = Spinel.readPacked(link.get(Spinel.RCP_API_VERSION));
    require(
        api >= OLDEST_API,
        "has API version %d, and this driver needs %d or later".formatted(api, OLDEST_API));
    if (caps.contains(CAP_MIN_HOST_API_VERSION)) {
      int wanted = Spinel.readPacked(link.get(Spinel.RCP_MIN_HOST_API_VERSION));
      require(
          wanted <= HOST_API,
          "wants a host of API version %d, and this driver has %d".formatted(wanted, HOST_API));
    }
    return api;
  }

  private void require(boolean holds, String otherwise) throws RadioFault {
    if (!holds) {
      throw new RadioFault(
          Kind.WRONG_FIRMWARE,
          "The dongle on %s %s. Load an ot-rcp firmware that fits."
              .formatted(line.settings().port(), otherwise));
    }
  }

  @Override
  public void switchOn(RadioSettings settings) throws RadioFault, InterruptedException {
    link.set(Spinel.PHY_ENABLED, ON); // Until then the rest is refused.
    setChannel(settings.channel());
    link.set(Spinel.PHY_TX_POWER, (byte) settings.txPowerDbm());
    link.set(Spinel.MAC_PANID, Spinel.u16(settings.panId()));
    link.set(Spinel.MAC_LADDR, eui64);
    link.set(Spinel.MAC_SADDR, Spinel.u16(settings.address()));
    link.set(Spinel.MAC_PROMISCUOUS_MODE, OFF);
    link.attempt(Spinel.SET, Spinel.MAC_RX_ON_WHEN_IDLE, ON); // Older firmware lacks it.
    link.set(Spinel.MAC_RAW_STREAM_ENABLED, ON);
  }

  @Override
  public void retune(RadioSettings from, RadioSettings to) throws RadioFault, InterruptedException {
    if (from.channel() != to.channel()) {
      setChannel(to.channel());
    }
    if (from.txPowerDbm() != to.txPowerDbm()) {
      link.set(Spinel.PHY_TX_POWER, (byte) to.txPowerDbm());
    }
    if (from.panId() != to.panId()) {
      link.set(Spinel.MAC_PANID, Spinel.u16(to.panId()));
    }
    if (from.address() != to.address()) {
      link.set(Spinel.MAC_SADDR, Spinel.u16(to.address()));
    }
  }

  /** Asks first, because a firmware may accept a channel that it then cannot use. */
  private void setChannel(int channel) throws RadioFault, InterruptedException {
    Spinel.Frame supported = link.attempt(Spinel.GET, Spinel.PHY_CHAN_SUPPORTED);
    boolean listed =
        supported.property != Spinel.PHY_CHAN_SUPPORTED
            || supported.value().bytesBefore((byte) channel) >= 0;
    if (!listed
        || link.attempt(Spinel.SET, Spinel.PHY_CHAN, (byte) channel).status() != Spinel.STATUS_OK) {
      throw new RadioFault(
          Kind.REFUSED,
          "The RCP on %s lacks channel %d. Use another channel, or another dongle."
              .formatted(line.settings().port(), channel));
    }
  }

  @Override
  public SendResult transmit(RadioSettings settings, int destination, byte[] payload)
      throws RadioFault, InterruptedException {
    sequence = (sequence + 1) & 0xFF;
    var frame = new MacFrame(sequence, settings.panId(), destination, settings.address(), payload);
    byte[] request = RawStream.transmit(frame, settings.channel());
    int status = link.attempt(Spinel.SET, Spinel.STREAM_RAW, request).status();
    if (status == Spinel.STATUS_WRONG_STATE) {
      throw forgotten();
    }
    return RawStream.result(status);
  }

  /** Asks more than NOOP would, to catch a reset whose notice was lost. */
  @Override
  public void ping() throws RadioFault, InterruptedException {
    ByteBuf enabled = link.get(Spinel.PHY_ENABLED);
    if (!enabled.isReadable() || !enabled.readBoolean()) {
      throw forgotten();
    }
  }

  private RadioFault forgotten() {
    return new RadioFault(
        Kind.RESTARTED,
        "The RCP on %s has lost its settings. If this recurs, check its power."
            .formatted(line.settings().port()));
  }

  @Override
  public void switchOff() throws RadioFault, InterruptedException {
    if (link.attempt(Spinel.SET, Spinel.PHY_ENABLED, OFF).status() != Spinel.STATUS_OK) {
      link.restart();
    }
  }

  @Override
  public long noiseBytes() {
    return link.noiseBytes();
  }
}
