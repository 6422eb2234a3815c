package org.inbed.console.view;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.store.NodeSample;
import org.jspecify.annotations.Nullable;

/**
 * A device's past as columns, ready to plot. A null is a gap: the device was silent, or had not
 * reported that.
 *
 * @param times in seconds since 1970
 */
public record HistoryView(List<Long> times, Map<String, List<@Nullable Number>> series) {

  public static HistoryView of(List<NodeSample> recorded) {
    // The wall clock may have stepped back, and a plot needs its times in order.
    List<NodeSample> samples =
        recorded.stream().sorted(Comparator.comparingLong(NodeSample::timeMillis)).toList();
    Map<String, List<@Nullable Number>> series = new LinkedHashMap<>();
    series.put("forward_pdr", levels(samples, NodeSample::outPdr));
    series.put("reverse_pdr", levels(samples, NodeSample::inPdr));
    series.put("rssi_dbm", levels(samples, NodeSample::rssiDbm));
    series.put("path_etx", levels(samples, NodeSample::pathEtx));
    series.put("queue", levels(samples, NodeSample::queue));
    series.put("battery_mv", levels(samples, NodeSample::batteryMillivolts));
    series.put("heart_rate_bpm", levels(samples, NodeSample::heartRateBpm));
    series.put("sent_per_min", rates(samples, NodeSample::sent));
    series.put("no_ack_per_min", rates(samples, NodeSample::noAck));
    series.put("channel_busy_per_min", rates(samples, NodeSample::channelBusy));
    series.put("parent_changes_per_min", rates(samples, NodeSample::parentChanges));
    return new HistoryView(
        samples.stream().map(sample -> sample.timeMillis() / 1000).toList(), series);
  }

  private interface Reading {
    @Nullable Number of(NodeSample sample);
  }

  private static List<@Nullable Number> levels(List<NodeSample> samples, Reading reading) {
    List<@Nullable Number> values = new ArrayList<>();
    samples.forEach(sample -> values.add(sample.up() ? reading.of(sample) : null));
    return values;
  }

  private static List<@Nullable Number> rates(List<NodeSample> samples, Reading total) {
    List<@Nullable Number> values = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      values.add(i == 0 ? null : rate(samples.get(i - 1), samples.get(i), total));
    }
    return values;
  }

  private static @Nullable Double rate(NodeSample before, NodeSample now, Reading total) {
    double minutes = (now.timeMillis() - before.timeMillis()) / 60_000.0;
    if (!now.up() || before.sent() == null || now.sent() == null || minutes <= 0) {
      return null;
    }
    // A counter that is still 0 is not reported, and one that falls has been restarted.
    long growth =
        requireNonNullElse(total.of(now), 0).longValue()
            - requireNonNullElse(total.of(before), 0).longValue();
    return growth < 0 ? null : Math.round(100 * growth / minutes) / 100.0;
  }
}
