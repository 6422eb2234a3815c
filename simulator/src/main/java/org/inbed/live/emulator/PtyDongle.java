package org.inbed.live.emulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A firmware on a pty, which can be unplugged and plugged in again. Its flash survives that. */
public final class PtyDongle {
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Path link;
  private final Executor kernelThread;
  private final Firmware firmware;
  private volatile @Nullable Pty pty;

  /** {@code firmware} is given the way to its host. The dongle starts unplugged. */
  public PtyDongle(
      Path link, Executor kernelThread, Function<Consumer<byte[]>, Firmware> firmware) {
    this.link = link;
    this.kernelThread = kernelThread;
    this.firmware = firmware.apply(this::toHost);
  }

  public Path link() {
    return link;
  }

  public synchronized void plug() throws IOException {
    if (pty == null) {
      var fresh = new Pty(link);
      pty = fresh;
      kernelThread.execute(firmware::boot);
      fresh.listen(new Uart(fresh));
    }
  }

  public synchronized void unplug() throws IOException {
    Pty old = pty;
    if (old != null) {
      pty = null;
      kernelThread.execute(firmware::powerOff);
      old.close();
    }
  }

  private void toHost(byte[] bytes) {
    Pty now = pty;
    if (now != null) {
      now.write(bytes);
    }
  }

  /** Loses what is sent at the wrong rate. Asking for the rate is slow, so it is asked rarely. */
  private final class Uart implements Consumer<byte[]> {
    private final Pty line;
    private int hostBaud;
    private long lastNanos;

    Uart(Pty line) {
      this.line = line;
    }

    @Override
    public void accept(byte[] bytes) {
      boolean mayBeNewHost = !firmware.isInService() && System.nanoTime() - lastNanos > PAUSE_NANOS;
      if (mayBeNewHost || hostBaud != firmware.baud()) {
        hostBaud = line.hostBaud().orElse(firmware.baud());
      }
      lastNanos = System.nanoTime();
      if (hostBaud == firmware.baud()) {
        kernelThread.execute(
            () -> {
              if (line.equals(pty)) {
                firmware.onSerial(bytes);
              }
            });
      }
    }
  }
}
