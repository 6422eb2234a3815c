package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.inbed.link.Session;
import org.inbed.operator.Commit;
import org.inbed.operator.Stored;
import org.inbed.root.Root;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.kernel.Rng;
import org.inbed.wire.Messages;

/** The base station's host, with a disk that takes time and can fail. */
public final class BaseHost extends Host<Root> {
  /** A synced SQLite commit on an SD card; assumed, not measured. */
  private static final long COMMIT_MICROS = 8000;

  private static final long RETRY_MICROS = 1_000_000;

  /** A rollback restores a backup at least this old. */
  private static final long BACKUP_AGE_MICROS = 30_000_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Image(byte[] state, int events, long at) {}

  private static final Image BLANK = new Image(new byte[0], 0, 0);

  private final List<Long> eventIds = new ArrayList<>();
  private Image disk = BLANK;
  private Image olderBackup = BLANK;
  private Image newerBackup = BLANK;
  private boolean writeFailed;

  BaseHost(Network network, Dongle dongle, Rng entropy) {
    super(Messages.BASE, network, dongle, entropy);
  }

  @Override
  Root create(RandomGenerator random, long nowMicros) {
    int forgotten =
        network.sabotage().forgetsEvents()
            ? eventIds.size()
            : Math.max(0, eventIds.size() - Stored.REMEMBERED_EVENTS);
    writeFailed = false;
    var stored =
        new Stored(
            disk.state(),
            eventIds.subList(forgotten, eventIds.size()),
            (kernel.nowMicros() - disk.at()) / 1000);
    return new Root(network.config(), stored, random, nowMicros);
  }

  @Override
  void persist(byte[] state) {
    throw new IllegalStateException("the root's state leaves with its commits");
  }

  @Override
  void afterStep(Root root) {
    Commit commit = root.pollCommit(nowMicros());
    if (commit != null) {
      kernel.after(COMMIT_MICROS, () -> write(root, commit));
    }
  }

  private void write(Root root, Commit commit) {
    if (!root.equals(node())) {
      return;
    }
    if (!running()) {
      kernel.after(COMMIT_MICROS, () -> write(root, commit));
    } else if (diskFaults > 0) {
      writeFailed = true;
      kernel.after(RETRY_MICROS, () -> fail(root));
    } else {
      commit.entries().stream()
          .filter(entry -> entry.eventId() != 0)
          .forEach(entry -> eventIds.add(entry.eventId()));
      writeFailed = false;
      disk = new Image(commit.state(), eventIds.size(), kernel.nowMicros());
      if (disk.at() - newerBackup.at() > BACKUP_AGE_MICROS) {
        olderBackup = newerBackup;
        newerBackup = disk;
      }
      commit
          .entries()
          .forEach(
              entry ->
                  network
                      .ledger()
                      .onLogged(entry, kernel.nowMicros() - (nowMicros() - entry.atMicros())));
      call(running -> running.onCommitted(nowMicros()));
    }
  }

  private void fail(Root root) {
    if (root.equals(node())
        && !call(running -> running.onCommitFailed(nowMicros(), "the disk is full"))) {
      kernel.after(RETRY_MICROS, () -> fail(root));
    }
  }

  /** Ends a patient's alarm as if a nurse had come. */
  public void endIfOpen(long alarmId) {
    call(
        root -> {
          if (root.alarms(nowMicros()).stream().anyMatch(alarm -> alarm.id() == alarmId)) {
            root.end(nowMicros(), alarmId, "simulation", "attended");
          }
        });
  }

  /** When the last commit that is still on its disk was written; 0 if the disk is blank. */
  public long committedAtMicros() {
    return disk.at();
  }

  /** Whether its latest attempt to write has failed. */
  public boolean writeFailed() {
    return writeFailed;
  }

  /** Whether an alarm that reached it now would be recorded. */
  public boolean recording() {
    return running() && diskFaults == 0;
  }

  @Override
  void wipe() {
    restore(BLANK);
  }

  @Override
  void rollBack() {
    restore(kernel.nowMicros() - newerBackup.at() > BACKUP_AGE_MICROS ? newerBackup : olderBackup);
  }

  private void restore(Image image) {
    disk = image;
    olderBackup = image;
    newerBackup = image;
    eventIds.subList(image.events(), eventIds.size()).clear();
  }

  @Override
  Session session(Root running) {
    return running.session();
  }
}
