package org.inbed.daemon;

import java.nio.file.Path;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.radio.Radio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The daemons' {@code --pcap} option. */
public final class CaptureOption {
  private static final int MAX_MEGABYTES = 100_000;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Capture the frames that this radio sends and receives. A named pipe will do.")
  private @Nullable Path file;

  @Option(
      names = "--pcap-limit",
      paramLabel = "MB",
      description = "At this size FILE becomes FILE.1, and a new one begins (default 16).")
  private int megabytes = 16;

  /** The radio itself, or one that also writes the capture until it is closed. */
  public Radio around(Radio radio) {
    if (file == null) {
      return radio;
    }
    if (megabytes < 1 || megabytes > MAX_MEGABYTES) {
      throw BadInput.in("--pcap-limit", "it is out of range", "Use 1 to " + MAX_MEGABYTES);
    }
    AtomicFile.checkWritable(file);
    return new CapturingRadio(radio, new CaptureFile(file, megabytes * 1_000_000L));
  }
}
