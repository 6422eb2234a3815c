package org.inbed.driver.serial;

import io.netty.channel.EventLoop;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries news from a driver's threads to its listener, on the listener's event loop. */
final class Callbacks {
  private static final Logger LOG = LoggerFactory.getLogger(Callbacks.class);

  /** Beyond this the newest frame is dropped; its sender repeats whatever matters. */
  private static final int MAX_WAITING_FRAMES = 256;

  /** About as long as a real failure takes, so that a host which retries at once cannot spin. */
  private static final long REFUSAL_MILLIS = 20;

  private final EventLoop loop;
  private final Radio.Listener listener;
  private final AtomicInteger waitingFrames = new AtomicInteger();
  private final AtomicLong droppedFrames = new AtomicLong();
  private final Set<RadioFault.Kind> reported = EnumSet.noneOf(RadioFault.Kind.class);
  private volatile boolean stopped;
  private boolean sending;

  Callbacks(EventLoop loop, Radio.Listener listener) {
    this.loop = loop;
    this.listener = listener;
  }

  void frame(int source, int destination, byte[] payload, int rssiDbm) {
    if (waitingFrames.get() >= MAX_WAITING_FRAMES) {
      droppedFrames.incrementAndGet();
      return;
    }
    waitingFrames.incrementAndGet();
    post(
        () -> {
          if (waitingFrames.decrementAndGet() == 0 && droppedFrames.get() > 0) {
            LOG.warn("Dropped {} frames while the host was busy", droppedFrames.getAndSet(0));
          }
          listener.onFrame(source, destination, payload, rssiDbm);
        });
  }

  /** On the event loop: a send begins. */
  void expectResult() {
    if (sending) {
      throw new IllegalStateException("a send is already in flight");
    }
    sending = true;
  }

  void result(SendResult result) {
    post(
        () -> {
          sending = false;
          listener.onSendResult(result);
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task only posts another.
  void refuseSend() {
    loop.schedule(() -> result(SendResult.RADIO_FAULT), REFUSAL_MILLIS, TimeUnit.MILLISECONDS);
  }

  void up(String description) {
    post(
        () -> {
          reported.clear();
          listener.onUp(description);
        });
  }

  void down(RadioFault fault) {
    post(
        () -> {
          if (reported.add(fault.kind())) {
            listener.onDown(fault.text());
          }
        });
  }

  void stop() {
    stopped = true;
  }

  private void post(Runnable callback) {
    try {
      loop.execute(
          () -> {
            if (!stopped) {
              callback.run();
            }
          });
    } catch (RejectedExecutionException loopEnded) {
      stop();
    }
  }
}
