package org.inbed.wire.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes pcap of link type 283: each MAC frame follows a TAP header with its channel and RSSI. */
public final class PcapEncoder {
  static final int MAGIC = 0xA1B2C3D4;
  static final int LINK_TAP = 283;
  static final int TAP_FCS = 0;
  static final int TAP_RSSI = 1;
  static final int TAP_CHANNEL = 3;
  private static final int TAP_FIELD_BYTES = 8;

  private PcapEncoder() {}

  public static byte[] fileHeader() {
    ByteBuffer out = ByteBuffer.allocate(PcapDecoder.FILE_HEADER_BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(MAGIC).putChar((char) 2).putChar((char) 4).putLong(0);
    return out.putInt(0xFFFF).putInt(LINK_TAP).array();
  }

  public static byte[] record(CapturedFrame captured) {
    int fields =
        1 + (captured.rssiDbm().isPresent() ? 1 : 0) + (captured.channel().isPresent() ? 1 : 0);
    int tapBytes = 4 + fields * TAP_FIELD_BYTES;
    int length = tapBytes + captured.frame().psduBytes();
    ByteBuffer out = ByteBuffer.allocate(PcapDecoder.RECORD_HEADER_BYTES + length);
    out.order(ByteOrder.LITTLE_ENDIAN);
    out.putInt((int) (captured.micros() / 1_000_000)).putInt((int) (captured.micros() % 1_000_000));
    out.putInt(length).putInt(length).putChar((char) 0).putChar((char) tapBytes);
    field(out, TAP_FCS, 1, 1);
    captured.rssiDbm().ifPresent(dbm -> field(out, TAP_RSSI, 4, Float.floatToIntBits((float) dbm)));
    captured.channel().ifPresent(channel -> field(out, TAP_CHANNEL, 3, channel));
    return out.put(captured.frame().toPsdu()).array();
  }

  private static void field(ByteBuffer out, int type, int length, int paddedValue) {
    out.putChar((char) type).putChar((char) length).putInt(paddedValue);
  }
}
