package org.inbed.root;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.Policy;
import org.inbed.ward.WardRules;
import org.inbed.wire.proto.SetValue;
import org.inbed.wire.proto.StoredPolicy;

/** A policy's sources: the ward file, and what an administrator stored over it. */
final class Policies {
  private static final int HEART_RATE_LOW_BPM = 50;
  private static final int HEART_RATE_HIGH_BPM = 120;

  private Policies() {}

  static Policy of(WardRules rules) {
    WardRules.Priorities given = rules.priorities();
    return new Policy(
        rules.restlessness(),
        Map.of(
            AlarmKind.RESTLESSNESS,
            Priority.valueOf(given.restlessness().name()),
            AlarmKind.RISING,
            Priority.valueOf(given.rising().name()),
            AlarmKind.FALL,
            Priority.valueOf(given.fall().name()),
            AlarmKind.RISK_AREA,
            Priority.valueOf(given.riskArea().name())),
        Policy.Proximity.valueOf(rules.proximityMode().name()),
        HEART_RATE_LOW_BPM,
        HEART_RATE_HIGH_BPM);
  }

  static Policy of(StoredPolicy stored) {
    Map<AlarmKind, Priority> priorities = new EnumMap<>(AlarmKind.class);
    stored
        .getPrioritiesList()
        .forEach(
            pair ->
                priorities.put(AlarmKind.ofCode(pair.getKey()), Priority.ofCode(pair.getValue())));
    Policy.Proximity mode =
        Arrays.stream(Policy.Proximity.values())
            .filter(known -> known.name().equals(stored.getProximity()))
            .findAny()
            .orElse(Policy.Proximity.OFF);
    return new Policy(
        stored.getRestlessness(),
        priorities,
        mode,
        stored.getHeartRateLowBpm(),
        stored.getHeartRateHighBpm());
  }

  static StoredPolicy stored(Policy policy) {
    StoredPolicy.Builder stored =
        StoredPolicy.newBuilder()
            .setRestlessness(policy.restlessness())
            .setProximity(policy.proximity().name())
            .setHeartRateLowBpm(policy.heartRateLowBpm())
            .setHeartRateHighBpm(policy.heartRateHighBpm());
    new TreeMap<>(policy.priorities())
        .forEach(
            (kind, priority) ->
                stored.addPriorities(
                    SetValue.newBuilder().setKey(kind.code()).setValue(priority.code())));
    return stored.build();
  }

  static String describe(Policy policy) {
    return ("restlessness "
            + (policy.restlessness() ? "on" : "off")
            + ", proximity "
            + policy.proximity()
            + ", heart rate "
            + policy.heartRateLowBpm()
            + " to "
            + policy.heartRateHighBpm()
            + ", priorities "
            + new TreeMap<>(policy.priorities()))
        .toLowerCase(Locale.ROOT);
  }
}
