package org.inbed.sim.air;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;

/** Radios 0 to 9, with only the links that a test names before it adds them. */
final class Room implements Medium {
  final Kernel kernel = new Kernel();
  final List<AirFrame> frames = new ArrayList<>();
  final Air air;
  private final Reception reception;
  private final Map<List<Integer>, Double> gains = new HashMap<>();

  Room() {
    this(Reception.DEFAULT_CAPTURE_MARGIN_DB);
  }

  Room(double captureMarginDb) {
    reception = Reception.ofSensitivity(-95, captureMarginDb, 0);
    air = new Air(kernel, this, new Rng(1));
    air.observe(frames::add);
  }

  Room link(int a, int b, double gainDb) {
    gains.put(List.of(a, b), gainDb);
    gains.put(List.of(b, a), gainDb);
    return this;
  }

  Host host(int id) {
    return new Host(air, id, SerialLine.ON_CHIP);
  }

  void pass(long micros) {
    kernel.runUntil(kernel.nowMicros() + micros);
  }

  void runUntilAFrameStarts() {
    int before = frames.size();
    while (frames.size() == before && kernel.step()) {
      // One event at a time.
    }
  }

  @Override
  public Reception reception() {
    return reception;
  }

  @Override
  public void links(int radio, int channel, double leastGainDb, LinkSink sink) {
    for (int other = 0; other < 10; other++) {
      double gainDb = gainDb(radio, other, channel);
      if (gainDb >= leastGainDb) {
        sink.link(other, gainDb, gainDb);
      }
    }
  }

  @Override
  public double gainDb(int from, int to, int channel) {
    return gains.getOrDefault(List.of(from, to), Double.NEGATIVE_INFINITY);
  }
}
