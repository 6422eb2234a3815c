package org.inbed.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.inbed.cli.Main;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.live.AirSetup.Model;
import org.inbed.live.emulator.XBeeParameters;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.AirFrame;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.Point;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The air, and the commands that are tried through it: probe and survey. */
class VirtualAirTest {
  /** At 10 m the model gives -73 dBm, and a wearable 13 dB less. */
  private static final String WARD =
      """
      version: 1
      radio: {shadowing_db: 0}
      base: {at: [0, 0]}
      relays: [{id: 1, at: [10, 0]}, {id: 2, at: [20, 0]}]
      wearables: [{id: 42, at: [10, 10]}]
      """;

  @TempDir Path folder;
  private Path ward;
  private AirSetup setup;

  @BeforeEach
  void writeWard() throws IOException {
    Needs.program("socat");
    ward = Files.writeString(folder.resolve("ward.yaml"), WARD);
    setup = new AirSetup(0, folder.resolve("a, b: c"), Map.of(0, Model.XBEE, 1, Model.RCP));
  }

  private VirtualAir start() throws IOException {
    return VirtualAir.start(WardFile.read(ward), setup);
  }

  private SerialSettings serial(int device) {
    return new SerialSettings(setup.portOf(device), Bench.BAUD);
  }

  private static Host overUdp(int port, int device) {
    return new Host(new RadioConfig.VirtualRadio(port), device);
  }

  @Waiting
  void allThreeKindsOfRadioHearEachOtherAsTheWardSays() throws IOException {
    try (VirtualAir air = start();
        var base = new Host(new RadioConfig.XBeeRadio(serial(0), ApiMode.ESCAPED), 0).awaitUp(1);
        var relay = new Host(new RadioConfig.RcpRadio(serial(1)), 1).awaitUp(1);
        Host wearable = overUdp(air.udpPort(), 42).awaitUp(1)) {
      base.assertTalksWith(relay, 0, 1);
      wearable.assertTalksWith(relay, 42, 1);
      assertThat(base.frames.get(0).rssiDbm()).isCloseTo(-73, within(4));
      assertThat(relay.frames.get(1).rssiDbm()).isCloseTo(-86, within(4));
      air.move(42, new Point(500, 0));
      assertThat(wearable.send(1)).isEqualTo(SendResult.NO_ACK);
      assertThat(wearable.send(Radio.BROADCAST)).isEqualTo(SendResult.SENT);
    }
    assertThat(setup.folder()).isEmptyDirectory();
  }

  @Waiting
  void aSendTakesAtLeastItsTimeOnTheSerialLine() throws IOException {
    Files.writeString(ward, WARD.replace("shadowing_db: 0", "baud: 9600"));
    try (VirtualAir air = start();
        Host relay = overUdp(air.udpPort(), 2).awaitUp(1)) {
      List<AirFrame> onAir = new CopyOnWriteArrayList<>();
      air.observe(onAir::add);
      long start = System.nanoTime();
      relay.send(Radio.BROADCAST, new byte[100]);
      assertThat((System.nanoTime() - start) / 1e6).isGreaterThan(109 * 10_000.0 / 9600);
      assertThat(onAir).hasSize(1);
    }
  }

  @Waiting
  void aUdpRadioIsToldWhyItIsDown() throws IOException {
    VirtualAir air = start();
    try (Host relay = overUdp(air.udpPort(), 2).awaitUp(1)) {
      try (air;
          Host stranger = overUdp(air.udpPort(), 7);
          Host onPty = overUdp(air.udpPort(), 1)) {
        assertThat(stranger.awaitDown()).contains("no device 7");
        assertThat(onPty.awaitDown()).contains("on a pty");
        air.unplug(2);
        assertThat(relay.awaitDown()).contains("unplugged");
        assertThat(relay.send(0)).isEqualTo(SendResult.RADIO_FAULT);
        air.plug(2);
        relay.awaitUp(2).downs.clear();
      }
      assertThat(relay.awaitDown()).contains("No virtual air answers");
    }
  }

  @Waiting
  void asAProcessItIsSteeredFromStandardInput() throws Exception {
    Path pcap = folder.resolve("air.pcap");
    Object[] command = {
      Main.class.getName(),
      "air",
      ward,
      "--json",
      "--port=0",
      "--rcp=1",
      "--pcap=" + pcap,
      "--dir=" + setup.folder()
    };
    try (Jvm air = Jvm.start(folder, List.of(), command)) {
      JsonNode ready = new ObjectMapper().readTree(air.awaitOutput("]}"));
      assertThat(ready.at("/dongles/0/port").asText()).isEqualTo(setup.portOf(1).toString());
      try (var relay = new Host(new RadioConfig.RcpRadio(serial(1)), 1).awaitUp(1);
          Host base = overUdp(ready.get("udp_port").asInt(), 0).awaitUp(1)) {
        type(air, "unplug 1\n");
        assertThat(relay.awaitDown()).contains("vanished");
        type(air, "plug 1\r\nmove 9 1 1\nmove 1 x 1\njump\n");
        relay.awaitUp(2).assertTalksWith(base, 1, 0);
      }
      type(air, "quit\n");
      assertThat(air.process().waitFor()).isZero();
      assertThat(air.log()).content().contains("no device 9", "not a coordinate", "Not understood");
    }
    assertThat(Files.size(pcap)).isGreaterThan(24);
  }

  private static void type(Jvm air, String lines) throws IOException {
    air.process().getOutputStream().write(lines.getBytes(UTF_8));
    air.process().getOutputStream().flush();
  }

  @Waiting
  void badAirOptionsAreRefusedAndNoFileIsLost() throws IOException {
    Path inTheWay = Files.writeString(folder.resolve("radio-1"), "mine");
    assertThat(Cli.run("air", ward, "--port=0", "--rcp=1", "--dir", folder).err())
        .contains("in the way");
    assertThat(inTheWay).hasContent("mine");
    assertThat(Cli.run("air", ward, "--port=0", "--xbee=9").err()).contains("no device 9");
    assertThat(Cli.run("air", ward, "--xbee=1", "--rcp=1").err()).contains("one dongle");
    try (VirtualAir first = start()) {
      assertThat(Cli.run("air", ward, "--port", first.udpPort()).err()).contains("other air");
    }
  }

  @Waiting
  void probeFindsAnRcpsRate() throws IOException {
    try (var bench = new Bench(folder)) {
      bench.plugRcp(460_800, UnaryOperator.identity());
      // First, since the emulator notices a change from the right rate only after a pause.
      Cli wrongRate = Cli.run("probe", bench.port, "--baud", 921_600);
      assertThat(wrongRate.status()).isEqualTo(1);
      assertThat(wrongRate.out()).contains("Nothing on", "921600");
      JsonNode found = Cli.run("probe", bench.port, "--json").json().at("/ports/0");
      assertThat(found.path("driver").asText()).isEqualTo("rcp");
      assertThat(found.path("baud").asInt()).isEqualTo(460_800);
      assertThat(bench.requests).as("only GETs").allMatch(request -> request.matches("8.02.*"));
    }
  }

  @Waiting
  void probeLeavesAFactoryXBeeAsItIs() throws IOException {
    try (var bench = new Bench(folder)) {
      var module = new XBeeParameters(1);
      bench.plugXBee(module);
      assertThat(Cli.run("probe", bench.port).out()).contains("transparent mode at 9600", "xbee");
      assertThat(module.flashWrites()).isZero();
      assertThat(bench.firmware.baud()).isEqualTo(9600);
    }
  }

  @Waiting
  void aSurveyGrowsSpotBySpot() throws IOException {
    Path csv = folder.resolve("survey.csv");
    Path byIds = folder.resolve("ids.csv");
    Path listener = setup.portOf(0);
    try (VirtualAir air = start()) {
      var beacon = new Thread(() -> Cli.run("survey", setup.portOf(1), "--beacon", "--id=1"));
      beacon.start();
      try {
        Cli near = Cli.run("survey", listener, "--distance=10", "--count=9", "-o", csv, "--json");
        assertThat(near.json().get("median_rssi_dbm").asDouble()).isCloseTo(-73, within(1.5));
        air.move(0, new Point(8.5, 0));
        Cli.run("survey", listener, "--distance=1,5", "--count=2", "-o", csv);
        Cli.run("survey", listener, "--id=0", "--count=2", "-o", byIds);
      } finally {
        beacon.interrupt();
      }
      Host.until(() -> !beacon.isAlive());
      assertThat(Cli.run("survey", listener, "--distance=2", "--duration=300ms", "-o", csv).out())
          .contains("No beacon was heard");
    }
    assertThat(csv).content().matches("distance_m,rssi_dbm\n(10,-[67]\\d\n){9}(1\\.5,-5\\d\n){2}");
    assertThat(byIds).content().matches("from,to,rssi_dbm\n(1,0,-5\\d\n){2}");
    assertThat(Cli.run("survey", listener, "--id=0", "-o", csv).err()).contains("would not fit");
  }
}
