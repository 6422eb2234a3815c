package org.inbed.station;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import org.inbed.node.HostRequest;
import org.inbed.node.Node;
import org.inbed.node.NodeDriver;
import org.inbed.operator.NetworkView;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.operator.Refused;
import org.inbed.operator.RootNode;
import org.inbed.operator.Stored;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The root on its event loop. Its clock is the monotonic one, which no wall-clock step touches. */
final class RootHost implements NodeDriver.Host, Radio.Listener {
  static final int MAX_WAITING_ACTIONS = 256;

  private static final Logger LOG = LoggerFactory.getLogger(RootHost.class);
  private static final long EPOCH_NANOS = System.nanoTime();
  private static final long HUNG_MICROS = 4_000_000;
  private static final int STOP_SECONDS = 5;

  private final RootNode root;
  private final Radio radio;
  private final ScheduledExecutorService loop;
  private final NodeDriver driver;
  private final Committer committer;
  private final Semaphore actionSlots = new Semaphore(MAX_WAITING_ACTIONS);
  private final Topic<List<OpenAlarm>> alarmChanges = new Topic<>();
  private final Topic<HostRequest> requests = new Topic<>();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  private @Nullable Future<?> wake;
  private @Nullable Future<?> ticks;
  private long shownRevision;
  private volatile boolean stopped;
  private volatile long tickedMicros;
  private volatile List<OpenAlarm> alarms;
  private volatile NetworkView network;
  private volatile Policy policy;

  private RootHost(RootNode root, Radio radio, ScheduledExecutorService loop, Journal journal) {
    this.root = root;
    this.radio = radio;
    this.loop = loop;
    tickedMicros = clockMicros();
    shownRevision = root.alarmRevision();
    alarms = root.alarms(tickedMicros);
    network = root.network(tickedMicros);
    policy = root.policy();
    committer = new Committer(root, journal, this::onLoop);
    driver = new NodeDriver(root, radio, this);
  }

  static RootHost start(
      Stored stored,
      Station.RootFactory factory,
      Radio radio,
      ScheduledExecutorService loop,
      Journal journal) {
    try {
      return CompletableFuture.supplyAsync(
              () -> {
                var host =
                    new RootHost(factory.create(stored, clockMicros()), radio, loop, journal);
                host.driver.start(host);
                host.ticks =
                    loop.scheduleWithFixedDelay(() -> host.step(host::tick), 1, 1, SECONDS);
                return host;
              },
              loop)
          .join();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(e.getCause() == null ? e : e.getCause());
      throw e;
    }
  }

  static long clockMicros() {
    return (System.nanoTime() - EPOCH_NANOS) / 1000;
  }

  List<OpenAlarm> alarms() {
    return alarms;
  }

  NetworkView network() {
    return network;
  }

  Policy policy() {
    return policy;
  }

  Topic<List<OpenAlarm>> alarmChanges() {
    return alarmChanges;
  }

  Topic<HostRequest> requests() {
    return requests;
  }

  CompletableFuture<Throwable> failure() {
    return failure;
  }

  boolean commitsTroubled() {
    return committer.troubled();
  }

  boolean responsive() {
    return !stopped && clockMicros() - tickedMicros < HUNG_MICROS;
  }

  CompletableFuture<Void> submit(Station.Action action) {
    var done = new CompletableFuture<Void>();
    if (!actionSlots.tryAcquire()) {
      done.completeExceptionally(new Station.Busy("The base station is busy. Try again."));
      return done;
    }
    Runnable task =
        () -> {
          actionSlots.release();
          step(() -> act(action, done));
          done.completeExceptionally(new Station.Busy("The base station has stopped."));
        };
    try {
      loop.execute(task);
    } catch (RejectedExecutionException e) {
      stopped = true;
      task.run();
    }
    return done;
  }

  void close() {
    try {
      CompletableFuture.runAsync(this::stop, loop).orTimeout(STOP_SECONDS, SECONDS).join();
      committer.finish(loop, !failure.isDone());
    } catch (CompletionException | RejectedExecutionException e) {
      LOG.warn("the base station did not stop cleanly: {}", e.toString());
    } finally {
      committer.close();
    }
  }

  @Override
  public long nowMicros() {
    return clockMicros();
  }

  @Override
  public void wakeAt(long micros) {
    if (wake != null) {
      wake.cancel(false);
    }
    if (micros != Node.NEVER) {
      wake = loop.schedule(() -> step(driver::wake), micros - clockMicros(), MICROSECONDS);
    }
  }

  @Override
  public void perform(HostRequest request) {
    requests.publish(request);
  }

  @Override
  public void afterStep() {
    committer.poll();
    if (root.alarmRevision() != shownRevision) {
      shownRevision = root.alarmRevision();
      alarms = root.alarms(clockMicros());
      alarmChanges.publish(alarms);
    }
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    step(() -> driver.onFrame(source, destination, payload, rssiDbm));
  }

  @Override
  public void onSendResult(SendResult result) {
    step(() -> driver.onSendResult(result));
  }

  @Override
  public void onUp(String description) {
    LOG.info("radio up: {}", description);
    step(() -> driver.onUp(description));
  }

  @Override
  public void onDown(String cause) {
    LOG.warn("radio down: {}", cause);
    step(() -> driver.onDown(cause));
  }

  private void act(Station.Action action, CompletableFuture<Void> done) {
    try {
      action.apply(root, clockMicros());
    } catch (RuntimeException e) {
      if (!(e instanceof Refused)) {
        LOG.error("a request to the root failed", e);
      }
      done.completeExceptionally(e);
    }
    driver.flush();
    takeSnapshots();
    done.complete(null);
  }

  private void tick() {
    committer.watch();
    driver.flush();
    takeSnapshots();
    tickedMicros = clockMicros();
  }

  private void takeSnapshots() {
    long now = clockMicros();
    alarms = root.alarms(now);
    network = root.network(now);
    policy = root.policy();
  }

  /** Runs {@code work} on the loop, and then whatever the root wants done. */
  private void onLoop(Runnable work) {
    loop.execute(
        () -> {
          guard(work);
          step(driver::flush);
        });
  }

  private void step(Runnable work) {
    if (!stopped) {
      guard(work);
    }
  }

  /** An event loop would log the exception and go on, with a root whose state nobody knows. */
  private void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      LOG.error("the root failed", e);
      stop();
      failure.complete(e);
    }
  }

  private void stop() {
    if (!stopped) {
      stopped = true;
      wakeAt(Node.NEVER);
      if (ticks != null) {
        ticks.cancel(false);
      }
      radio.close();
    }
  }
}
