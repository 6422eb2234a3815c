package org.inbed.driver.serial;

import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.inbed.driver.serial.RadioFault.Kind;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The driver's thread: it opens the port, sets the dongle up, serves orders, and starts over. */
final class Supervisor implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final long FIRST_RETRY_MILLIS = 50;
  private static final long LAST_RETRY_MILLIS = 2000;

  /** An XBee that loses API mode says nothing; only a question reveals it. */
  private static final long PING_MILLIS = 5000;

  private static final long REPLUG_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int MAX_RESTARTS_IN_SET_UP = 5;

  /**
   * Some dongles leave the bus when reset, so a reset after a port's own faults would never end.
   */
  private static final Set<Kind> CURED_BY_RESET =
      Set.of(Kind.TIMED_OUT, Kind.SILENT, Kind.BLOCKED, Kind.DRIVER_ERROR);

  private final SerialSettings serial;
  private final Dongle.Factory factory;
  private final Orders orders;
  private final Callbacks callbacks;
  private volatile boolean stopping;
  private volatile @Nullable SerialLine openLine;
  private volatile RadioSettings tuned;
  private long retryMillis = FIRST_RETRY_MILLIS;
  private long excusedUntilNanos = System.nanoTime();
  private boolean resetDue = true;
  private int restartsInSetUp;

  Supervisor(SerialSettings serial, Dongle.Factory factory, Orders orders, Callbacks callbacks) {
    this.serial = serial;
    this.factory = factory;
    this.orders = orders;
    this.callbacks = callbacks;
    this.tuned = orders.settings();
  }

  @Override
  public void run() {
    try {
      while (!stopping) {
        try {
          session();
        } catch (RadioFault fault) {
          report(fault);
        } catch (RuntimeException e) {
          LOG.error("The radio driver failed", e);
          report(new RadioFault(Kind.DRIVER_ERROR, "The driver of " + serial + " failed: " + e));
        }
        Thread.sleep(retryMillis);
        retryMillis = Math.min(LAST_RETRY_MILLIS, 2 * retryMillis);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Call before interrupting the thread. */
  void stop() {
    stopping = true;
  }

  /** Frees a thread that is stuck in a write. */
  void closePort() {
    SerialLine line = openLine;
    if (line != null) {
      line.close();
    }
  }

  /** One opening of the port. It returns when the host asks for a reset. */
  private void session() throws RadioFault, InterruptedException {
    try (var line = new SerialLine(serial, orders::wake)) {
      openLine = line;
      Dongle dongle = factory.attach(line, this::received);
      boolean reset = orders.takeReset() || resetDue;
      resetDue = false;
      String identity = dongle.connect(reset);
      try {
        serveAcrossRestarts(line, dongle, identity);
      } catch (RadioFault fault) {
        if (fault.kind() == Kind.REFUSED) {
          switchOff(dongle);
        }
        throw fault;
      } catch (InterruptedException closed) {
        switchOff(dongle);
        throw closed;
      } finally {
        if (dongle.noiseBytes() > 0) {
          LOG.info("Dropped {} bytes of noise from {}", dongle.noiseBytes(), serial.port());
        }
      }
    }
  }

  private void serveAcrossRestarts(SerialLine line, Dongle dongle, String identity)
      throws RadioFault, InterruptedException {
    restartsInSetUp = 0;
    while (true) {
      try {
        switchOn(dongle, identity);
        serve(line, dongle);
        resetDue = true;
        refuseSends();
        return;
      } catch (RadioFault fault) {
        if (fault.kind() != Kind.RESTARTED || ++restartsInSetUp > MAX_RESTARTS_IN_SET_UP) {
          resetDue |= fault.kind() == Kind.RESTARTED;
          throw fault;
        }
        report(fault);
      }
    }
  }

  private void switchOn(Dongle dongle, String identity) throws RadioFault, InterruptedException {
    tuned = orders.settings();
    dongle.switchOn(tuned);
    restartsInSetUp = 0;
    retryMillis = FIRST_RETRY_MILLIS;
    excusedUntilNanos = System.nanoTime();
    orders.acceptSends();
    callbacks.up(identity + " on " + serial + ", channel " + tuned.channel());
  }

  private void serve(SerialLine line, Dongle dongle) throws RadioFault, InterruptedException {
    while (!orders.takeReset()) {
      line.check();
      // Read in this order, so that settings given after a send cannot overtake it.
      RadioSettings latest = orders.settings();
      Orders.Send send = orders.send();
      RadioSettings wanted = send == null ? latest : send.settings;
      if (!wanted.equals(tuned)) {
        dongle.retune(tuned, wanted);
        tuned = wanted;
      }
      if (send != null) {
        SendResult result = dongle.transmit(tuned, send.destination, send.payload);
        orders.finishSend();
        callbacks.result(result);
      } else if (!orders.awaitNews(PING_MILLIS)) {
        dongle.ping();
      }
    }
  }

  private void received(int source, boolean broadcast, byte[] payload, int rssiDbm) {
    callbacks.frame(source, broadcast ? Radio.BROADCAST : tuned.address(), payload, rssiDbm);
  }

  private void report(RadioFault fault) {
    long now = System.nanoTime();
    resetDue |= CURED_BY_RESET.contains(fault.kind());
    if (fault.kind() == Kind.REPLUGGING) {
      excusedUntilNanos = now + REPLUG_NANOS;
    } else if (fault.kind() != Kind.GONE || now - excusedUntilNanos >= 0) {
      callbacks.down(fault);
    }
    refuseSends();
  }

  private void refuseSends() {
    if (orders.refuseSends()) {
      callbacks.result(SendResult.RADIO_FAULT);
    }
  }

  private void switchOff(Dongle dongle) throws InterruptedException {
    try {
      dongle.switchOff();
    } catch (RadioFault fault) {
      LOG.warn("The radio may still be on: {}", fault.text());
    }
  }
}
