package org.inbed.wire.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Reads pcap of link types 195, 230 and 283, in either byte order, one record at a time so that the
 * caller can stream a file of any size.
 */
public final class PcapDecoder {
  public static final int FILE_HEADER_BYTES = 24;
  public static final int RECORD_HEADER_BYTES = 16;
  private static final int MAX_RECORD_BYTES = 65_535;
  private static final int MAGIC_NANOS = 0xA1B23C4D;
  private static final int MAGIC_PCAPNG = 0x0A0D0D0A;
  private static final int LINK_WITH_FCS = 195;
  private static final int LINK_WITHOUT_FCS = 230;

  /** What one record holds. */
  public sealed interface Entry {
    /** A data frame or an ACK. */
    record Valid(CapturedFrame captured) implements Entry {}

    /** A damaged frame, or one of a kind that the mesh never sends. */
    record Skipped(long micros, String reason) implements Entry {}
  }

  /** The file cannot be read on. The message says why, and how to mend it. */
  public static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String message) {
      super(message);
    }
  }

  private final ByteOrder order;
  private final int ticksPerMicro;
  private final int linkType;

  /** Takes the file's first {@link #FILE_HEADER_BYTES}, or as many as it has. */
  public PcapDecoder(byte[] fileHeader) throws Unreadable {
    if (fileHeader.length < FILE_HEADER_BYTES) {
      throw new Unreadable("is too short to be a capture. Capture again");
    }
    ByteBuffer header = ByteBuffer.wrap(fileHeader);
    order = fileHeader[0] == (byte) 0xA1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int magic = header.order(order).getInt(0);
    if (magic == MAGIC_PCAPNG) {
      throw new Unreadable("is pcapng. Convert it with: editcap -F pcap IN OUT");
    }
    if (magic != PcapEncoder.MAGIC && magic != MAGIC_NANOS) {
      throw new Unreadable("is not a pcap file. Give a capture that Wireshark saved as pcap");
    }
    ticksPerMicro = magic == MAGIC_NANOS ? 1000 : 1;
    linkType = header.getInt(20) & 0xFFFF;
    if (linkType != LINK_WITH_FCS
        && linkType != LINK_WITHOUT_FCS
        && linkType != PcapEncoder.LINK_TAP) {
      throw new Unreadable(
          "has link type " + linkType + ". Capture IEEE 802.15.4, link type 195, 230 or 283");
    }
  }

  /** How many bytes follow a record's header of {@link #RECORD_HEADER_BYTES}. */
  public int bodyBytes(byte[] recordHeader) throws Unreadable {
    int length = ByteBuffer.wrap(recordHeader).order(order).getInt(8);
    if (length < 0 || length > MAX_RECORD_BYTES) {
      throw new Unreadable("has a damaged record length. Cut the file before it with editcap");
    }
    return length;
  }

  public Entry decode(byte[] recordHeader, byte[] body) {
    ByteBuffer header = ByteBuffer.wrap(recordHeader).order(order);
    long micros =
        Integer.toUnsignedLong(header.getInt(0)) * 1_000_000
            + Integer.toUnsignedLong(header.getInt(4)) / ticksPerMicro;
    if (body.length < header.getInt(12)) {
      return new Entry.Skipped(micros, "cut short");
    }
    ByteBuffer bytes = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
    var tap = new Tap();
    tap.hasFcs = linkType == LINK_WITH_FCS;
    if (linkType == PcapEncoder.LINK_TAP && !tap.read(bytes)) {
      return new Entry.Skipped(micros, "damaged TAP header");
    }
    if (tap.hasFcs && !stripFcs(bytes)) {
      return new Entry.Skipped(micros, "wrong FCS");
    }
    return MacFrame.parse(bytes)
        .<Entry>map(
            frame -> new Entry.Valid(new CapturedFrame(micros, tap.channel, tap.rssiDbm, frame)))
        .orElseGet(() -> new Entry.Skipped(micros, "not a plain frame between short addresses"));
  }

  private static boolean stripFcs(ByteBuffer bytes) {
    if (bytes.remaining() < MacFrame.FCS_BYTES) {
      return false;
    }
    int end = bytes.limit() - MacFrame.FCS_BYTES;
    return bytes.getChar(end) == MacFrame.checksum(bytes.limit(end));
  }

  private static final class Tap {
    boolean hasFcs;
    OptionalInt channel = OptionalInt.empty();
    OptionalDouble rssiDbm = OptionalDouble.empty();

    /** Leaves the buffer at the MAC frame. */
    boolean read(ByteBuffer bytes) {
      int end = bytes.limit() < 4 ? 0 : bytes.getChar(2);
      if (end < 4 || end > bytes.limit()) {
        return false;
      }
      for (int at = 4; at + 8 <= end; at += 4 + (bytes.getChar(at + 2) + 3) / 4 * 4) {
        switch (bytes.getChar(at)) {
          case PcapEncoder.TAP_FCS -> hasFcs = bytes.get(at + 4) == 1;
          case PcapEncoder.TAP_RSSI -> rssiDbm = OptionalDouble.of(bytes.getFloat(at + 4));
          case PcapEncoder.TAP_CHANNEL -> channel = OptionalInt.of(bytes.getChar(at + 4));
          default -> {}
        }
      }
      bytes.position(end);
      return true;
    }
  }
}
