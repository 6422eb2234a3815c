package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ThrowingRunnable;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.store.Store;
import org.inbed.store.WallClock;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;

/** A real station and store around a {@link FakeRoot}, with itself as the radio. */
public final class Rig implements AutoCloseable {
  public static final String WARD_YAML =
      """
      version: 1
      name: Test ward
      rooms:
        - {name: "A|B & C", outline: [[0, 0], [9, 0], [9, 5], [0, 5]], beds: [[2, 1], [6, 1]]}
      base: {at: [1, 4]}
      relays: [{id: 1, at: [8, 4]}]
      wearables: [{id: 42, at: [2, 1]}, {id: 43, at: [6, 1]}]
      """;
  private static final Ward WARD = WardFile.parse("test", WARD_YAML);

  public final WallClock clock = new WallClock();
  public final List<Long> receipts = new CopyOnWriteArrayList<>();
  public final Store store;
  public final Station station;
  final EventLoop loop = new DefaultEventLoop();
  volatile FakeRoot root;
  volatile boolean radioOn;
  private volatile Radio.Listener listener;

  public Rig(Path database) {
    store = Store.open(database, clock);
    station =
        Station.start(WARD, store, new Ether(), loop, (stored, now) -> root = new FakeRoot(stored));
  }

  public static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(assertion);
  }

  /** Returns the new alarm's ID, once the loop has handled the frame. */
  public long hear(int wearable, AlarmKind kind) {
    hear(wearable, new byte[] {(byte) kind.code()});
    return open(kind).stream().mapToLong(OpenAlarm::id).max().orElseThrow();
  }

  void hear(int source, byte[] frame) {
    CompletableFuture.runAsync(() -> listener.onFrame(source, 0, frame, -60), loop).join();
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

  private final class Ether implements Radio {
    @Override
    public void open(RadioSettings settings, Listener to) {
      listener = to;
      radioOn = true;
    }

    @Override
    public void send(int destination, byte[] payload) {
      receipts.add(ByteBuffer.wrap(payload).getLong());
      loop.execute(() -> listener.onSendResult(SendResult.SENT));
    }

    @Override
    public void configure(RadioSettings settings) {}

    @Override
    public void reset() {}

    @Override
    public void close() {
      radioOn = false;
    }
  }
}
