package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inbed.event.AlarmKind;
import org.inbed.node.Timers;
import org.inbed.operator.LogEntry;
import org.inbed.sim.kernel.Rng;

/** Spreads rising alarms over devices and time, and ends each 30 s later as if a nurse had come. */
public final class AlarmLoad {
  /** The run's first and last minute are left free. */
  public static final long MARGIN_MICROS = 60 * Timers.SECONDS;

  private static final long ATTENDED_AFTER = 30 * Timers.SECONDS;

  private final Network network;
  private final Set<Long> awaited = new HashSet<>();

  private AlarmLoad(Network network) {
    this.network = network;
  }

  public static void spread(
      Network network, List<Integer> devices, int alarms, long durationMicros) {
    var load = new AlarmLoad(network);
    network.ledger().listen(load::onLogged);
    Rng rng = network.rng().stream("alarms");
    List<Integer> order = new ArrayList<>(devices);
    rng.shuffle(order);
    for (int i = 0; i < alarms; i++) {
      DeviceHost host = network.device(order.get(i % order.size()));
      network
          .kernel()
          .at(rng.nextLong(MARGIN_MICROS, durationMicros - MARGIN_MICROS), () -> load.raise(host));
    }
  }

  private void raise(DeviceHost host) {
    awaited.add(host.raise(AlarmKind.RISING));
    network
        .kernel()
        .after(
            ATTENDED_AFTER,
            () -> host.callWearable(wearable -> wearable.setUp(host.nowMicros(), false)));
  }

  private void onLogged(LogEntry entry) {
    Ledger.Raised event = network.ledger().find(entry.eventId());
    if (event != null && awaited.remove(entry.eventId())) {
      network
          .kernel()
          .at(
              Math.max(network.kernel().nowMicros() + 1, event.atMicros() + ATTENDED_AFTER),
              () -> network.base().endIfOpen(entry.alarmId()));
    }
  }
}
