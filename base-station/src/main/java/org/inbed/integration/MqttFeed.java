package org.inbed.integration;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.station.Station;
import org.inbed.station.Totals;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.store.StoreFault;
import org.jspecify.annotations.Nullable;

/** The ward on a broker. Nothing is queued: state is sent as it is now, and events from the log. */
final class MqttFeed implements Receiver {
  private static final Duration REFRESH = Duration.ofSeconds(30);
  private static final int EVENTS_PER_PAGE = 50;
  private static final String ONLINE = "online";
  private static final String OFFLINE = "offline";

  private final Station station;
  private final MqttConfig config;
  private final Vertx vertx;
  private final String topics;
  private final MqttPayloads payloads;

  private @Nullable MqttConnection connection;
  private String statusSent = "";
  private List<List<Object>> alarmsSent = List.of();
  private long refreshAtNanos;
  private long lastSeqSent;

  MqttFeed(Station station, String ward, MqttConfig config, Vertx vertx) {
    this.station = station;
    this.config = config;
    this.vertx = vertx;
    topics = config.prefix() + "/" + ward + "/";
    payloads = new MqttPayloads(station, ward);
  }

  @Override
  public void catchUp() throws IOException, InterruptedException {
    try {
      MqttConnection broker = connected();
      do {
        sendState(broker); // Between pages too, so that a backlog never holds up an alarm.
      } while (sendEvents(broker) == EVENTS_PER_PAGE);
    } catch (IOException | RuntimeException e) {
      drop();
      throw e;
    }
  }

  @Override
  public void close() throws IOException, InterruptedException {
    if (connection != null) {
      connection.publish(topics + "status", OFFLINE, true);
      drop();
    }
  }

  private MqttConnection connected() throws IOException, InterruptedException {
    if (connection == null) {
      String clientId = topics.replace('/', '-') + "base";
      connection = new MqttConnection(vertx, config, clientId, topics + "status", OFFLINE);
      connection.connect();
      statusSent = "";
      refreshAtNanos = System.nanoTime();
    } else if (connection.lost()) {
      throw new IOException("it closed the connection");
    }
    return connection;
  }

  private void sendState(MqttConnection broker) throws IOException, InterruptedException {
    boolean refresh = System.nanoTime() - refreshAtNanos >= 0;
    List<OpenAlarm> alarms = station.alarms();
    List<List<Object>> gist = alarms.stream().map(MqttFeed::gist).toList();
    if (refresh || !gist.equals(alarmsSent)) {
      broker.publish(topics + "alarms", payloads.alarms(alarms), true);
      alarmsSent = gist;
    }
    if (refresh) {
      broker.publish(topics + "network", payloads.network(), true);
      refreshAtNanos = System.nanoTime() + REFRESH.toNanos();
    }
    // Last, so that whoever sees "online" has the present state. A hung root is as bad as none.
    String status = station.responsive() ? ONLINE : OFFLINE;
    if (!status.equals(statusSent)) {
      broker.publish(topics + "status", status, true);
      statusSent = status;
    }
  }

  /** Returns how many log entries it went through. */
  private int sendEvents(MqttConnection broker) throws IOException, InterruptedException {
    List<LoggedEvent> page = unsent();
    for (LoggedEvent logged : page) {
      AlarmKind kind = logged.entry().alarm();
      if (kind != null) {
        broker.publish(topics + "events", payloads.event(logged, kind), false);
      }
      lastSeqSent = logged.seq();
    }
    return page.size();
  }

  private List<LoggedEvent> unsent() {
    Totals written = station.totals();
    long after = Math.max(lastSeqSent, written.firstSeq() - 1);
    try {
      return after >= written.lastSeq()
          ? List.of()
          : station.store().log().page(LogQuery.ALL.after(after), EVENTS_PER_PAGE);
    } catch (StoreFault hasItsOwnAlarm) {
      return List.of();
    }
  }

  /** All that can change in an alarm, but for the passing of time. */
  private static List<Object> gist(OpenAlarm alarm) {
    return List.of(
        alarm.id(),
        alarm.priority(),
        alarm.escalated(),
        alarm.count(),
        alarm.onMyWay() != null,
        alarm.mutedForMillis() > 0,
        alarm.cutOff());
  }

  private void drop() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
