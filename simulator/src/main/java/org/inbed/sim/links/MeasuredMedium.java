package org.inbed.sim.links;

import org.inbed.sim.air.Medium;
import org.inbed.sim.air.Reception;
import org.inbed.sim.kernel.Kernel;

/**
 * A measured network, for radios that send at 0 dBm. A link's PDR applies to every frame, ACKs
 * included; its RSSI decides only carrier sense and collisions.
 */
public final class MeasuredMedium implements Medium {
  /** The PDR already holds what noise does, so the floor lies below every RSSI. */
  private static final Reception RECEPTION =
      new Reception(-140, -140, -85, Reception.DEFAULT_CAPTURE_MARGIN_DB, 0);

  private final Kernel kernel;
  private final LinkTable table;

  public MeasuredMedium(Kernel kernel, LinkTable table) {
    this.kernel = kernel;
    this.table = table;
  }

  @Override
  public Reception reception() {
    return RECEPTION;
  }

  @Override
  public void links(int radio, int channel, double leastGainDb, LinkSink sink) {
    for (int other : table.neighbours(radio)) {
      sink.link(other, steadyGainDb(radio, other), steadyGainDb(other, radio));
    }
  }

  @Override
  public double gainDb(int from, int to, int channel) {
    return table.rssiDbm(from, to, kernel.nowMicros());
  }

  @Override
  public double delivery(int from, int to, int channel) {
    return table.pdr(from, to, kernel.nowMicros());
  }

  private double steadyGainDb(int from, int to) {
    return table.isCertain(from, to) ? table.rssiDbm(from, to, 0) : VARYING;
  }
}
