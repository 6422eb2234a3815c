package org.inbed.ward;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.inbed.input.YamlNode;

/** Reads one step of a script: a time, one subject, and one thing that happens to it. */
final class StepReader {
  private static final List<String> SUBJECTS =
      List.of("relay", "wearable", "nurse", "base", "link", "air");
  private static final List<String> VERBS =
      List.of("event", "walk_to", "move_to", "battery_v", "action", "fault");
  private static final double MAX_VALUE = 1e9;

  private final YamlNode node;
  private final DeviceIds ids;
  private final Duration t;

  StepReader(YamlNode node, DeviceIds ids) {
    this.node = node;
    this.ids = ids;
    t = node.get("t").duration(Duration.ZERO, WardReader.LONGEST);
  }

  /** Empty if a fault leaves nothing to read. */
  Optional<Step> read() {
    node.allow("for", "value", "both_ways");
    List<String> subjects = present(SUBJECTS);
    List<String> verbs = present(VERBS);
    if (subjects.size() != 1 || verbs.size() != 1) {
      node.fault(
          subjects.size() != 1 ? "needs exactly one subject" : "must do exactly one thing",
          "Give one of: " + String.join(", ", subjects.size() != 1 ? SUBJECTS : VERBS));
      return Optional.empty();
    }
    String subject = subjects.get(0);
    String verb = verbs.get(0);
    onlyIf(verb.equals("fault"), "for", "a fault");
    onlyIf(verb.equals("fault"), "value", "a fault");
    onlyIf(subject.equals("link"), "both_ways", "a link");
    if ((subject.equals("base") || subject.equals("air")) && !node.get(subject).bool(true)) {
      node.get(subject).fault("must be true", "Write '" + subject + ": true', or remove the step");
    }
    if (subject.equals("link") || subject.equals("air")) {
      onlyIf(verb.equals("fault"), verb, "a device");
      return !verb.equals("fault")
          ? Optional.empty()
          : subject.equals("link") ? link() : Optional.of(air());
    }
    return Optional.of(device(DeviceKind.valueOf(subject.toUpperCase(Locale.ROOT)), verb));
  }

  private Step device(DeviceKind kind, String verb) {
    int id = kind == DeviceKind.BASE ? Ward.BASE_ID : ids.ofKind(node.get(kind.word()), kind);
    YamlNode argument = node.get(verb);
    boolean wearable = kind == DeviceKind.WEARABLE;
    return switch (verb) {
      case "event" -> {
        onlyIf(wearable, verb, "a wearable");
        yield new Step.Detect(t, id, argument.choice(Step.Event.class));
      }
      case "walk_to" -> {
        onlyIf(wearable || kind == DeviceKind.NURSE, verb, "a wearable or a nurse");
        yield new Step.Walk(t, id, WardReader.point(argument));
      }
      case "move_to" -> new Step.Move(t, id, WardReader.point(argument));
      case "battery_v" -> {
        onlyIf(wearable || kind == DeviceKind.NURSE, verb, "a wearable or a nurse");
        yield new Step.Battery(t, id, argument.number(0, 6));
      }
      case "action" -> {
        onlyIf(kind == DeviceKind.NURSE, verb, "a nurse");
        argument.oneOf(List.of("press"));
        yield new Step.Press(t, id);
      }
      default -> {
        Step.Fault fault = argument.choice(Step.Fault.class);
        if (fault == Step.Fault.SENSOR_FAILURE && !wearable) {
          argument.fault("sensor_failure is only for a wearable", "Choose another fault");
        }
        yield new Step.DeviceFault(t, id, fault, WardReader.lasts(node), value(-MAX_VALUE));
      }
    };
  }

  private Optional<Step> link() {
    YamlNode link = node.get("link");
    List<YamlNode> ends = link.items(2);
    if (ends.size() != 2) {
      link.fault("must name two devices", "Write it like [3, base]");
      return Optional.empty();
    }
    boolean lossy = node.get("fault").oneOf(List.of("cut", "lossy")).equals("lossy");
    onlyIf(lossy, "value", "a lossy link");
    return Optional.of(
        new Step.LinkFault(
            t,
            ids.any(ends.get(0)),
            ids.other(ends.get(1), ends.get(0)),
            lossy ? node.get("value").number(0, 1) : 0,
            node.get("both_ways").bool(true),
            WardReader.lasts(node)));
  }

  private Step air() {
    return new Step.AirFault(
        t, node.get("fault").choice(Step.Attack.class), WardReader.lasts(node), value(0));
  }

  private Optional<Double> value(double min) {
    return node.get("value").optional(n -> n.number(min, MAX_VALUE));
  }

  private List<String> present(List<String> keys) {
    return keys.stream().filter(key -> node.get(key).isPresent()).toList();
  }

  private void onlyIf(boolean allowed, String key, String owner) {
    if (!allowed && node.get(key).isPresent()) {
      node.get(key).fault("is only for " + owner, "Remove it, or change the step");
    }
  }
}
