package org.inbed.base;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.inbed.console.Console;
import org.inbed.daemon.Daemon;
import org.inbed.daemon.Logs;
import org.inbed.daemon.Service;
import org.inbed.driver.Radios;
import org.inbed.event.AlarmKind;
import org.inbed.integration.Integrations;
import org.inbed.integration.Metrics;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.State;
import org.inbed.operator.OpenAlarm;
import org.inbed.radio.Radio;
import org.inbed.root.Root;
import org.inbed.station.Station;
import org.inbed.store.Store;
import org.inbed.ward.Ward;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of a base station, started in order and closed in reverse. */
final class BaseDaemon implements Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(BaseDaemon.class);

  private final BaseSetup setup;
  private final Deque<Runnable> stops;
  private final Station station;
  private final Integrations integrations;
  private final Console console;

  private BaseDaemon(BaseSetup setup, UnaryOperator<Radio> capture, Deque<Runnable> stops) {
    this.setup = setup;
    this.stops = stops;
    BaseConfig config = setup.config();
    Store store = Store.open(config.database());
    stops.push(store::close);

    EventLoopGroup loops = Radios.newEventLoop("root");
    stops.push(() -> loops.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly(1, SECONDS));
    EventLoop loop = loops.next();
    station =
        Station.start(
            setup.ward(),
            store,
            capture.apply(Radios.create(config.radio(), Ward.BASE_ID, loop)),
            loop,
            (stored, now) -> new Root(setup.root(), stored, new SecureRandom(), now));
    stops.push(station::close);
    station.onRequest(Logs::apply);

    integrations = Integrations.start(station, setup.label(), config.mqtt(), config.hl7());
    stops.push(integrations::close);
    var metrics = new Metrics(station, setup.label(), integrations::receiversUp);
    console = Console.start(config.console(), station, metrics::text);
    stops.push(console::close);
  }

  /** If a part cannot start, those before it are closed again. */
  static BaseDaemon start(BaseSetup setup, UnaryOperator<Radio> capture) {
    setup.problems().forEach(problem -> LOG.warn("{}", problem));
    Deque<Runnable> stops = new ArrayDeque<>();
    try {
      return new BaseDaemon(setup, capture, stops);
    } catch (RuntimeException e) {
      stopAll(stops);
      throw e;
    }
  }

  String url() {
    return console.url();
  }

  Optional<String> setupLink() {
    return console.setupLink();
  }

  @Override
  public boolean responsive() {
    return station.responsive();
  }

  @Override
  public CompletableFuture<Integer> ended() {
    return station.failure().thenApply(cause -> Service.FAILED);
  }

  @Override
  public Status status() {
    NetworkView network = station.network();
    List<OpenAlarm> alarms = station.alarms();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("role", "base");
    facts.put("ward", setup.label());
    facts.put("console_url", url());
    facts.put("channel", network.channel());
    facts.put("key_epoch", network.keyEpoch());
    facts.put("open_alarms", alarms.size());
    facts.put(
        "nodes_up",
        network.nodes().stream()
            .filter(node -> node.id() != Ward.BASE_ID && node.state() == State.UP)
            .count());
    facts.put(
        "wearables_up", network.wearables().stream().filter(w -> w.state() == State.UP).count());
    facts.put("commits", station.totals().commits());
    facts.put("receivers_up", integrations.receiversUp());

    List<String> problems = new ArrayList<>(setup.problems());
    if (!responsive()) {
      problems.add("The root does not answer, so no alarm is handled. Restart the base station.");
    }
    for (OpenAlarm alarm : alarms) {
      if (alarm.kind().technical() && alarm.kind() != AlarmKind.HEART_RATE) {
        problems.add(
            "%s, device %d: %s".formatted(alarm.kind().label(), alarm.device(), alarm.detail()));
      }
    }
    return new Status(facts, problems);
  }

  @Override
  public void close() {
    stopAll(stops);
  }

  /** Whatever fails on the way, the radio must still be switched off. */
  private static void stopAll(Deque<Runnable> stops) {
    while (!stops.isEmpty()) {
      try {
        stops.pop().run();
      } catch (RuntimeException e) {
        LOG.warn("a part did not stop cleanly", e);
      }
    }
  }
}
