package org.inbed.driver.serial;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.channel.EventLoop;
import java.time.Duration;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.jspecify.annotations.Nullable;

/**
 * A dongle on a serial port. All calls and callbacks belong to one event loop, which never touches
 * the port. Only {@link #close} blocks, until the dongle confirms or for 3 s at most, and any
 * thread may call it.
 */
public final class SerialRadio implements Radio {
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(2);

  private record Running(
      Orders orders, Callbacks callbacks, Supervisor supervisor, Thread thread) {}

  private final SerialSettings serial;
  private final Dongle.Factory factory;
  private final EventLoop loop;
  private volatile @Nullable Running running;

  public SerialRadio(SerialSettings serial, Dongle.Factory factory, EventLoop loop) {
    this.serial = serial;
    this.factory = factory;
    this.loop = loop;
  }

  @Override
  public void open(RadioSettings settings, Listener listener) {
    checkState(running == null, "the radio is already open");
    var orders = new Orders(settings);
    var callbacks = new Callbacks(loop, listener);
    var supervisor = new Supervisor(serial, factory, orders, callbacks);
    var thread = new Thread(supervisor, "radio-driver");
    thread.setDaemon(true);
    running = new Running(orders, callbacks, supervisor, thread);
    thread.start();
  }

  @Override
  public void send(int destination, byte[] payload) {
    checkArgument(payload.length <= MAX_PAYLOAD_BYTES, "payload of %s bytes", payload.length);
    Running now = running;
    if (now != null) {
      now.callbacks.expectResult();
      if (!now.orders.offer(destination, payload)) {
        now.callbacks.refuseSend();
      }
    }
  }

  @Override
  public void configure(RadioSettings settings) {
    Running now = running;
    if (now != null) {
      now.orders.configure(settings);
    }
  }

  @Override
  public void reset() {
    Running now = running;
    if (now != null) {
      now.orders.requestReset();
    }
  }

  @Override
  public synchronized void close() {
    Running last = running;
    running = null;
    if (last != null) {
      last.callbacks.stop();
      last.supervisor.stop();
      last.thread.interrupt();
      Uninterruptibles.joinUninterruptibly(last.thread, CLOSE_LIMIT);
      last.supervisor.closePort();
    }
  }
}
