package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ThrowingRunnable;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.store.Store;
import org.inbed.store.WallClock;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;

/** A real station on a real store. */
public abstract class StationRig implements AutoCloseable {
  public static final String WARD_YAML =
      """
      version: 1
      name: Test ward
      rooms:
        - {name: "A|B & C", outline: [[0, 0], [9, 0], [9, 5], [0, 5]], beds: [[2, 1], [6, 1]]}
      rules: {escalate_after: 3s}
      base: {at: [1, 4]}
      relays: [{id: 1, at: [8, 4]}]
      wearables: [{id: 42, at: [2, 1]}, {id: 43, at: [6, 1]}]
      """;
  static final Ward WARD = WardFile.parse("test", WARD_YAML);

  public final WallClock clock = new WallClock();
  public final Store store;
  public Station station;
  final EventLoop loop = new DefaultEventLoop();

  StationRig(Path database) {
    store = Store.open(database, clock);
  }

  public static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(assertion);
  }

  public void end(long alarmId, String reason) {
    station.submit((root, now) -> root.end(now, alarmId, "Ada", reason)).join();
  }

  public List<OpenAlarm> open(AlarmKind kind) {
    return station.alarms().stream().filter(alarm -> alarm.kind() == kind).toList();
  }

  public void expectAlarm(AlarmKind kind, String words) {
    eventually(() -> assertThat(open(kind)).anyMatch(alarm -> alarm.detail().contains(words)));
  }

  public List<LoggedEvent> log(LogQuery query) {
    return store.log().page(query.after(0), 1000);
  }

  @Override
  public void close() {
    station.close();
    store.close();
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
  }
}
