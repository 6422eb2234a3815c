package org.inbed.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.driver.udp.AirPacket;
import org.inbed.input.BadInput;
import org.inbed.live.AirSetup.Model;
import org.inbed.sim.air.PcapRecorder;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed air}. */
@AutoService(Subcommand.class)
@Command(
    name = "air",
    description = {
      "Serves a ward's radio channel in real time, so that daemons run without hardware.",
      "Standard input takes: " + AirControls.USAGE + "."
    },
    footer = {"", "Example:", "  inbed air ward.yaml --xbee 0,1 --rcp 2,3 --dir radios"})
public final class AirCommand implements Subcommand {
  /** Each pty costs a socat process and two threads. */
  private static final int MAX_PTYS = 200;

  private static final long STOP_LIMIT_SECONDS = 5;

  record Port(int device, String driver, String port, int baud) {}

  record Ready(int udpPort, List<Port> dongles) {}

  @Parameters(paramLabel = "WARD", description = "The ward file.")
  private Path wardFile;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "UDP port on loopback; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port = AirPacket.DEFAULT_PORT;

  @Option(names = "--xbee", split = ",", paramLabel = "ID", description = "Devices with an XBee.")
  private List<Integer> xbees = new ArrayList<>();

  @Option(names = "--rcp", split = ",", paramLabel = "ID", description = "Devices with an RCP.")
  private List<Integer> rcps = new ArrayList<>();

  @Option(names = "--factory", description = "The XBees start with their factory settings.")
  private boolean factory;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "Where the ptys appear, as radio-ID (default: the working directory).")
  private Path folder = Path.of(".");

  @Option(names = "--pcap", paramLabel = "F", description = "Capture every frame on the air.")
  private @Nullable Path pcap;

  @Option(names = "--duration", paramLabel = "D", description = "Stop after this long.")
  private @Nullable Duration duration;

  @Mixin private Output output;

  private final CountDownLatch stop = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port < 0 || port > 65_535) {
      throw BadInput.in("--port", port + " is not a port", "Use 0 to 65535");
    }
    var setup = new AirSetup(port, folder, dongles());
    Ward ward = WardFile.read(wardFile);
    Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndWait, "shutdown"));
    try (PcapRecorder capture = pcap == null ? null : new PcapRecorder(pcap);
        VirtualAir air = VirtualAir.start(ward, setup)) {
      if (capture != null) {
        capture.flush();
        air.observe(capture.andThen(frame -> capture.flush()));
      }
      Ready ready = ready(air, setup, ward);
      output.print(ready, out -> summarise(ready, out));
      var controls = new Thread(() -> obeyInput(air), "air-controls");
      controls.setDaemon(true);
      controls.start();
      stop.await(duration == null ? Long.MAX_VALUE : duration.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      stopped.countDown();
    }
    return DONE;
  }

  private Map<Integer, Model> dongles() {
    Map<Integer, Model> dongles = new TreeMap<>();
    xbees.forEach(id -> dongles.put(id, factory ? Model.FACTORY_XBEE : Model.XBEE));
    for (int id : rcps) {
      if (xbees.contains(id)) {
        throw BadInput.in("--rcp", "device " + id + " already has an XBee", "Give it one dongle");
      }
      dongles.put(id, Model.RCP);
    }
    if (dongles.size() > MAX_PTYS) {
      throw new BadInput("At most " + MAX_PTYS + " devices can have a dongle. Use UDP for more.");
    }
    return dongles;
  }

  private static Ready ready(VirtualAir air, AirSetup setup, Ward ward) {
    List<Port> ports = new ArrayList<>();
    for (Map.Entry<Integer, Model> dongle : new TreeMap<>(setup.dongles()).entrySet()) {
      int id = dongle.getKey();
      String driver = dongle.getValue() == Model.RCP ? "rcp" : "xbee";
      ports.add(new Port(id, driver, setup.portOf(id).toString(), ward.radio().baud()));
    }
    return new Ready(air.udpPort(), ports);
  }

  private static void summarise(Ready ready, PrintWriter out) {
    for (Port p : ready.dongles()) {
      out.printf(
          "device %d: {driver: %s, port: %s, baud: %d}%n",
          p.device(), p.driver(), p.port(), p.baud());
    }
    out.printf(
        "every %sdevice: {driver: udp, air_port: %d}%n",
        ready.dongles().isEmpty() ? "" : "other ", ready.udpPort());
    out.println("The air is ready. Type: " + AirControls.USAGE + ".");
  }

  /** The end of the input does not stop the air, which may be running in the background. */
  private void obeyInput(VirtualAir air) {
    try {
      if (new AirControls(air, output.err()).obey(new InputStreamReader(System.in, UTF_8))) {
        stop.countDown();
      }
    } catch (IOException e) {
      output.err().println("No more commands are taken: " + e.getMessage());
    }
  }

  private void stopAndWait() {
    stop.countDown();
    try {
      stopped.await(STOP_LIMIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
