package org.inbed.daemon.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.inbed.event.AlarmKind;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.role.DeviceNode;
import org.inbed.role.NurseNode;
import org.inbed.role.RelayNode;
import org.inbed.role.SensingWearable;
import org.inbed.role.WearableNode;

/** Turns the words of {@code inbed inject} into work for the loop, which says if it was done. */
final class Injection {
  private static final List<String> ALARMS = List.of("restlessness", "rising", "fall");
  private static final List<String> OF_WEARABLES =
      List.of("lying", "sensor_failure", "sensor_recovered");
  private static final double MAX_VOLTS = 16;

  private Injection() {}

  static LongFunction<Boolean> parse(List<String> words, DeviceNode node) {
    String event = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT).replace('-', '_');
    if (event.equals("battery")) {
      double volts = words.size() == 2 ? Numbers.parse(words.get(1)) : Double.NaN;
      if (Double.isNaN(volts) || volts <= 0 || volts > MAX_VOLTS) {
        throw BadInput.in("battery", "it needs a voltage up to 16", "Write it like 'battery 2.3'");
      }
      return always(now -> node.setBattery((int) Math.round(volts * 1000)));
    }
    if (words.size() > 1) {
      throw BadInput.in(Names.quote(words.get(1)), "only 'battery' takes a value", "Leave it out");
    }
    WearableNode wearable = node instanceof SensingWearable sensing ? sensing.wearable() : null;
    if (ALARMS.contains(event)) {
      AlarmKind kind = AlarmKind.valueOf(event.toUpperCase(Locale.ROOT));
      return now ->
          (wearable == null ? ((RelayNode) node).raise(now, kind) : wearable.raise(now, kind)) != 0;
    }
    if (wearable != null && OF_WEARABLES.contains(event)) {
      return event.equals("lying")
          ? always(now -> wearable.setUp(now, false))
          : always(now -> wearable.setSensorFailed(now, event.equals("sensor_failure")));
    }
    if (node instanceof NurseNode nurse && event.equals("press")) {
      return nurse::press;
    }
    List<String> known = new ArrayList<>(ALARMS);
    known.add("battery");
    known.addAll(
        wearable != null ? OF_WEARABLES : node instanceof NurseNode ? List.of("press") : List.of());
    throw BadInput.in(
        Names.quote(event), "this node has no such event", Names.suggest(event, known));
  }

  private static LongFunction<Boolean> always(LongConsumer work) {
    return now -> {
      work.accept(now);
      return true;
    };
  }
}
