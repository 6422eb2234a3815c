package org.inbed.daemon;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.PcapEncoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pcap file of bounded size. Its own thread writes it, so a slow disk only costs frames here. */
final class CaptureFile {
  private static final Logger LOG = LoggerFactory.getLogger(CaptureFile.class);
  private static final int MAX_WAITING_FRAMES = 1024;
  private static final byte[] END = {};

  private final Path file;
  private final long maxBytes;
  private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MAX_WAITING_FRAMES);
  private final Thread writer = new Thread(this::writeAll, "capture");
  private long missed;

  CaptureFile(Path file, long maxBytes) {
    this.file = file;
    this.maxBytes = maxBytes;
  }

  void start() {
    writer.setDaemon(true);
    writer.start();
  }

  void add(CapturedFrame frame) {
    if (writer.isAlive() && !waiting.offer(PcapEncoder.record(frame)) && missed++ == 0) {
      LOG.warn("{} is not taking frames fast enough, so some are left out", file);
    }
  }

  void close() {
    if (waiting.offer(END)) {
      Uninterruptibles.joinUninterruptibly(writer, 1, SECONDS);
    }
    if (missed > 0) {
      LOG.warn("{} frames were left out of {}", missed, file);
    }
  }

  private void writeAll() {
    try {
      boolean more = true;
      while (more) {
        more = writeOneFile();
      }
    } catch (IOException e) {
      LOG.warn("the capture to {} has stopped: {}", file, e.toString());
    }
  }

  /** Also at a start, the last file is kept: it shows what led to the restart. */
  private boolean writeOneFile() throws IOException {
    if (Files.isRegularFile(file)) {
      Files.move(file, file.resolveSibling(file.getFileName() + ".1"), REPLACE_EXISTING);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      long room = Files.isRegularFile(file) ? maxBytes : Long.MAX_VALUE;
      out.write(PcapEncoder.fileHeader());
      while (room > 0) {
        byte[] record = Uninterruptibles.takeUninterruptibly(waiting);
        if (record.length == 0) {
          return false;
        }
        out.write(record);
        room -= record.length;
      }
    }
    return true;
  }
}
