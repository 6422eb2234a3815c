package org.inbed.daemon.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fazecast.jSerialComm.SerialPort;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.inbed.detect.Sample;
import org.inbed.driver.serial.Ports;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.input.BadInput;
import org.inbed.recording.RecordingReader;
import org.inbed.recording.SampleLines;
import org.inbed.recording.Units;
import org.inbed.role.SensingWearable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a wearable its samples. A file is played once, in real time. A serial port or a named pipe
 * is read for good, and opened again after every fault.
 */
final class SensorFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SensorFeed.class);
  private static final long SILENT_MICROS = SECONDS.toMicros(10);
  private static final long COMPLAINT_GAP_MICROS = SECONDS.toMicros(600);
  private static final int FILE_TYPE = 0xF000;
  private static final int NAMED_PIPE = 0x1000;

  private final Path source;
  private final int baud;
  private final @Nullable RecordingReader recording;
  private final SensingWearable wearable;
  private final NodeLoop loop;
  private final Thread reader = new Thread(this::run, "sensor");
  private final StreamClock clock = new StreamClock();
  private final AtomicLong samples = new AtomicLong();
  private final AtomicLong badLines = new AtomicLong();
  private long complainedMicros = -COMPLAINT_GAP_MICROS;
  private volatile long heardMicros = NodeLoop.clockMicros();
  private volatile @Nullable String fault;

  /** Reads up to a buffer's worth; 0 on a quiet line, and less once the source has gone. */
  private interface Bytes {
    int read(byte[] into) throws IOException;
  }

  SensorFeed(Path source, SensorConfig config, SensingWearable wearable, NodeLoop loop) {
    this.source = source;
    this.baud = config.baud();
    this.recording = openRecording(config);
    this.wearable = wearable;
    this.loop = loop;
  }

  /** Reads a source that is a file to its end. A bad one is {@link BadInput}. */
  static void check(SensorConfig config) {
    try (RecordingReader all = openRecording(config)) {
      while (all != null && all.next() != null) {
        // Reading is the check.
      }
    }
  }

  private static @Nullable RecordingReader openRecording(SensorConfig config) {
    Path file = config.source().filter(Files::isRegularFile).orElse(null);
    if (file == null) {
      return null;
    }
    RecordingReader opened = RecordingReader.open(file, Units.UNSTATED);
    try {
      opened.require(config.detectors().placement());
      return opened;
    } catch (BadInput e) {
      opened.close();
      throw e;
    }
  }

  void start() {
    reader.setDaemon(true);
    reader.start();
  }

  long samples() {
    return samples.get();
  }

  long badLines() {
    return badLines.get();
  }

  Optional<String> problem() {
    String cause = fault;
    if (cause != null) {
      return Optional.of("The sensor cannot be read: " + cause);
    }
    return recording == null && NodeLoop.clockMicros() - heardMicros > SILENT_MICROS
        ? Optional.of(source + " gives no samples. Check the sensor, its cable and its baud rate.")
        : Optional.empty();
  }

  private void run() {
    try {
      onLoop(wearable::expectSamples);
      if (recording == null) {
        stream();
      } else {
        play(recording);
      }
    } catch (InterruptedException | CancellationException | RejectedExecutionException e) {
      LOG.debug("the sensor is no longer read");
    }
  }

  /** Row by row, because a night's recording would not fit the daemon's heap. */
  private void play(RecordingReader rows) throws InterruptedException {
    try (rows) {
      Sample sample = rows.next();
      long offset = NodeLoop.clockMicros() - Objects.requireNonNull(sample).micros();
      for (; sample != null; sample = rows.next()) {
        deliver(sample.at(sample.micros() + offset));
      }
      onLoop(wearable::endOfSamples);
      LOG.info("{} has been played to its end", source);
    } catch (BadInput | UncheckedIOException e) {
      fault = String.valueOf(e.getMessage());
      LOG.error("the sensor cannot be read: {}", fault);
    }
  }

  private void stream() throws InterruptedException {
    while (true) {
      try {
        readUntilFault();
      } catch (IOException | RadioFault e) {
        if (Thread.interrupted()) {
          return;
        }
        String cause = String.valueOf(e.getMessage());
        if (!cause.equals(fault)) {
          LOG.warn("the sensor cannot be read: {}", cause);
        }
        fault = cause;
      }
      SECONDS.sleep(1);
    }
  }

  private void readUntilFault() throws IOException, RadioFault, InterruptedException {
    if (!Files.exists(source)) {
      throw new IOException(source + " does not exist. Connect the sensor, or mend sensor.source.");
    }
    if (((int) Files.getAttribute(source, "unix:mode") & FILE_TYPE) == NAMED_PIPE) {
      // Held open for writing too, a pipe neither blocks the open nor ends with one writer.
      try (var pipe = FileChannel.open(source, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        readLines(into -> pipe.read(ByteBuffer.wrap(into)));
      }
    } else {
      SerialPort port = Ports.open(new SerialSettings(source, baud));
      try {
        readLines(into -> port.readBytes(into, into.length));
      } finally {
        port.closePort();
      }
    }
    throw new IOException(source + " has gone. Check its cable.");
  }

  private void readLines(Bytes in) throws IOException, InterruptedException {
    fault = null;
    var lines = new SampleLines(source.toString());
    var line = new ByteArrayOutputStream();
    byte[] buffer = new byte[512];
    for (int count = 0; count >= 0 && Files.exists(source); count = in.read(buffer)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          accept(lines, line.toString(UTF_8));
          line.reset();
        } else if (line.size() <= SampleLines.MAX_LINE_CHARS) {
          line.write(buffer[i]);
        }
      }
    }
  }

  private void accept(SampleLines lines, String line) throws InterruptedException {
    long now = NodeLoop.clockMicros();
    try {
      Sample sample = line.isEmpty() ? null : lines.accept(line).orElse(null);
      if (sample != null) {
        deliver(sample.at(clock.map(sample.micros(), now)));
      }
    } catch (BadInput e) {
      badLines.incrementAndGet();
      if (now - complainedMicros >= COMPLAINT_GAP_MICROS) {
        complainedMicros = now;
        LOG.warn("{} Bad lines so far: {}.", e.getMessage(), badLines.get());
      }
    }
  }

  private void deliver(Sample sample) throws InterruptedException {
    MICROSECONDS.sleep(sample.micros() - NodeLoop.clockMicros());
    onLoop(now -> wearable.onSample(now, sample));
    samples.incrementAndGet();
    heardMicros = NodeLoop.clockMicros();
  }

  /** Waits, so that the loop never has more than one sample in its queue. */
  private void onLoop(LongConsumer work) {
    loop.call(
            now -> {
              work.accept(now);
              return true;
            })
        .join();
  }

  @Override
  public void close() {
    reader.interrupt();
  }
}
