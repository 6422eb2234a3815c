package org.inbed.input;

import com.google.common.io.CountingInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if it is gzipped, and refused as early as possible if too many. */
final class BoundedBytes extends InputStream {
  /** Measurements pack about 5 to 1, and one line repeated for ever 500 to 1 or more. */
  private static final int MAX_PACKING_RATIO = 100;

  private static final long RATIO_CHECKED_FROM_BYTES = 2L << 20;

  private final Path file;
  private final long maxBytes;
  private final CountingInputStream stored;
  private final InputStream unpacked;
  private long count;

  private BoundedBytes(Path file, long maxBytes, CountingInputStream stored) throws IOException {
    this.file = file;
    this.maxBytes = maxBytes;
    this.stored = stored;
    var peekable = new Peekable(stored);
    byte[] magic = peekable.readNBytes(2);
    peekable.unread(magic);
    boolean gzipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
    if (Files.isRegularFile(file)) {
      checkSize(Files.size(file));
      long declared = gzipped ? declaredSize(file) : 0;
      if (declared > maxBytes) {
        throw BadInput.in(
            file,
            "the gzip file is cut short, or unpacks to more than " + limit(),
            "Copy it again, or split it");
      }
      checkRatio(declared, Files.size(file), "is cut short, or unpacks");
    }
    try {
      unpacked = gzipped ? new GZIPInputStream(peekable, 1 << 13) : peekable;
    } catch (ZipException | EOFException e) {
      throw damaged();
    }
  }

  static InputStream open(Path file, long maxBytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw BadInput.in(file, "this is a folder", "Name a file");
    }
    var stored = new CountingInputStream(Files.newInputStream(file));
    try {
      return new BoundedBytes(file, maxBytes, stored);
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  /** The size that gzip notes in its last four bytes. It may lie, so the bytes are counted too. */
  private static long declaredSize(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      ByteBuffer size = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN);
      channel.position(Math.max(0, channel.size() - 4)).read(size);
      return Integer.toUnsignedLong(size.getInt(0));
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read;
    try {
      read = unpacked.read(into, offset, length);
    } catch (ZipException | EOFException e) {
      throw damaged();
    }
    count += Math.max(0, read);
    checkSize(count);
    checkRatio(count, stored.getCount(), "unpacks");
    return read;
  }

  private void checkRatio(long unpackedBytes, long storedBytes, String fault) {
    if (unpackedBytes > RATIO_CHECKED_FROM_BYTES
        && unpackedBytes > MAX_PACKING_RATIO * storedBytes) {
      throw BadInput.in(
          file,
          "the gzip file " + fault + " to more than " + MAX_PACKING_RATIO + " times its size",
          "Check that this is the right file; if it is, unpack it first");
    }
  }

  private void checkSize(long bytes) {
    if (bytes > maxBytes) {
      throw BadInput.in(
          file,
          "the file holds more than " + limit(),
          "Check that this is the right file, or split it");
    }
  }

  private String limit() {
    return maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MB" : maxBytes + " bytes";
  }

  private BadInput damaged() {
    return BadInput.in(file, "the gzip file is damaged or cut short", "Copy it again");
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private static final class Peekable extends PushbackInputStream {
    Peekable(InputStream in) {
      super(in, 2);
    }

    /** Gzip looks for a further member only if told of more bytes, which a pipe cannot tell. */
    @Override
    public int available() {
      return 1;
    }
  }
}
