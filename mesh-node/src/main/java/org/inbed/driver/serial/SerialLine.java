package org.inbed.driver.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.inbed.driver.serial.RadioFault.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a serial port. A thread of its own reads and decodes; one other thread writes, and
 * waits for replies. A fault that either finds ends the writer's wait.
 */
public final class SerialLine implements AutoCloseable {
  /** One request is open at a time, so only strays fill this; the oldest gives way. */
  private static final int MAX_REPLIES = 16;

  private static final long WRITE_LIMIT_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final SerialSettings settings;
  private final SerialPort port;
  private final Runnable onFault;
  private final ArrayDeque<byte[]> replies = new ArrayDeque<>();
  private @Nullable RadioFault fault;
  private volatile @Nullable Thread reader;
  private volatile boolean writing;
  private volatile long writeStartNanos;

  /** {@code onFault} tells a writer that is busy elsewhere to call {@link #check}. */
  public SerialLine(SerialSettings settings, Runnable onFault) throws RadioFault {
    this.settings = settings;
    this.onFault = onFault;
    this.port = Ports.open(settings);
  }

  public SerialSettings settings() {
    return settings;
  }

  /** Starts the reading thread, which hands every frame to {@code frames}. */
  public void listen(FrameDecoder decoder, Consumer<byte[]> frames) {
    var thread = new Thread(() -> read(decoder, frames), "radio-reader");
    thread.setDaemon(true);
    reader = thread;
    thread.start();
  }

  private void read(FrameDecoder decoder, Consumer<byte[]> frames) {
    try {
      var codec = new Codec(decoder);
      byte[] buffer = new byte[512];
      for (int count; (count = port.readBytes(buffer, buffer.length)) >= 0; ) {
        if (count == 0) {
          codec.quiet(frames);
        } else {
          codec.decode(buffer, count, frames);
        }
        abortStuckWrite();
      }
      fail(vanished());
    } catch (RuntimeException e) {
      fail(new RadioFault(Kind.DRIVER_ERROR, "Reading " + settings.port() + " failed: " + e));
    }
  }

  /** The library ignores its own write timeout; only closing the port ends a stuck write. */
  private void abortStuckWrite() {
    if (writing && System.nanoTime() - writeStartNanos > WRITE_LIMIT_NANOS) {
      fail(
          new RadioFault(
              Kind.BLOCKED,
              "The dongle on " + settings + " takes no more bytes. Check rts_cts, or replug it."));
      close();
    }
  }

  public void write(byte[] bytes) throws RadioFault {
    check();
    writeStartNanos = System.nanoTime();
    writing = true;
    int written = port.writeBytes(bytes, bytes.length);
    writing = false;
    if (written < bytes.length) {
      fail(vanished());
      check();
    }
  }

  /** A rate that the adapter lacks shows as silence, like any other wrong rate. */
  public void setBaud(int baud) {
    port.setBaudRate(baud);
  }

  /** Passes a frame from the reading thread to {@link #await}. */
  public synchronized void reply(byte[] frame) {
    if (replies.size() == MAX_REPLIES) {
      replies.remove();
    }
    replies.add(frame);
    notifyAll();
  }

  /** Writes a request and waits for its reply. Nothing that came earlier can be that reply. */
  public Optional<byte[]> exchange(byte[] request, Predicate<byte[]> wanted, long millis)
      throws RadioFault, InterruptedException {
    synchronized (this) {
      replies.clear();
    }
    write(request);
    return await(wanted, millis);
  }

  /** The next wanted reply, or empty after {@code millis}. Other replies are dropped. */
  public synchronized Optional<byte[]> await(Predicate<byte[]> wanted, long millis)
      throws RadioFault, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (true) {
      // A refusal that follows a reset notice is that reset's doing, so the fault goes first.
      check();
      for (byte[] reply = replies.poll(); reply != null; reply = replies.poll()) {
        if (wanted.test(reply)) {
          return Optional.of(reply);
        }
      }
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return Optional.empty();
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  /** Records a fault. The first one stands, except that anything outranks a mere restart. */
  public void fail(RadioFault cause) {
    synchronized (this) {
      if (fault == null || fault.kind() == Kind.RESTARTED) {
        fault = cause;
      }
      notifyAll();
    }
    onFault.run();
  }

  /** Throws the recorded fault. A restart is thrown only once, for the line itself still works. */
  public synchronized void check() throws RadioFault {
    RadioFault found = fault;
    if (found != null) {
      if (found.kind() == Kind.RESTARTED) {
        fault = null;
      }
      throw found;
    }
  }

  private RadioFault vanished() {
    return new RadioFault(
        Kind.GONE, settings.port() + " has vanished. Check that the dongle is plugged in.");
  }

  /** Any thread may call this. It ends a blocked read or write. */
  @Override
  public void close() {
    port.closePort();
    // A reader that lingered could take the first bytes of the port's next opening.
    Thread thread = reader;
    if (thread != null && !thread.equals(Thread.currentThread())) {
      Uninterruptibles.joinUninterruptibly(thread, 1, TimeUnit.SECONDS);
    }
  }
}
