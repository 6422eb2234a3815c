package org.inbed.driver.xbee;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.inbed.radio.SendResult;

/** Where the fields sit in the API frames that the driver uses. Numbers are big-endian. */
final class XBeeFrames {
  static final int AT_OK = 0;
  static final int AT_UNKNOWN_COMMAND = 2;

  private static final byte TRANSMIT_16 = 0x01;
  private static final byte AT_COMMAND = 0x08;
  private static final byte RECEIVE_16 = (byte) 0x81;
  private static final byte AT_REPLY = (byte) 0x88;
  private static final byte TRANSMIT_STATUS = (byte) 0x89;
  private static final byte MODEM_STATUS = (byte) 0x8A;
  private static final byte EXTENDED_TRANSMIT_STATUS = (byte) 0x8B;
  private static final int BROADCAST_ADDRESS_BIT = 0x02;

  record AtReply(int status, long value) {}

  @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
  record Received(int source, int rssiDbm, boolean broadcast, byte[] payload) {}

  private XBeeFrames() {}

  static byte[] transmit(int id, int destination, byte[] payload) {
    ByteBuffer frame = ByteBuffer.allocate(5 + payload.length).put(TRANSMIT_16).put((byte) id);
    return frame.putShort((short) destination).put((byte) 0).put(payload).array();
  }

  /** Without a value, the command reads. */
  static byte[] at(int id, String command, byte... value) {
    ByteBuffer frame = ByteBuffer.allocate(4 + value.length).put(AT_COMMAND).put((byte) id);
    return frame.put(command.getBytes(US_ASCII)).put(value).array();
  }

  static Optional<AtReply> atReply(byte[] frame, int id, String command) {
    if (!is(frame, AT_REPLY, 5)
        || frame[1] != (byte) id
        || !command.equals(new String(frame, 2, 2, US_ASCII))) {
      return Optional.empty();
    }
    long value = 0;
    for (int i = 5; i < frame.length; i++) {
      value = value << 8 | (frame[i] & 0xFF);
    }
    return Optional.of(new AtReply(frame[4] & 0xFF, value));
  }

  static Optional<SendResult> sendResult(byte[] frame, int id) {
    boolean extended = is(frame, EXTENDED_TRANSMIT_STATUS, 6);
    if (!(extended || is(frame, TRANSMIT_STATUS, 3)) || frame[1] != (byte) id) {
      return Optional.empty();
    }
    return Optional.of(
        switch (frame[extended ? 5 : 2]) {
          case 0x00 -> SendResult.SENT;
          case 0x01, 0x21 -> SendResult.NO_ACK;
          case 0x02 -> SendResult.CHANNEL_BUSY;
          default -> SendResult.RADIO_FAULT;
        });
  }

  /** Every node of the mesh has a short address, so frames from long ones are not ours. */
  static Optional<Received> received(byte[] frame) {
    if (!is(frame, RECEIVE_16, 5)) {
      return Optional.empty();
    }
    return Optional.of(
        new Received(
            ByteBuffer.wrap(frame).getShort(1) & 0xFFFF,
            -(frame[3] & 0xFF),
            (frame[4] & BROADCAST_ADDRESS_BIT) != 0,
            Arrays.copyOfRange(frame, 5, frame.length)));
  }

  /** A hardware or watchdog reset. */
  static boolean isResetNotice(byte[] frame) {
    return is(frame, MODEM_STATUS, 2) && (frame[1] == 0 || frame[1] == 1);
  }

  private static boolean is(byte[] frame, byte type, int leastLength) {
    return frame.length >= leastLength && frame[0] == type;
  }
}
