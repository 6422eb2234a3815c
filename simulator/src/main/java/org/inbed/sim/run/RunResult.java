package org.inbed.sim.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.inbed.event.Role;
import org.inbed.operator.LogEntry;
import org.inbed.role.DeviceNode;
import org.inbed.role.NodeStatus;
import org.inbed.sim.air.Mac;
import org.jspecify.annotations.Nullable;

/**
 * One run, as {@code simulate --json} prints it.
 *
 * @param busiestChannelPercent the largest share of the time that any mesh node's spot had a frame
 *     on the air
 * @param counters the nodes' own totals since their last start, summed
 */
public record RunResult(
    String name,
    long seed,
    double durationS,
    Tally alarms,
    Latency latencyMs,
    long framesSent,
    double transmissionsPerAlarm,
    double busiestChannelPercent,
    Map<String, Long> counters,
    List<DeviceResult> devices,
    List<Moment> timeline) {

  /** An alarm's change as the base station saw it. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public record Moment(
      @JsonProperty("t_s") double seconds,
      String what,
      String alarm,
      int device,
      @Nullable Integer firstRelay,
      @Nullable Integer rssiDbm,
      String by,
      String detail) {}

  /** One device at the end of the run. Only wearables and nurse devices have a battery. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record DeviceResult(
      int id,
      String role,
      boolean running,
      @Nullable Integer parent,
      @Nullable Integer spare,
      @Nullable Double pathEtx,
      long raised,
      long delivered,
      Latency latencyMs,
      long framesSent,
      @Nullable BatteryForecast battery) {}

  private static final Set<LogEntry.What> IN_TIMELINE =
      EnumSet.of(LogEntry.What.RAISED, LogEntry.What.CLEARED, LogEntry.What.SUPPRESSED);

  /** {@code shown} turns a device's ID into the one that the user knows. */
  public static RunResult of(String name, long seed, Network network, IntUnaryOperator shown) {
    Ledger ledger = network.ledger();
    long micros = network.kernel().nowMicros();
    Tally tally = Tally.of(network);
    Map<Integer, List<Ledger.Raised>> byDevice =
        ledger.raised().stream().collect(Collectors.groupingBy(Ledger.Raised::device));
    Map<String, Long> counters = new TreeMap<>();
    network
        .base()
        .call(
            root ->
                counters.putAll(
                    root.network(network.base().nowMicros()).nodes().get(0).counters()));
    List<DeviceResult> devices = new ArrayList<>();
    long busiest = network.base().dongle().usage().busyMicros();
    for (DeviceHost host : network.devices()) {
      NodeStatus status = Optional.ofNullable(host.node()).map(DeviceNode::status).orElse(null);
      if (status != null) {
        status.counters().forEach((label, count) -> counters.merge(label, count, Long::sum));
      }
      devices.add(device(host, status, byDevice.getOrDefault(host.id(), List.of()), micros, shown));
      busiest = Math.max(busiest, host.dongle().usage().busyMicros());
    }
    devices.sort(Comparator.comparingInt(DeviceResult::id));
    List<Moment> timeline =
        ledger.log().stream()
            .filter(logged -> IN_TIMELINE.contains(logged.entry().what()))
            .map(logged -> moment(logged, shown))
            .toList();
    return new RunResult(
        name,
        seed,
        seconds(micros),
        tally,
        Latency.of(ledger.raised().stream()),
        network.air().framesOnAir(),
        hundredths((double) ledger.alarmTransmissions() / Math.max(1, tally.raised())),
        hundredths(100.0 * busiest / Math.max(1, micros)),
        counters,
        devices,
        timeline);
  }

  private static DeviceResult device(
      DeviceHost host,
      @Nullable NodeStatus status,
      List<Ledger.Raised> events,
      long micros,
      IntUnaryOperator shown) {
    Mac.Usage usage = host.dongle().usage();
    return new DeviceResult(
        shown.applyAsInt(host.id()),
        host.role().name().toLowerCase(Locale.ROOT),
        host.running(),
        status == null ? null : shown(status.parent(), shown),
        status == null ? null : shown(status.spare(), shown),
        status == null ? null : status.pathEtx(),
        events.size(),
        events.stream().filter(event -> event.records() > 0).count(),
        Latency.of(events.stream()),
        usage.frames(),
        host.role() == Role.RELAY ? null : BatteryForecast.of(host.role(), usage, micros));
  }

  private static Moment moment(Ledger.Logged logged, IntUnaryOperator shown) {
    LogEntry entry = logged.entry();
    return new Moment(
        seconds(logged.atMicros()),
        entry.what().name().toLowerCase(Locale.ROOT),
        Objects.requireNonNull(entry.alarm()).label(),
        shown.applyAsInt(entry.device()),
        shown(entry.firstRelay(), shown),
        entry.rssiDbm(),
        entry.by(),
        entry.detail());
  }

  private static @Nullable Integer shown(@Nullable Integer id, IntUnaryOperator shown) {
    return id == null ? null : shown.applyAsInt(id);
  }

  private static double seconds(long micros) {
    return Math.round(micros / 1000.0) / 1000.0;
  }

  static double hundredths(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
