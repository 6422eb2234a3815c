package org.inbed.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.node.Node;
import org.inbed.node.NodeDriver;
import org.inbed.operator.Commit;
import org.inbed.operator.Stored;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.role.DeviceNode;
import org.inbed.role.NurseNode;
import org.inbed.role.RelayNode;
import org.inbed.role.SensingWearable;
import org.inbed.root.Root;
import org.inbed.root.RootConfig;
import org.inbed.root.WardKeys;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.ward.WardFile;

/** One node of each role on a perfect air whose frames a test can read, change and add to. */
final class OpenWard {
  static final int BASE = 0;
  static final int RELAY = 1;
  static final int NURSE = 2;
  static final int WEARABLE = 3;
  static final RootConfig CONFIG = config();

  private static final long FRAME_MICROS = 5_000;
  private static final int MOST_EVENTS = 1_000_000;

  @SuppressWarnings("ArrayRecordComponent")
  record Frame(int sender, int destination, byte[] bytes) {}

  private final Kernel kernel = new Kernel();
  private final Rng random = new Rng(1);
  private final Map<Integer, Station> stations = new TreeMap<>();
  private final UnaryOperator<Frame> tap;

  /** Every frame that a node sends passes through {@code tap}. */
  OpenWard(UnaryOperator<Frame> tap) {
    this.tap = tap;
    List.of(BASE, RELAY, NURSE, WEARABLE).forEach(this::restart);
  }

  private static RootConfig config() {
    var ward =
        WardFile.parse(
            "ward",
            """
            name: Open
            rooms: [{name: A, outline: [[0, 0], [9, 0], [9, 4], [0, 4]], beds: [[8, 1]]}]
            base: {at: [1, 1]}
            relays: [{id: 1, at: [5, 1], risk_area: Exit}]
            nurses: [{id: 2, at: [7, 1]}]
            wearables: [{id: 3, at: [8, 1]}]
            """);
    return RootConfig.of(ward, WardKeys.generate(RootConfig.devicesOf(ward), new Rng(0)));
  }

  static int address(int device) {
    return CONFIG.keys().pseudonyms().getOrDefault(device, device);
  }

  long now() {
    return kernel.nowMicros();
  }

  Node node(int id) {
    return stations.get(id).node;
  }

  /** Starts a node from whatever it last stored. */
  void restart(int id) {
    Station old = stations.get(id);
    byte[] state = old == null ? new byte[0] : old.state;
    if (old != null) {
      old.close();
    }
    Node node =
        switch (id) {
          case BASE -> new Root(CONFIG, new Stored(state, List.of(), 0), random, now());
          case RELAY -> new RelayNode(CONFIG.nodeConfig(id), state, random, now());
          case NURSE -> new NurseNode(CONFIG.nodeConfig(id), state, random, now());
          default ->
              new SensingWearable(
                  CONFIG.nodeConfig(id),
                  DetectorSettings.defaults(Placement.THIGH),
                  state,
                  random,
                  now(),
                  (kind, eventId) -> {});
        };
    var station = new Station(id, node, state);
    stations.put(id, station);
    station.driver.start();
  }

  /** The base station cannot hear the wearable or the nurse, so their messages take two hops. */
  void deliver(Frame frame, int rssiDbm) {
    stations.forEach(
        (id, station) -> {
          boolean inRange = id * frame.sender() != 0 || id + frame.sender() <= RELAY;
          boolean addressed =
              frame.destination() == Radio.BROADCAST || frame.destination() == address(id);
          if (id != frame.sender() && inRange && addressed) {
            station.driver.onFrame(
                address(frame.sender()), frame.destination(), frame.bytes(), rssiDbm);
          }
        });
  }

  /** Lets time pass, and then asks for everything that a host shows. */
  void run(long micros) {
    stations.values().forEach(station -> station.driver.flush());
    long end = now() + micros;
    while (kernel.nextEventMicros() <= end && kernel.eventsRun() < MOST_EVENTS) {
      kernel.step();
    }
    assertThat(kernel.eventsRun()).as("a node spins").isLessThan(MOST_EVENTS);
    kernel.runUntil(end);
    var root = (Root) node(BASE);
    var unused =
        List.of(
            root.alarms(now()),
            root.network(now()),
            ((NurseNode) node(NURSE)).screen(now()),
            ((DeviceNode) node(RELAY)).status(),
            ((DeviceNode) node(WEARABLE)).status());
  }

  private final class Station implements Radio, NodeDriver.Host {
    final int id;
    final Node node;
    final NodeDriver driver;
    final Timer wake;
    byte[] state;
    boolean closed;

    Station(int id, Node node, byte[] state) {
      this.id = id;
      this.node = node;
      this.state = state;
      driver = new NodeDriver(node, this, this);
      wake = kernel.timer(driver::wake);
    }

    @Override
    public void send(int destination, byte[] payload) {
      assertThat(payload.length).isLessThanOrEqualTo(MAX_PAYLOAD_BYTES);
      assertThat(destination).isBetween(0, BROADCAST);
      Frame frame = tap.apply(new Frame(id, destination, payload));
      later(
          () -> {
            deliver(frame, -75);
            driver.onSendResult(SendResult.SENT);
          });
    }

    @Override
    public void afterStep() {
      if (node instanceof Root root) {
        Commit commit = root.pollCommit(now());
        if (commit != null) {
          state = commit.state();
          later(
              () -> {
                root.onCommitted(now());
                driver.flush();
              });
        }
      }
    }

    private void later(Runnable action) {
      kernel.after(
          FRAME_MICROS,
          () -> {
            if (!closed) {
              action.run();
            }
          });
    }

    @Override
    public long nowMicros() {
      return now();
    }

    @Override
    public void wakeAt(long micros) {
      wake.setAt(micros);
    }

    @Override
    public void persist(byte[] newState) {
      state = newState;
    }

    @Override
    public void close() {
      closed = true;
      wake.cancel();
    }

    @Override
    public void open(RadioSettings settings, Listener listener) {}

    @Override
    public void configure(RadioSettings settings) {}

    @Override
    public void reset() {}
  }
}
