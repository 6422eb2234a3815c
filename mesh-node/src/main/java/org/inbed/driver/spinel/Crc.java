package org.inbed.driver.spinel;

/** The two CRCs with the reflected polynomial 0x8408. Both are sent low byte first. */
final class Crc {
  private Crc() {}

  /** CRC-16/X-25, which ends an HDLC frame. */
  static int hdlc(byte[] bytes, int length) {
    return run(0xFFFF, bytes, length) ^ 0xFFFF;
  }

  /** The FCS of IEEE 802.15.4. */
  static int mac(byte[] bytes, int length) {
    return run(0, bytes, length);
  }

  private static int run(int start, byte[] bytes, int length) {
    int crc = start;
    for (int i = 0; i < length; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : 0x8408);
      }
    }
    return crc;
  }
}
