package org.inbed.daemon.node;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.LongFunction;
import org.inbed.daemon.Logs;
import org.inbed.daemon.Service;
import org.inbed.node.HostRequest;
import org.inbed.node.Node;
import org.inbed.node.NodeDriver;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.inbed.role.DeviceNode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A role on its event loop. Only {@link #call} and the methods above it are for other threads. */
final class NodeLoop implements NodeDriver.Host, Radio.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(NodeLoop.class);
  private static final long EPOCH_NANOS = System.nanoTime();
  private static final int TICK_SECONDS = 2;
  private static final long HUNG_MICROS = SECONDS.toMicros(3 * TICK_SECONDS);
  private static final int STOP_SECONDS = 6;

  private final DeviceNode node;
  private final Radio radio;
  private final ScheduledExecutorService loop;
  private final StateFile state;
  private final Diagnosis diagnosis;
  private final NodeDriver driver;
  private final CompletableFuture<Integer> ended = new CompletableFuture<>();
  private @Nullable Future<?> wake;
  private @Nullable Future<?> ticks;

  /** Timers wait for this, or the role would back off from a radio that is only starting. */
  private boolean radioHasAnswered;

  private volatile boolean stopped;
  private volatile long tickedMicros = clockMicros();

  NodeLoop(
      DeviceNode node,
      Radio radio,
      ScheduledExecutorService loop,
      StateFile state,
      Diagnosis diagnosis) {
    this.node = node;
    this.radio = radio;
    this.loop = loop;
    this.state = state;
    this.diagnosis = diagnosis;
    this.driver = new NodeDriver(node, radio, this);
  }

  /** Monotonic: a Pi's wall clock steps when it finds the network. */
  static long clockMicros() {
    return (System.nanoTime() - EPOCH_NANOS) / 1000;
  }

  void start() {
    loop.execute(
        () ->
            step(
                () -> {
                  driver.start(this);
                  ticks =
                      loop.scheduleWithFixedDelay(() -> step(this::tick), 0, TICK_SECONDS, SECONDS);
                }));
  }

  CompletableFuture<Integer> ended() {
    return ended;
  }

  boolean responsive() {
    return !stopped && clockMicros() - tickedMicros < HUNG_MICROS;
  }

  /** Switches the radio off, and hands over the last state unless the role has failed. */
  void stop() {
    Runnable last =
        () -> {
          step(() -> state.save(node.finalState(clockMicros())));
          halt();
        };
    if (!CompletableFuture.runAsync(last, loop)
        .thenApply(unused -> true)
        .completeOnTimeout(false, STOP_SECONDS, SECONDS)
        .join()) {
      LOG.error("the event loop hangs, so the radio may still be on");
    }
  }

  /** Runs {@code work} with the time, and then whatever the role wants done. */
  <T> CompletableFuture<T> call(LongFunction<T> work) {
    var result = new CompletableFuture<T>();
    loop.execute(
        () -> {
          step(
              () -> {
                T value = work.apply(clockMicros());
                driver.flush();
                result.complete(value);
              });
          if (!result.isDone()) {
            result.cancel(false);
          }
        });
    return result;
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
    if (micros != Node.NEVER && radioHasAnswered) {
      wake = loop.schedule(() -> step(driver::wake), micros - clockMicros(), MICROSECONDS);
    }
  }

  @Override
  public void persist(byte[] bytes) {
    state.save(bytes);
  }

  @Override
  public void perform(HostRequest request) {
    switch (request) {
      case RESTART -> {
        LOG.info("restarting, as the base station ordered");
        ended.complete(Service.RESTART);
      }
      case RESET_RADIO -> LOG.debug("resetting the radio, which has heard nothing for a while");
      default -> Logs.apply(request);
    }
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    if (LOG.isDebugEnabled()) {
      LOG.debug("{} bytes from {} at {} dBm", payload.length, source, rssiDbm);
    }
    diagnosis.onFrame();
    step(() -> driver.onFrame(source, destination, payload, rssiDbm));
  }

  @Override
  public void onSendResult(SendResult result) {
    LOG.debug("send: {}", result);
    step(() -> driver.onSendResult(result));
  }

  @Override
  public void onUp(String description) {
    diagnosis.onRadioUp(clockMicros(), description);
    step(() -> driver.onUp(description));
    startTimers();
  }

  @Override
  public void onDown(String cause) {
    diagnosis.onRadioDown(cause);
    step(() -> driver.onDown(cause));
    startTimers();
  }

  private void startTimers() {
    if (!radioHasAnswered) {
      radioHasAnswered = true;
      step(driver::wake);
    }
  }

  private void tick() {
    diagnosis.review(clockMicros(), node.status());
    tickedMicros = clockMicros();
  }

  /** An event loop would log an exception and go on, with a role whose state nobody knows. */
  private void step(Runnable work) {
    if (stopped) {
      return;
    }
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      LOG.error("the node failed, and stops so that it can be started again", e);
      ended.complete(Service.FAILED);
      halt();
    }
  }

  private void halt() {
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
