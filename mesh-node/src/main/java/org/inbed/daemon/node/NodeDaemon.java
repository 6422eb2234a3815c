package org.inbed.daemon.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.EventLoopGroup;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.inbed.daemon.Daemon;
import org.inbed.daemon.Logs;
import org.inbed.driver.Radios;
import org.inbed.event.AlarmKind;
import org.inbed.input.BadInput;
import org.inbed.node.NodeConfig;
import org.inbed.radio.Radio;
import org.inbed.role.DeviceNode;
import org.inbed.role.NodeStatus;
import org.inbed.role.NurseNode;
import org.inbed.role.RelayNode;
import org.inbed.role.SensingWearable;
import org.inbed.wire.LinkReport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running relay, nurse device or wearable: its role, and everything around it. */
final class NodeDaemon implements Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(NodeDaemon.class);
  private static final int ANSWER_SECONDS = 4;

  private final NodeFile config;
  private final EventLoopGroup threads;
  private final StateFile state;
  private final Diagnosis diagnosis = new Diagnosis();
  private final DeviceNode node;
  private final NodeLoop loop;
  private final @Nullable SensorFeed sensor;
  private final @Nullable NursePage page;
  private final @Nullable Battery battery;

  /** {@code tap} may put a capture around the radio. */
  static NodeDaemon start(NodeFile config, UnaryOperator<Radio> tap) {
    Logs.apply(config.logLevel());
    NodeConfig own = config.node();
    var state = new StateFile(config.stateFolder(), new StateFormat(own.id(), own.deviceKey()));
    EventLoopGroup threads = Radios.newEventLoop("node");
    try {
      var daemon = new NodeDaemon(config, state, threads, tap);
      daemon.start();
      return daemon;
    } catch (RuntimeException e) {
      shutDown(threads, state);
      throw e;
    }
  }

  private NodeDaemon(
      NodeFile config, StateFile state, EventLoopGroup threads, UnaryOperator<Radio> tap) {
    this.config = config;
    this.state = state;
    this.threads = threads;
    node = role(config, state.load());
    Radio radio = tap.apply(Radios.create(config.radio(), config.node().id(), threads.next()));
    loop = new NodeLoop(node, radio, threads.next(), state, diagnosis);
    SensorConfig sensing = config.sensor().orElse(null);
    sensor =
        sensing == null || sensing.source().isEmpty()
            ? null
            : new SensorFeed(sensing.source().get(), sensing, (SensingWearable) node, loop);
    page =
        node instanceof NurseNode nurse
            ? new NursePage(config.page().orElseThrow(), config.node(), nurse, loop)
            : null;
    battery = config.battery().map(Battery::new).orElse(null);
  }

  private static DeviceNode role(NodeFile config, byte[] stored) {
    var random = new SecureRandom();
    long now = NodeLoop.clockMicros();
    return switch (config.role()) {
      case WEARABLE ->
          new SensingWearable(
              config.node(),
              config.sensor().orElseThrow().detectors(),
              stored,
              random,
              now,
              NodeDaemon::logDetection);
      case NURSE -> new NurseNode(config.node(), stored, random, now);
      default -> new RelayNode(config.node(), stored, random, now);
    };
  }

  private static void logDetection(AlarmKind kind, long eventId) {
    if (eventId == 0) {
      LOG.error("detected {}, but too many alarms are still waiting for a receipt", kind.label());
    } else {
      LOG.info("detected {}", kind.label());
    }
  }

  private void start() {
    if (page != null) {
      page.open();
    }
    LOG.info(
        "{} {} starts; alarms in its custody: {}",
        config.roleName(),
        config.node().id(),
        node.status().alarmsKept());
    loop.start();
    if (sensor != null) {
      sensor.start();
    } else if (config.sensor().isPresent()) {
      LOG.warn("sensor.source is not set, so this wearable detects nothing by itself");
    }
    if (battery != null) {
      battery.start(millivolts -> loop.call(now -> setBattery(millivolts)).join());
    }
  }

  private boolean setBattery(int millivolts) {
    node.setBattery(millivolts);
    return true;
  }

  @Override
  public boolean responsive() {
    return loop.responsive();
  }

  @Override
  public CompletableFuture<Integer> ended() {
    return loop.ended();
  }

  @Override
  public Status status() {
    return ask(now -> describe(now, node.status()));
  }

  private Status describe(long nowMicros, NodeStatus status) {
    List<String> problems = new ArrayList<>();
    diagnosis.problem(nowMicros, status).ifPresent(problems::add);
    state.trouble().ifPresent(problems::add);
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    facts.put("role", config.roleName());
    facts.put("id", status.id());
    facts.put("radio", diagnosis.radio());
    facts.put("channel", status.channel());
    facts.put("key_epoch", status.keyEpoch());
    facts.put("routed", status.routed());
    facts.put("parent", status.parent());
    facts.put("spare", status.spare());
    facts.put("path_etx", status.pathEtx());
    facts.put("alarms_kept", status.alarmsKept());
    facts.put("state_writes", state.writes());
    state.setAside().ifPresent(note -> facts.put("state_note", note));
    if (sensor != null) {
      sensor.problem().ifPresent(problems::add);
      facts.put("samples", sensor.samples());
      facts.put("bad_sample_lines", sensor.badLines());
    }
    if (page != null) {
      facts.put("page_url", page.url());
    }
    if (battery != null) {
      battery.problem().ifPresent(problems::add);
    }
    facts.put("neighbours", status.neighbours().stream().map(NodeDaemon::describe).toList());
    facts.put("counters", status.counters());
    Map<String, String> tables = new LinkedHashMap<>();
    status.tables().forEach(table -> tables.put(table.name(), table.size() + "/" + table.limit()));
    facts.put("tables", tables);
    return new Status(facts, problems);
  }

  private static Map<String, Integer> describe(LinkReport link) {
    Map<String, Integer> facts = new LinkedHashMap<>();
    facts.put("id", link.neighbour());
    facts.put("rssi_dbm", link.rssiDbm());
    facts.put("in_percent", link.inPercent());
    facts.put("out_percent", link.outPercent());
    facts.put("age_s", link.ageSeconds());
    return facts;
  }

  @Override
  public String inject(List<String> words) {
    String event = String.join(" ", words);
    if (!ask(Injection.parse(words, node))) {
      throw event.equalsIgnoreCase("press")
          ? BadInput.in(event, "no wearable is in contact", "Bring the device to the bedside")
          : BadInput.in(event, "too many alarms are waiting here", "Restore the node's route");
    }
    LOG.info("injected: {}", event);
    return "Injected " + event + " at " + config.roleName() + " " + config.node().id() + ".";
  }

  private <T> T ask(LongFunction<T> work) {
    return loop.call(work).orTimeout(ANSWER_SECONDS, SECONDS).join();
  }

  @Override
  public void close() {
    if (sensor != null) {
      sensor.close();
    }
    if (battery != null) {
      battery.close();
    }
    if (page != null) {
      page.close();
    }
    loop.stop();
    shutDown(threads, state);
  }

  private static void shutDown(EventLoopGroup threads, StateFile state) {
    Future<?> unused = threads.shutdownGracefully(0, 1, SECONDS);
    state.close();
  }
}
