package org.inbed.fuzz;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads a fuzzer's input as a series of decisions. Past its end every decision is 0. */
final class Choices {
  private static final long[] EDGES = {
    -1,
    127,
    128,
    255,
    16_383,
    65_535,
    65_536,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1L << 41,
    Long.MAX_VALUE / 1000,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };
  private static final int[] LIST_LENGTHS = {1, 2, 4, 5, 6, 7, 10, 12};

  private final ByteBuffer input;

  Choices(byte[] input) {
    this.input = ByteBuffer.wrap(input);
  }

  boolean remain() {
    return input.hasRemaining();
  }

  /** From 0 to one less than {@code bound}, which is at most 256. */
  int below(int bound) {
    return remain() ? (input.get() & 0xFF) % bound : 0;
  }

  byte[] bytes(int most) {
    byte[] bytes = new byte[Math.min(below(most + 1), input.remaining())];
    input.get(bytes);
    return bytes;
  }

  /** Mostly device IDs, codes and the edges of ranges, since those decide which branch is taken. */
  long number() {
    return switch (below(5)) {
      case 0 -> below(5);
      case 1 -> below(32);
      case 2 -> below(256);
      case 3 -> EDGES[below(EDGES.length)];
      default -> ByteBuffer.wrap(Arrays.copyOf(bytes(8), 8)).getLong();
    };
  }

  /** Overwrites some fields of a message. */
  <B extends Message.Builder> B scramble(B message) {
    var fields = message.getDescriptorForType().getFields();
    for (int changes = 1 + below(Math.min(4, fields.size())); changes > 0; changes--) {
      FieldDescriptor field = fields.get(below(fields.size()));
      if (field.isRepeated()) {
        for (int i = LIST_LENGTHS[below(LIST_LENGTHS.length)]; i > 0; i--) {
          message.addRepeatedField(field, value(message, field));
        }
      } else {
        message.setField(field, value(message, field));
      }
    }
    return message;
  }

  /** One of a list of messages. It holds no list itself, or receipts would nest without end. */
  private Message item(Message.Builder item) {
    item.getDescriptorForType().getFields().stream()
        .filter(field -> !field.isRepeated())
        .forEach(field -> item.setField(field, value(item, field)));
    return item.build();
  }

  private Object value(Message.Builder parent, FieldDescriptor field) {
    return switch (field.getJavaType()) {
      case INT -> Integer.valueOf((int) number());
      case LONG -> Long.valueOf(number());
      case BOOLEAN -> below(2) == 1;
      case BYTE_STRING -> ByteString.copyFrom(below(2) == 0 ? new byte[16] : bytes(80));
      case ENUM -> field.getEnumType().findValueByNumberCreatingIfUnknown(below(5));
      case MESSAGE ->
          field.isRepeated()
              ? item(parent.newBuilderForField(field))
              : scramble(((Message) parent.getField(field)).toBuilder()).build();
      default -> throw new AssertionError("no frame had a field like " + field + " before");
    };
  }
}
