package org.inbed.sim.air;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A simulated radio behind its serial line. {@link #close} and {@link #open} are its node's power
 * switch, and may alternate. Payloads are shared, not copied, so nobody may change one.
 */
public final class Dongle implements Radio {
  /** Received frames that would overfill this wait for the line are lost, though acknowledged. */
  private static final int BUFFER_BYTES = 1024;

  private static final long RESET_MICROS = 100_000;
  private static final byte[] NOTHING = {};

  private record Message(long dueMicros, int bytes, Consumer<Listener> delivery) {}

  private final int id;
  private final Air air;
  private final Kernel kernel;
  private final SerialLine line;
  private final Mac mac;
  private final Timer downLine;
  private final Timer upLine;
  private final Timer boot;
  private final ArrayDeque<Message> toHost = new ArrayDeque<>();
  private int bufferedBytes;
  private long overflows;
  private int resets;

  private @Nullable Listener host;
  private @Nullable RadioSettings settings;
  private boolean plugged = true;
  private boolean hung;

  /** From the host's call until the host has the result. */
  private boolean inFlight;

  /** From the host's call until the result is on its way up. */
  private boolean sending;

  private int source;
  private int destination;
  private byte[] payload = NOTHING;

  Dongle(int id, Air air, SerialLine line) {
    this.id = id;
    this.air = air;
    this.kernel = air.kernel();
    this.line = line;
    this.mac = air.mac(id, MacSettings.STANDARD, new FromMac());
    this.downLine = kernel.timer(() -> mac.sendAs(source, destination, payload));
    this.upLine = kernel.timer(this::deliver);
    this.boot = kernel.timer(this::start);
  }

  @Override
  public void open(RadioSettings settings, Listener listener) {
    close();
    this.settings = settings;
    host = listener;
    if (plugged) {
      start();
    } else {
      reportUnplugged();
    }
  }

  @Override
  public void send(int destination, byte[] payload) {
    sendAs(settings == null ? 0 : settings.address(), destination, payload);
  }

  /** Sends under any source address, as an intruder's radio can. */
  public void sendAs(int source, int destination, byte[] payload) {
    checkState(host != null && !inFlight, "radio %s is closed or already sending", id);
    checkArgument(payload.length <= MAX_PAYLOAD_BYTES, "payload of %s bytes", payload.length);
    inFlight = true;
    sending = true;
    this.source = source;
    this.destination = destination;
    this.payload = payload;
    if (mac.phy.powered) {
      downLine.setAfter(line.micros(line.sendBytes() + payload.length));
    } else {
      report(SendResult.RADIO_FAULT);
    }
  }

  @Override
  public void configure(RadioSettings settings) {
    this.settings = settings;
    if (!sending && mac.phy.powered) {
      mac.start(settings);
    }
  }

  @Override
  public void reset() {
    resets++;
    if (host != null && plugged) {
      stop();
      boot.setAfter(RESET_MICROS);
    }
  }

  @Override
  public void close() {
    sending = false;
    stop();
    host = null;
    inFlight = false;
    hung = false;
    toHost.clear();
    bufferedBytes = 0;
    upLine.cancel();
  }

  /** Whether the receiver stays on between sends. It does until told otherwise. */
  public void setListening(boolean on) {
    mac.setListening(on);
  }

  /** Pulls the dongle out of a running host, or puts it back. */
  public void setPlugged(boolean in) {
    if (in == plugged) {
      return;
    }
    plugged = in;
    if (host == null) {
      return;
    }
    if (in) {
      boot.setAfter(RESET_MICROS);
    } else {
      stop();
      reportUnplugged();
    }
  }

  /**
   * A hung host gets no callback while its radio goes on acknowledging. Afterwards it gets the
   * stale frames that the buffer could hold, and its send's result.
   */
  public void setHostHung(boolean on) {
    hung = on;
    awaitNextMessage();
  }

  /** A deaf radio receives nothing, ACKs included, and a reset does not cure it. */
  public void setDeaf(boolean on) {
    mac.phy.receiver.deaf = on;
  }

  /** A mute radio believes that it transmits. */
  public void setMute(boolean on) {
    mac.phy.mute = on;
  }

  public Mac.Usage usage() {
    return mac.usage();
  }

  /** Frames lost because the line to the host could not keep up. */
  public long overflows() {
    return overflows;
  }

  public int resets() {
    return resets;
  }

  private void start() {
    if (settings != null) {
      mac.start(settings);
      queue(0, listener -> listener.onUp("simulated radio"));
    }
  }

  private void stop() {
    mac.stop();
    boot.cancel();
    downLine.cancel();
    if (sending) {
      report(SendResult.RADIO_FAULT);
    }
  }

  private void reportUnplugged() {
    queue(0, listener -> listener.onDown("the simulated radio is unplugged. Plug it in"));
  }

  private void report(SendResult result) {
    sending = false;
    queue(
        line.resultBytes(),
        listener -> {
          inFlight = false;
          listener.onSendResult(result);
        });
  }

  private void queue(int bytes, Consumer<Listener> delivery) {
    long now = kernel.nowMicros();
    long lineFree = toHost.isEmpty() ? now : Math.max(now, toHost.getLast().dueMicros());
    toHost.add(new Message(lineFree + line.micros(bytes), bytes, delivery));
    bufferedBytes += bytes;
    if (toHost.size() == 1) {
      awaitNextMessage();
    }
  }

  private void awaitNextMessage() {
    upLine.setAt(hung || toHost.isEmpty() ? Kernel.NEVER : toHost.getFirst().dueMicros());
  }

  private void deliver() {
    Message message = toHost.remove();
    bufferedBytes -= message.bytes();
    awaitNextMessage();
    if (host != null) {
      message.delivery().accept(host);
    }
  }

  private final class FromMac implements Mac.Listener {
    @Override
    public void onFrame(AirFrame frame, int rssiDbm) {
      byte[] received = air.tamperer().payloadFor(frame, id);
      if (received == null) {
        return;
      }
      int bytes = line.receiveBytes() + received.length;
      if (bufferedBytes + bytes > BUFFER_BYTES) {
        overflows++;
        return;
      }
      queue(
          bytes,
          listener -> listener.onFrame(frame.source(), frame.destination(), received, rssiDbm));
    }

    @Override
    public void onSendResult(SendResult result) {
      report(result);
      if (settings != null) {
        mac.start(settings);
      }
    }
  }
}
