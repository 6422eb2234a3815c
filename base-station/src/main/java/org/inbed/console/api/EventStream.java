package org.inbed.console.api;

import static java.util.Objects.requireNonNull;
import static org.inbed.store.UserRole.VIEWER;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.inbed.console.api.Listener.Event;
import org.inbed.console.http.Api;
import org.inbed.console.http.Call;
import org.inbed.console.http.Credentials;
import org.inbed.console.http.HttpError;
import org.inbed.console.problems.Problem;
import org.inbed.station.Station;
import org.inbed.station.Subscription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends every listener the open alarms at each change, and a heartbeat each second. A heartbeat
 * first makes a round trip through the station's loop, so pages also notice when that has hung.
 */
public final class EventStream implements AutoCloseable {
  static final int MAX_LISTENERS = 300;

  private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);
  private static final long BEAT_MILLIS = 1000;

  /**
   * The alarms are repeated this often, which corrects the ages that a page has been counting on.
   */
  private static final int BEATS_PER_REPEAT = 15;

  private final Station station;
  private final Watch watch;
  private final Context loop;
  private final Executor worker;
  private final AtomicBoolean alarmsChanged = new AtomicBoolean();
  private final AtomicBoolean surveying = new AtomicBoolean();
  private final List<Subscription> subscriptions = new ArrayList<>();

  // These belong to the event loop.
  private final Map<Listener, Credentials> listeners = new LinkedHashMap<>();
  private boolean beating;
  private long beats;

  public EventStream(Station station, Watch watch, Context loop, Executor worker) {
    this.station = station;
    this.watch = watch;
    this.loop = loop;
    this.worker = worker;
  }

  public void addTo(Api api) {
    api.stream("GET events", VIEWER, this::open);
  }

  public void start() {
    subscriptions.add(station.onAlarms(alarms -> changed()));
    subscriptions.add(station.onPatients(patients -> changed()));
    loop.runOnContext(started -> loop.owner().setPeriodic(BEAT_MILLIS, timer -> beat()));
  }

  @Override
  public void close() {
    subscriptions.forEach(Subscription::close);
  }

  private void open(Call call) {
    if (listeners.size() >= MAX_LISTENERS) {
      throw new HttpError(
          503, "There are " + MAX_LISTENERS + " open pages and streams. Close one.");
    }
    HttpServerRequest request = call.context().request();
    if (request.canUpgradeToWebSocket()) {
      request
          .toWebSocket()
          .onSuccess(
              socket -> {
                socket
                    .setWriteQueueMaxSize(Listener.MAX_BACKLOG_BYTES)
                    .exceptionHandler(lost -> socket.close());
                join(new Listener.OnSocket(socket), call);
              });
    } else {
      request
          .response()
          .setChunked(true)
          .setWriteQueueMaxSize(Listener.MAX_BACKLOG_BYTES)
          .putHeader("Content-Type", "text/event-stream")
          .putHeader("X-Accel-Buffering", "no");
      join(new Listener.OnResponse(request), call);
    }
  }

  private void join(Listener listener, Call call) {
    listeners.put(listener, call.credentials());
    roundTrip()
        .onSuccess(
            alive -> {
              listener.send(Event.of("alarms", watch.alarms()));
              listener.send(heartbeat());
            });
  }

  /** A burst of changes makes one event. */
  private void changed() {
    if (!alarmsChanged.getAndSet(true)) {
      loop.runOnContext(
          now -> {
            alarmsChanged.set(false);
            broadcast(Event.of("alarms", watch.alarms()));
          });
    }
  }

  private void beat() {
    dropUnless(listener -> requireNonNull(listeners.get(listener)).caller().isPresent());
    if (beating) {
      return;
    }
    beating = true;
    roundTrip()
        .onComplete(done -> beating = false)
        .onSuccess(
            alive -> {
              if (++beats % BEATS_PER_REPEAT == 0) {
                changed();
              }
              broadcast(heartbeat());
              survey();
            });
  }

  private void survey() {
    if (surveying.getAndSet(true)) {
      return;
    }
    try {
      worker.execute(
          () -> {
            try {
              watch.refresh();
            } finally {
              surveying.set(false);
            }
          });
    } catch (RejectedExecutionException e) {
      surveying.set(false);
      LOG.debug("the console is too busy to survey the network");
    }
  }

  private Event heartbeat() {
    long problems =
        watch.survey().problems().stream()
            .filter(problem -> problem.severity() != Problem.Severity.ADVICE)
            .count();
    return Event.of("heartbeat", Map.of("problems", problems));
  }

  /** It also leaves the station's snapshots fresh. */
  private Future<Void> roundTrip() {
    return Future.fromCompletionStage(station.submit((root, now) -> {}), loop);
  }

  private void broadcast(Event event) {
    dropUnless(listener -> listener.send(event));
  }

  private void dropUnless(Predicate<Listener> stays) {
    for (Listener listener : List.copyOf(listeners.keySet())) {
      if (!stays.test(listener)) {
        listeners.remove(listener);
        listener.close();
      }
    }
  }
}
