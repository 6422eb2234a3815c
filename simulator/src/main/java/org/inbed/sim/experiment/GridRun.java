package org.inbed.sim.experiment;

import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import org.inbed.cli.Progress;
import org.inbed.radio.Radio;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;

/** One timed run of the grid: every node makes unicasts to a neighbour, and broadcasts. */
final class GridRun {
  static final int PROGRESS_STEPS = 100;
  private static final double SPACING_METRES = 15;
  private static final long UNICAST_MICROS = 10_000_000;
  private static final long BROADCAST_MICROS = 30_000_000;

  /** What a run counted, and what it cost. */
  record Result(Counts counts, double setupS, double wallS, double cpuS) {}

  record Counts(
      long unicastSent,
      long unicastDelivered,
      long broadcastSent,
      long broadcastReceived,
      long framesOnAir,
      long events) {}

  private final int nodes;
  private final int columns;
  private long unicastSent;
  private long unicastDelivered;
  private long broadcastSent;
  private long broadcastReceived;

  GridRun(int nodes) {
    this.nodes = nodes;
    this.columns = (int) Math.ceil(Math.sqrt(nodes));
  }

  Result run(int psdu, int seconds, double maxLossDb, MacOptions mac, Progress progress) {
    long began = System.nanoTime();
    var rng = new Rng(mac.seed());
    var network = new Network(medium(maxLossDb), nodes, psdu, mac, rng, this::count);
    long endMicros = seconds * 1_000_000L;
    Rng phases = rng.stream("traffic");
    for (int id = 0; id < nodes; id++) {
      network.repeat(id, peerOf(id), phases.nextLong(UNICAST_MICROS), UNICAST_MICROS, endMicros);
      network.repeat(
          id, Radio.BROADCAST, phases.nextLong(BROADCAST_MICROS), BROADCAST_MICROS, endMicros);
    }
    long cpuStarted = cpuNanos();
    long started = System.nanoTime();
    for (int step = 1; step <= PROGRESS_STEPS; step++) {
      network.kernel.runUntil(endMicros / PROGRESS_STEPS * step);
      progress.advance(1);
    }
    network.kernel.runUntil(Kernel.NEVER);
    return new Result(
        new Counts(
            unicastSent,
            unicastDelivered,
            broadcastSent,
            broadcastReceived,
            network.air.framesOnAir(),
            network.kernel.eventsRun()),
        (started - began) / 1e9,
        (System.nanoTime() - started) / 1e9,
        (cpuNanos() - cpuStarted) / 1e9);
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private int peerOf(int id) {
    if (id % columns != 0) {
      return id - 1;
    }
    return id + 1 < nodes ? id + 1 : id - columns;
  }

  private ReferenceMedium medium(double maxLossDb) {
    int steps = (int) (ReferenceMedium.reachMetres(maxLossDb) / SPACING_METRES) + 1;
    return new ReferenceMedium(
        maxLossDb,
        id -> around(id, steps),
        (a, b) -> {
          int rowsApart = a / columns - b / columns;
          return ReferenceMedium.lossOverDb(
              SPACING_METRES * (a % columns - b % columns), SPACING_METRES * rowsApart);
        });
  }

  private IntStream around(int id, int steps) {
    IntStream.Builder square = IntStream.builder();
    int lastColumn = Math.min(columns - 1, id % columns + steps);
    for (int row = Math.max(0, id / columns - steps); row <= id / columns + steps; row++) {
      for (int column = Math.max(0, id % columns - steps); column <= lastColumn; column++) {
        if (row * columns + column < nodes) {
          square.add(row * columns + column);
        }
      }
    }
    return square.build();
  }

  private void count(Network.Request request) {
    if (request.isBroadcast()) {
      broadcastSent++;
      broadcastReceived += request.receptions;
    } else {
      unicastSent++;
      unicastDelivered += Math.min(1, request.receptions);
    }
  }
}
