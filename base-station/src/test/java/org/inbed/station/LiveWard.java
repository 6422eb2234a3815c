package org.inbed.station;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.inbed.event.AlarmKind;
import org.inbed.node.NodeDriver;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.role.WearableNode;
import org.inbed.root.Root;
import org.inbed.root.RootConfig;
import org.inbed.root.WardKeys;

/** The real root, and the real wearable 42 within earshot of it, in real time. */
final class LiveWard extends StationRig implements NodeDriver.Host {
  private static final RootConfig CONFIG =
      RootConfig.of(WARD, WardKeys.generate(RootConfig.devicesOf(WARD), new Random(1)));

  /** Shared, so that no restart repeats an identity. */
  private static final Random RANDOM = new Random(2);

  private final List<Transceiver> radios = new ArrayList<>();
  private final WearableNode wearable;
  private final NodeDriver driver;

  LiveWard(Path database) {
    this(database, Duration.ZERO);
  }

  /** The base's radio has heard nothing for that long, and goes on so until it is reset. */
  LiveWard(Path database, Duration deafFor) {
    super(database);
    var radio = new Transceiver();
    radio.deaf = !deafFor.isZero();
    station =
        Station.start(
            WARD,
            store,
            radio,
            loop,
            (stored, now) -> new Root(CONFIG, stored, RANDOM, now - deafFor.toNanos() / 1000));
    wearable = new WearableNode(CONFIG.nodeConfig(42), new byte[0], RANDOM, nowMicros());
    driver = new NodeDriver(wearable, new Transceiver(), this);
    loop.execute(driver::start);
  }

  /** Returns the alarm's ID once it sounds at the base station. */
  long detect(AlarmKind kind) {
    loop.execute(
        () -> {
          wearable.raise(nowMicros(), kind);
          driver.flush();
        });
    expectAlarm(kind, "");
    return open(kind).get(0).id();
  }

  int alarmsWithoutReceipt() {
    Supplier<Integer> held = () -> wearable.status().alarmsKept();
    return CompletableFuture.supplyAsync(held, loop).join();
  }

  @Override
  public long nowMicros() {
    return RootHost.clockMicros();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A wake too many is harmless.
  public void wakeAt(long micros) {
    loop.schedule(driver::wake, micros - nowMicros(), MICROSECONDS);
  }

  private final class Transceiver implements Radio {
    private RadioSettings settings;
    private Listener listener;
    private boolean deaf;

    @Override
    public void open(RadioSettings first, Listener to) {
      settings = first;
      listener = to;
      radios.add(this);
    }

    @Override
    public void send(int destination, byte[] payload) {
      loop.execute(
          () -> {
            listener.onSendResult(SendResult.SENT);
            for (Transceiver other : List.copyOf(radios)) {
              boolean addressed =
                  destination == BROADCAST || destination == other.settings.address();
              if (!other.equals(this)
                  && addressed
                  && !other.deaf
                  && other.settings.channel() == settings.channel()) {
                other.listener.onFrame(settings.address(), destination, payload, -60);
              }
            }
          });
    }

    @Override
    public void configure(RadioSettings next) {
      settings = next;
    }

    @Override
    public void reset() {
      deaf = false;
    }

    @Override
    public void close() {
      radios.remove(this);
    }
  }
}
