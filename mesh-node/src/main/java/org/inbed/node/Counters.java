package org.inbed.node;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.radio.SendResult;

/** A node's totals since it started. */
public final class Counters {
  private final Map<Counter, long[]> totals = new EnumMap<>(Counter.class);

  public void count(Counter counter) {
    totals.computeIfAbsent(counter, unused -> new long[1])[0]++;
  }

  public void count(SendResult result) {
    count(
        switch (result) {
          case SENT -> Counter.SENT;
          case NO_ACK -> Counter.NO_ACK;
          case CHANNEL_BUSY -> Counter.CHANNEL_BUSY;
          case RADIO_FAULT -> Counter.RADIO_FAULT;
        });
  }

  public long get(Counter counter) {
    long[] total = totals.get(counter);
    return total == null ? 0 : total[0];
  }

  /** Those that are not 0, by label. */
  public Map<String, Long> byLabel() {
    Map<String, Long> labelled = new TreeMap<>();
    totals.forEach((counter, total) -> labelled.put(counter.label(), total[0]));
    return Collections.unmodifiableMap(labelled);
  }
}
