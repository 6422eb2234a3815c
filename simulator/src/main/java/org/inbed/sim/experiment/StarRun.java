package org.inbed.sim.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.inbed.radio.SendResult;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;

/** One seed of the star: senders on a circle make Poisson unicasts to the sink at its centre. */
final class StarRun {
  private static final int SINK = 0;
  private static final double RADIUS_METRES = 5;
  private static final double WALL_DB = 200;
  private static final long WARM_UP_MICROS = 1_000_000;

  /** With {@code hidden}, a wall parts the first half of the senders from the rest. */
  record Setup(boolean hidden, int senders, double loadFps, int psdu, long seconds) {}

  private final Setup setup;
  private final Network network;
  private final long endMicros;
  private long noAcks;
  private long accessFailures;
  private final LongStream.Builder delays = LongStream.builder();
  private long offered;
  private long open;
  private long delivered;
  private long refused;
  private long transmissions;
  private long duplicates;
  private long falseSuccesses;
  private long serviceMicros;

  StarRun(Setup setup, MacOptions mac, Rng rng) {
    this.setup = setup;
    this.endMicros = WARM_UP_MICROS + setup.seconds() * 1_000_000;
    this.network =
        new Network(medium(setup), setup.senders() + 1, setup.psdu(), mac, rng, this::finish);
    for (int sender = 1; sender <= setup.senders(); sender++) {
      new Arrivals(sender, rng.stream("traffic", sender)).setNext();
    }
  }

  /** Each quantity by the name of its column. */
  Map<String, Double> run() {
    network.kernel.runUntil(endMicros);
    while (open > 0) {
      network.kernel.step();
    }
    long[] sorted = delays.build().sorted().toArray();
    double successes = sorted.length;
    var values = new LinkedHashMap<String, Double>();
    values.put("offered", (double) offered);
    values.put("delivered", (double) delivered);
    values.put("mac_success", successes);
    values.put("no_ack", (double) noAcks);
    values.put("access_fail", (double) accessFailures);
    values.put("queue_drop", (double) refused);
    values.put("data_tx", (double) transmissions);
    values.put("duplicates", (double) duplicates);
    values.put("false_success", (double) falseSuccesses);
    values.put("delivery_ratio", (double) delivered / offered);
    values.put("delay_ms", Arrays.stream(sorted).sum() / successes / 1e3);
    values.put(
        "delay_p99_ms",
        successes == 0 ? Double.NaN : sorted[(int) Math.ceil(0.99 * successes) - 1] / 1e3);
    values.put("service_ms", serviceMicros / successes / 1e3);
    return values;
  }

  private static ReferenceMedium medium(Setup setup) {
    int senders = setup.senders();
    double[] x = new double[senders + 1];
    double[] y = new double[senders + 1];
    for (int k = 0; k < senders; k++) {
      x[k + 1] = RADIUS_METRES * StrictMath.cos(2 * Math.PI * k / senders);
      y[k + 1] = RADIUS_METRES * StrictMath.sin(2 * Math.PI * k / senders);
    }
    int lastOfFirstGroup = setup.hidden() ? (senders + 1) / 2 : senders;
    return new ReferenceMedium(
        WALL_DB,
        id -> IntStream.rangeClosed(0, senders),
        (a, b) -> {
          boolean parted =
              a != SINK && b != SINK && (a <= lastOfFirstGroup) != (b <= lastOfFirstGroup);
          return ReferenceMedium.lossOverDb(x[a] - x[b], y[a] - y[b]) + (parted ? WALL_DB : 0);
        });
  }

  private boolean isCounted(long requestedMicros) {
    return requestedMicros >= WARM_UP_MICROS && requestedMicros < endMicros;
  }

  private void finish(Network.Request request) {
    if (!isCounted(request.requestedMicros)) {
      return;
    }
    open--;
    transmissions += request.transmissions;
    delivered += Math.min(1, request.receptions);
    duplicates += Math.max(0, request.receptions - 1);
    if (request.result == null) {
      refused++;
    } else if (request.result == SendResult.NO_ACK) {
      noAcks++;
    } else if (request.result == SendResult.CHANNEL_BUSY) {
      accessFailures++;
    } else {
      long now = network.kernel.nowMicros();
      falseSuccesses += request.receptions == 0 ? 1 : 0;
      delays.add(now - request.requestedMicros);
      serviceMicros += now - request.atHeadMicros;
    }
  }

  private final class Arrivals {
    private final int sender;
    private final Rng rng;
    private final Timer timer = network.kernel.timer(this::arrive);
    private double nextMicros;

    Arrivals(int sender, Rng rng) {
      this.sender = sender;
      this.rng = rng;
    }

    void setNext() {
      nextMicros += rng.nextExponential() * 1e6 * setup.senders() / setup.loadFps();
      timer.setAt((long) nextMicros);
    }

    private void arrive() {
      if (isCounted(network.kernel.nowMicros())) {
        offered++;
        open++;
      }
      network.send(sender, SINK);
      setNext();
    }
  }
}
