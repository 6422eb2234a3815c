package org.inbed.sim.air;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.PcapEncoder;

/** An observer that writes every transmission to a pcap file. Virtual time 0 is 1970. */
public final class PcapRecorder implements Consumer<AirFrame>, Closeable {
  private final OutputStream out;

  public PcapRecorder(Path file) throws IOException {
    out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
    out.write(PcapEncoder.fileHeader());
  }

  @Override
  public void accept(AirFrame frame) {
    // No RSSI: the capture is of the whole air, not of one spot.
    var captured =
        new CapturedFrame(
            frame.startMicros(),
            OptionalInt.of(frame.channel()),
            OptionalDouble.empty(),
            frame.mac());
    try {
      out.write(PcapEncoder.record(captured));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a capture that is read while it grows. */
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
