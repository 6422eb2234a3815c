package org.inbed.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.serial.FrameDecoder;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.spinel.HdlcDecoder;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBeeDecoder;
import org.inbed.live.emulator.Firmware;
import org.inbed.live.emulator.PtyDongle;
import org.inbed.live.emulator.RcpFirmware;
import org.inbed.live.emulator.XBeeFirmware;
import org.inbed.live.emulator.XBeeParameters;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.air.SerialLine;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.medium.WardMedium;
import org.inbed.testing.Needs;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;

/** One emulated dongle with a tap on its serial line, and a sound radio 2 m away to talk to. */
final class Bench implements AutoCloseable {
  static final HexFormat HEX = HexFormat.of();
  static final int NODE = 1;
  static final int PEER = 2;
  static final int BAUD = 115_200;

  final Path port;

  /** The frames that the dongle has been sent, in hex. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** Changes what the dongle writes. */
  volatile UnaryOperator<byte[]> tamper = UnaryOperator.identity();

  /** Whether the dongle writes a byte at a time. */
  volatile boolean dripping;

  /** Sees each request before the firmware does, on the kernel's thread. */
  volatile Consumer<String> onRequest = request -> {};

  PtyDongle dongle;
  Firmware firmware;
  Host peer;

  private final Kernel kernel = new Kernel();
  private final Dongle radio;
  private final UdpGateway gateway;
  private final RealTime clock;
  private final ArrayDeque<Host> hosts = new ArrayDeque<>();
  private Consumer<byte[]> toHost;
  private long nextDripMicros;

  Bench(Path folder) throws IOException {
    Needs.program("socat");
    port = folder.resolve("dongle");
    var medium = new WardMedium(kernel, Ward.named("bench"), new Rng(1));
    medium.place(NODE, new Point(0, 0), false);
    medium.place(PEER, new Point(2, 0), false);
    var air = new Air(kernel, medium, new Rng(1));
    radio = air.dongle(NODE, SerialLine.ON_CHIP);
    gateway = new UdpGateway(0, Map.of(PEER, air.dongle(PEER, SerialLine.ON_CHIP)), Set.of());
    clock = new RealTime(kernel);
    gateway.serve(clock);
    peer = keep(new Host(new RadioConfig.VirtualRadio(gateway.port()), PEER)).awaitUp(1);
  }

  void plugXBee(XBeeParameters parameters) throws IOException {
    plug(
        new XBeeDecoder(() -> ApiMode.ESCAPED),
        out -> new XBeeFirmware(parameters, radio, kernel, out));
  }

  void plugRcp(int baud, UnaryOperator<RcpFirmware> build) throws IOException {
    plug(new HdlcDecoder(), out -> build.apply(new RcpFirmware(NODE, baud, radio, out)));
  }

  void plugRcp() throws IOException {
    plugRcp(BAUD, UnaryOperator.identity());
  }

  private void plug(FrameDecoder tap, Function<Consumer<byte[]>, Firmware> build)
      throws IOException {
    dongle =
        new PtyDongle(
            port,
            clock,
            out -> {
              toHost = out;
              firmware = build.apply(bytes -> write(tamper.apply(bytes)));
              return new Tapped(new Codec(tap));
            });
    dongle.plug();
  }

  Host xbeeHost(ApiMode mode, int channel) {
    var config = new RadioConfig.XBeeRadio(new SerialSettings(port, BAUD), mode);
    return keep(new Host(config, NODE, channel));
  }

  Host rcpHost() {
    return keep(new Host(new RadioConfig.RcpRadio(new SerialSettings(port, BAUD)), NODE));
  }

  private Host keep(Host host) {
    hosts.push(host);
    return host;
  }

  void assertCarriesTraffic(Host host) {
    host.assertTalksWith(peer, NODE, PEER);
  }

  /** Writes to the host as if the dongle had. */
  void inject(byte[] bytes) {
    clock.execute(() -> write(bytes));
  }

  void reboot() {
    clock.execute(firmware::boot);
  }

  private void write(byte[] bytes) {
    if (!dripping) {
      toHost.accept(bytes);
      return;
    }
    for (byte b : bytes) {
      nextDripMicros = Math.max(nextDripMicros, kernel.nowMicros()) + 2000;
      kernel.at(nextDripMicros, () -> toHost.accept(new byte[] {b}));
    }
  }

  @Override
  public void close() throws IOException {
    hosts.forEach(Host::close);
    try (clock;
        gateway) {
      if (dongle != null) {
        dongle.unplug();
      }
    }
  }

  private final class Tapped implements Firmware {
    private final Codec tap;

    Tapped(Codec tap) {
      this.tap = tap;
    }

    @Override
    public void onSerial(byte[] bytes) {
      tap.decode(
          bytes,
          bytes.length,
          frame -> {
            requests.add(HEX.formatHex(frame));
            onRequest.accept(HEX.formatHex(frame));
          });
      firmware.onSerial(bytes);
    }

    @Override
    public void boot() {
      firmware.boot();
    }

    @Override
    public void powerOff() {
      firmware.powerOff();
    }

    @Override
    public int baud() {
      return firmware.baud();
    }

    @Override
    public boolean isInService() {
      return firmware.isInService();
    }
  }
}
