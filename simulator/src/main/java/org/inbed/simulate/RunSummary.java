package org.inbed.simulate;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.inbed.input.Durations;
import org.inbed.sim.run.BatteryForecast;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.RunResult.DeviceResult;
import org.inbed.sim.run.RunResult.Moment;
import org.inbed.sim.run.Tally;

/** A run in a screenful of words. */
final class RunSummary {
  private static final int MOST_MOMENTS = 30;
  private static final int MOST_TREE_LINES = 60;

  private RunSummary() {}

  static void print(RunResult run, int root, PrintWriter out) {
    Tally alarms = run.alarms();
    out.printf(
        "%s: %s simulated, seed %d%n",
        run.name(),
        Durations.format(Duration.ofMillis(Math.round(1000 * run.durationS()))),
        run.seed());
    out.printf("Alarms:  %s%s%n", alarms.words(), alarms.keptPromise() ? "" : "  FAILED");
    if (alarms.delivered() > 0) {
      out.printf("Latency: %s%n", run.latencyMs().words());
    }
    run.devices().stream()
        .filter(device -> device.raised() > 0)
        .max(
            Comparator.<DeviceResult>comparingLong(device -> device.raised() - device.delivered())
                .thenComparingDouble(device -> device.latencyMs().max()))
        .ifPresent(
            worst ->
                out.printf(
                    "Worst:   %s %d, with %d of %d delivered, slowest %.0f ms%n",
                    worst.role(),
                    worst.id(),
                    worst.delivered(),
                    worst.raised(),
                    worst.latencyMs().max()));
    out.printf(
        "Air:     %d frames; %.2f transmissions an alarm; the busiest spot's channel %.1f %% used%n",
        run.framesSent(), run.transmissionsPerAlarm(), run.busiestChannelPercent());
    battery(run, "wearable", out);
    battery(run, "nurse", out);
    tree(run, root, out);
    timeline(run.timeline(), out);
  }

  private static void battery(RunResult run, String role, PrintWriter out) {
    run.devices().stream()
        .filter(device -> device.role().equals(role))
        .map(DeviceResult::battery)
        .filter(Objects::nonNull)
        .min(Comparator.comparingDouble(BatteryForecast::days))
        .ifPresent(
            worst ->
                out.printf(
                    "Battery: the first %s runs out after %.1f days, or %.1f counting its receiver%n",
                    role.equals("nurse") ? "nurse device" : role,
                    worst.days(),
                    worst.daysWithReceiver()));
  }

  private static void tree(RunResult run, int root, PrintWriter out) {
    List<DeviceResult> nodes =
        run.devices().stream().filter(device -> !device.role().equals("wearable")).toList();
    Map<Integer, List<DeviceResult>> children = new HashMap<>();
    for (DeviceResult node : nodes) {
      Integer parent = node.parent();
      if (parent != null && node.running()) {
        children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(node);
      }
    }
    List<String> lines = new ArrayList<>();
    Set<Integer> drawn = new HashSet<>();
    branch(root, "  ", children, drawn, lines);
    out.printf(
        "%nTree at the end (expected transmissions to the base, spare parent):%n  base %d%n", root);
    lines.stream().limit(MOST_TREE_LINES).forEach(out::println);
    if (lines.size() > MOST_TREE_LINES) {
      out.printf("  and %d more; --json has them all%n", lines.size() - MOST_TREE_LINES);
    }
    for (boolean running : new boolean[] {true, false}) {
      List<Integer> left =
          nodes.stream()
              .filter(node -> node.running() == running && !drawn.contains(node.id()))
              .map(DeviceResult::id)
              .toList();
      if (!left.isEmpty()) {
        out.printf("  %s: %s%n", running ? "no route" : "not running", left);
      }
    }
  }

  private static void branch(
      int parent,
      String indent,
      Map<Integer, List<DeviceResult>> children,
      Set<Integer> drawn,
      List<String> lines) {
    List<DeviceResult> below = children.getOrDefault(parent, List.of());
    for (int i = 0; i < below.size(); i++) {
      DeviceResult node = below.get(i);
      boolean last = i == below.size() - 1;
      drawn.add(node.id());
      lines.add(
          String.format(
              Locale.ROOT,
              "%s%s%s%d (%.1f, %s)",
              indent,
              last ? "`- " : "+- ",
              node.role().equals("nurse") ? "nurse " : "",
              node.id(),
              node.pathEtx(),
              node.spare() == null ? "no spare" : node.spare()));
      branch(node.id(), indent + (last ? "   " : "|  "), children, drawn, lines);
    }
  }

  private static void timeline(List<Moment> timeline, PrintWriter out) {
    if (timeline.size() > MOST_MOMENTS) {
      Map<String, Long> raised =
          timeline.stream()
              .filter(moment -> moment.what().equals("raised"))
              .collect(Collectors.groupingBy(Moment::alarm, TreeMap::new, Collectors.counting()));
      out.printf(
          "%nRaised at the base: %s. --json has the timeline.%n",
          raised.entrySet().stream()
              .map(kind -> kind.getValue() + " " + kind.getKey())
              .collect(Collectors.joining(", ")));
    } else if (!timeline.isEmpty()) {
      out.printf("%nTimeline:%n");
      for (Moment moment : timeline) {
        String how =
            moment.firstRelay() != null
                ? ", first relay " + moment.firstRelay() + " at " + moment.rssiDbm() + " dBm"
                : moment.by().isEmpty() ? "" : ", by " + moment.by();
        out.printf(
            "  %8.1f s  %-10s %s, device %d%s%n",
            moment.seconds(), moment.what(), moment.alarm(), moment.device(), how);
      }
    }
  }
}
