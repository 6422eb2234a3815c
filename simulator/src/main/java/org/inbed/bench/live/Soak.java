package org.inbed.bench.live;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.inbed.bench.live.LiveWard.BASE;
import static org.inbed.bench.live.LiveWard.WEARABLE;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.inbed.role.WearableNode;
import org.inbed.store.LoggedEvent;

/**
 * Alarms at a steady rate, while the base station and the relays are killed and started in turn.
 *
 * @param recorded rows in the database
 * @param distinct different alarms among them
 * @param settled whether every keeper had its receipts in the end
 * @param relayResidentMb of the one relay that is spared, after each tenth of the alarms
 */
record Soak(
    int raised,
    int recorded,
    long distinct,
    int kills,
    boolean settled,
    List<Double> relayResidentMb) {
  private static final int SPARED = 1;
  private static final List<Integer> VICTIMS = List.of(3, BASE, 4, 2);

  /** A wearable with a long backlog asks for its last receipts minutes later. */
  private static final Duration SETTLING = Duration.ofMinutes(6);

  /** The ward must be running, with all four relays. */
  static Soak run(LiveWard ward, int alarms, Duration gap, Duration killEvery, IntConsumer progress)
      throws IOException, InterruptedException {
    int before = ward.risings().size();
    List<Double> resident = new ArrayList<>();
    int kills = 0;
    long began = System.nanoTime();
    for (int raised = 1; raised <= alarms; raised++) {
      NANOSECONDS.sleep(began + raised * gap.toNanos() - System.nanoTime());
      // On a slow machine the alarms wait, where a full wearable would refuse them.
      ward.await(
          "room in the wearable", () -> ward.daemon(WEARABLE).kept() < WearableNode.CAPACITY);
      ward.daemon(WEARABLE).inject("rising");
      if (raised * gap.toNanos() >= (kills + 1) * killEvery.toNanos()) {
        DaemonProcess victim = ward.daemon(VICTIMS.get(kills++ % VICTIMS.size()));
        victim.kill();
        victim.start();
      }
      if (raised * 10L / alarms > resident.size()) {
        resident.add(ward.daemon(SPARED).residentMegabytes());
      }
      progress.accept(raised);
    }
    // Only when nobody holds a copy any more is it certain that none will be recorded twice.
    boolean settled =
        LiveWard.happens(
            SETTLING,
            () ->
                List.of(WEARABLE, 4, 3, 2, 1).stream().allMatch(id -> ward.daemon(id).kept() == 0));
    List<LoggedEvent> rows = ward.risings().stream().skip(before).toList();
    long distinct = rows.stream().map(row -> row.entry().eventId()).distinct().count();
    return new Soak(alarms, rows.size(), distinct, kills, settled, resident);
  }

  /** Megabytes gained in the second half; in the first, the JVM is still compiling. */
  double lateGrowthMb() {
    return relayResidentMb.get(relayResidentMb.size() - 1)
        - relayResidentMb.get((relayResidentMb.size() - 1) / 2);
  }

  boolean exact() {
    return settled && recorded == raised && distinct == raised;
  }
}
