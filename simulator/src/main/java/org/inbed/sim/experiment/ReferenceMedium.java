package org.inbed.sim.experiment;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.inbed.sim.air.Decibels;
import org.inbed.sim.air.Medium;
import org.inbed.sim.air.Reception;

/** The ns-3 reference's world: an ideal receiver, no capture margin, no fading, fixed gains. */
final class ReferenceMedium implements Medium {
  /** Thermal noise at 290 K over 5 MHz. */
  static final double NOISE_DBM = 10 * StrictMath.log10(1.3803e-23 * 290 * 5e6) + 30;

  private static final double BUSY_DBM = -96.58;
  private static final double LOSS_AT_1M_DB = 50.7;
  private static final double LOSS_PER_DECADE_DB = 40;

  /** The loss between two radios, the same both ways. */
  interface Loss {
    double db(int a, int b);
  }

  private final Reception reception;
  private final IntFunction<IntStream> candidates;
  private final Loss loss;

  /** {@code candidates} names at least every radio within {@code maxLossDb} of a given one. */
  ReferenceMedium(double maxLossDb, IntFunction<IntStream> candidates, Loss loss) {
    this.reception = new Reception(NOISE_DBM, -maxLossDb, BUSY_DBM, Reception.NO_MARGIN, 0);
    this.candidates = candidates;
    this.loss = loss;
  }

  static double lossOverDb(double dx, double dy) {
    return LOSS_AT_1M_DB + LOSS_PER_DECADE_DB / 20 * Decibels.of(Math.max(1, dx * dx + dy * dy));
  }

  static double reachMetres(double lossDb) {
    return StrictMath.pow(10, (lossDb - LOSS_AT_1M_DB) / LOSS_PER_DECADE_DB);
  }

  @Override
  public Reception reception() {
    return reception;
  }

  @Override
  public void links(int radio, int channel, double leastGainDb, LinkSink sink) {
    for (int other : candidates.apply(radio).toArray()) {
      double gainDb = gainDb(radio, other, channel);
      if (other != radio && gainDb >= leastGainDb) {
        sink.link(other, gainDb, gainDb);
      }
    }
  }

  @Override
  public double gainDb(int from, int to, int channel) {
    return -loss.db(from, to);
  }
}
