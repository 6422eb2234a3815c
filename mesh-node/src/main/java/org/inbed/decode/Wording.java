package org.inbed.decode;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inbed.event.AlarmKind;
import org.inbed.event.NodeSetting;
import org.inbed.node.Counter;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Flags;
import org.inbed.wire.LinkReport;
import org.inbed.wire.Messages;
import org.inbed.wire.Notice;
import org.inbed.wire.Sighting;
import org.inbed.wire.proto.Confirm;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;

/** A message in words. It follows the schema, so a new field appears without a change here. */
final class Wording {
  private static final List<String> FROM_WEARABLE =
      List.of("up", "attention", "sensor_failed", "wants_confirm", "calling", "room_hurried");
  private static final List<String> TO_WEARABLE =
      List.of("routed", "fixed", "hurry", "old_key", "crowded");

  private final CaptureKeys keys;

  Wording(CaptureKeys keys) {
    this.keys = keys;
  }

  /** {@code receiver} is the device that any sealed order in the message is meant for. */
  String of(Message message, int receiver) {
    if (message instanceof Signed signed) {
      return signed(signed);
    }
    int addressee =
        message instanceof Downward down
            ? (down.getLeaf() != 0 ? down.getLeaf() : down.getTo())
            : receiver;
    List<String> parts = new ArrayList<>();
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      if (isWorthShowing(message, field)) {
        Object value = message.getField(field);
        parts.add(
            value.equals(true)
                ? field.getName()
                : field.getName() + " " + value(message, field, value, addressee));
      }
    }
    if (!message.getUnknownFields().asMap().isEmpty()) {
      parts.add("newer fields " + message.getUnknownFields().asMap().keySet());
    }
    return String.join(", ", parts);
  }

  /** A 0 is not sent, but as a parent it is the base station. */
  private static boolean isWorthShowing(Message message, FieldDescriptor field) {
    return field.isRepeated()
        ? message.getRepeatedFieldCount(field) > 0
        : message.hasField(field) || field.getName().equals("parent");
  }

  private String signed(Signed signed) {
    EndToEnd device = keys.endToEnd(signed.getDevice());
    Statement statement = Messages.statement(signed);
    return "by "
        + signed.getDevice()
        + (device == null ? "" : device.verifies(signed) ? " (verified)" : " (WRONG SIGNATURE)")
        + ": "
        + of(statement, signed.getDevice())
        + (statement.hasAlarm()
            ? ", fingerprint " + Long.toHexString(Messages.fingerprint(signed))
            : "");
  }

  private String value(Message owner, FieldDescriptor field, Object value, int receiver) {
    if (value instanceof Message inner) {
      return "{" + of(inner, receiver) + "}";
    }
    if (value instanceof ByteString bytes) {
      return field.getName().equals("key") ? "(hidden)" : order(bytes, receiver);
    }
    if (value instanceof List<?> list) {
      if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
        return each(list, item -> value(owner, field, item, receiver));
      }
      return packed(field.getName(), list.stream().map(n -> ((Number) n).longValue()).toList());
    }
    if (!(value instanceof Number number)) {
      return value.toString().toLowerCase(Locale.ROOT);
    }
    int small = number.intValue();
    return switch (field.getType()) {
      case FIXED32 -> Integer.toHexString(small);
      case FIXED64 -> Long.toHexString(number.longValue());
      default ->
          switch (field.getName()) {
            case "event" -> AlarmKind.ofCode(small).label();
            case "rssi" -> -small + " dBm";
            case "cost" -> small >= Messages.NO_ROUTE ? "no route" : String.valueOf(small / 10.0);
            case "flags" -> flags(small, owner instanceof Confirm ? TO_WEARABLE : FROM_WEARABLE);
            case "key" -> NodeSetting.byKey(small).map(NodeSetting::label).orElse("" + small);
            default -> number.toString();
          };
    };
  }

  private String order(ByteString sealed, int receiver) {
    EndToEnd device = keys.endToEnd(receiver);
    Order order = device == null ? null : device.open(sealed);
    return order == null ? "(sealed)" : "{" + of(order, receiver) + "}";
  }

  private static String packed(String name, List<Long> numbers) {
    List<Integer> small = numbers.stream().map(Long::intValue).toList();
    return switch (name) {
      case "sightings" ->
          each(
              Sighting.unpack(small),
              seen ->
                  "%d at %d dBm, %d mV, flags %s"
                      .formatted(
                          seen.device(),
                          seen.rssiDbm(),
                          seen.batteryMillivolts(),
                          flags(seen.flags(), FROM_WEARABLE)));
      case "links" ->
          each(
              LinkReport.unpack(small),
              link ->
                  "%d at %d dBm, in %d %%, out %d %%"
                      .formatted(
                          link.neighbour(), link.rssiDbm(), link.inPercent(), link.outPercent()));
      case "alarms" ->
          each(
              Notice.unpack(small),
              notice ->
                  "%s of %d, %s"
                      .formatted(
                          AlarmKind.ofCode(notice.kind()).label(),
                          notice.device(),
                          notice.priority() == 0 ? "ended" : "bed " + notice.bed()));
      case "counters" ->
          each(
              IntStream.range(0, numbers.size() / 2).boxed().toList(),
              i -> Counter.labelOf(numbers.get(2 * i)) + " " + numbers.get(2 * i + 1));
      case "fingerprints" -> each(numbers, Long::toHexString);
      default -> numbers.toString();
    };
  }

  private static <T> String each(List<T> items, Function<T, String> words) {
    return "[" + String.join("; ", items.stream().map(words).toList()) + "]";
  }

  private static String flags(int bits, List<String> names) {
    List<String> set =
        IntStream.range(0, Integer.SIZE)
            .filter(bit -> Flags.has(bits, 1 << bit))
            .mapToObj(bit -> bit < names.size() ? names.get(bit) : "bit" + bit)
            .toList();
    return set.isEmpty() ? "none" : String.join("+", set);
  }
}
