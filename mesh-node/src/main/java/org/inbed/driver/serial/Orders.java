package org.inbed.driver.serial;

import java.util.concurrent.TimeUnit;
import org.inbed.radio.RadioSettings;
import org.jspecify.annotations.Nullable;

/** What the host wants of the driver's thread. It holds one send and the latest settings. */
final class Orders {
  /** A send, with the settings that were in force when it was ordered. */
  static final class Send {
    final RadioSettings settings;
    final int destination;
    final byte[] payload;

    private Send(RadioSettings settings, int destination, byte[] payload) {
      this.settings = settings;
      this.destination = destination;
      this.payload = payload;
    }
  }

  private RadioSettings settings;
  private @Nullable Send send;
  private boolean accepting;
  private boolean reset;
  private boolean news;

  Orders(RadioSettings settings) {
    this.settings = settings;
  }

  synchronized RadioSettings settings() {
    return settings;
  }

  synchronized void configure(RadioSettings wanted) {
    settings = wanted;
    wake();
  }

  /** False while the radio is down. */
  synchronized boolean offer(int destination, byte[] payload) {
    if (accepting) {
      send = new Send(settings, destination, payload.clone());
      wake();
    }
    return accepting;
  }

  /** The send stays on order until {@link #finishSend}. */
  synchronized @Nullable Send send() {
    return send;
  }

  synchronized void finishSend() {
    send = null;
  }

  synchronized void acceptSends() {
    accepting = true;
  }

  /** Returns whether a send was left without its result. */
  synchronized boolean refuseSends() {
    boolean unfinished = send != null;
    accepting = false;
    send = null;
    return unfinished;
  }

  synchronized void requestReset() {
    reset = true;
    wake();
  }

  synchronized boolean takeReset() {
    boolean wanted = reset;
    reset = false;
    return wanted;
  }

  synchronized void wake() {
    news = true;
    notifyAll();
  }

  /** Sleeps until woken, or returns false after {@code millis}. */
  synchronized boolean awaitNews(long millis) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (!news) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    news = false;
    return true;
  }
}
