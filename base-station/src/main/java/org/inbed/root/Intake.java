package org.inbed.root;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inbed.alarm.AlarmBook;
import org.inbed.alarm.Bedside;
import org.inbed.alarm.PatientEvent;
import org.inbed.bedside.WearableDesk;
import org.inbed.custody.Announcements;
import org.inbed.custody.KeptAlarms;
import org.inbed.custody.Receipts;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.health.Census;
import org.inbed.health.Watched;
import org.inbed.node.Counter;
import org.inbed.node.Counters;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.operator.LogEntry;
import org.inbed.operator.Stored;
import org.inbed.routing.Mesh;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * Takes each alarm in once, however many copies come, and issues its receipt only once it is on
 * disk.
 */
final class Intake {
  /** Alarms waiting for the disk. Past this they stay with their keepers. */
  private static final int CAPACITY = 20_000;

  private static final int MOST_GIVERS = 16;
  private static final int RECEIPTS_KEPT = 1024;
  private static final long UNKNOWN_DEVICE_CLEARS = 60 * Timers.SECONDS;

  private record Waiting(int device, Receipt receipt, Set<Integer> givers, boolean heldUp) {}

  private final Recent<Long, Boolean> onDisk = new Recent<>(Stored.REMEMBERED_EVENTS);
  private final Map<Long, Waiting> waiting = new HashMap<>();
  private final Recent<Long, Receipt> latestReceipts = new Recent<>(RECEIPTS_KEPT);
  private final Timers timers;
  private final Counters counters;
  private final DeviceKeys keys;
  private final Census census;
  private final AlarmBook book;
  private final Bedside bedside;
  private final Announcements announcements;
  private long unknownAt;

  Intake(
      Mesh mesh,
      DeviceKeys keys,
      Census census,
      AlarmBook book,
      Bedside bedside,
      List<Long> eventIds) {
    this.timers = mesh.timers();
    this.counters = mesh.counters();
    this.announcements = new Announcements(mesh);
    this.keys = keys;
    this.census = census;
    this.book = book;
    this.bedside = bedside;
    this.unknownAt = timers.now();
    eventIds.forEach(id -> onDisk.put(id, true));
  }

  boolean hasRoom() {
    return waiting.size() < CAPACITY;
  }

  /** The receipt if the alarm is on disk, a refusal if it is not authentic, and otherwise null. */
  @Nullable Receipt verdict(Signed signed, long fingerprint) {
    EndToEnd key = keys.find(signed.getDevice());
    Receipt.Builder receipt = Receipt.newBuilder().setFingerprint(fingerprint);
    if (key == null || !key.verifies(signed)) {
      counters.count(Counter.NOT_AUTHENTIC);
      unknownAt = timers.now();
      book.report(
          Messages.BASE,
          AlarmKind.UNKNOWN_DEVICE,
          "An alarm came in the name of device "
              + Integer.toUnsignedString(signed.getDevice())
              + ", which is revoked, not in the ward file, or has the wrong key. If a patient wears it, provision it again.");
      return receipt.build();
    }
    return onDisk.get(fingerprint) == null ? null : receipt.setProof(key.receipt(signed)).build();
  }

  /**
   * For an alarm with no {@link #verdict}. {@code giver} is the base itself if it heard the
   * wearable.
   */
  boolean take(Upward message, long fingerprint, int giver) {
    Waiting alarm = waiting.get(fingerprint);
    if (alarm == null) {
      Signed signed = message.getSigned();
      EndToEnd key = keys.find(signed.getDevice());
      Watched sender = census.find(signed.getDevice());
      if (key == null || sender == null || !hasRoom()) {
        return false;
      }
      alarm =
          new Waiting(
              sender.id,
              Receipt.newBuilder()
                  .setFingerprint(fingerprint)
                  .setProof(key.receipt(signed))
                  .build(),
              new LinkedHashSet<>(),
              Announcements.isHeldUp(message.getAgeMs()));
      waiting.put(fingerprint, alarm);
      bedside.onEvent(event(message, fingerprint, sender));
    }
    if (alarm.givers().size() < MOST_GIVERS) {
      alarm.givers().add(giver);
    }
    return true;
  }

  /** Whether the alarm need not be sent. A receipt cannot be made from a fingerprint alone. */
  boolean onOffered(long fingerprint) {
    Receipt receipt = latestReceipts.get(fingerprint);
    if (receipt != null) {
      announcements.add(receipt);
    }
    return receipt != null || waiting.containsKey(fingerprint);
  }

  private PatientEvent event(Upward message, long fingerprint, Watched sender) {
    Alarm alarm = Messages.statement(message.getSigned()).getAlarm();
    AlarmKind named = AlarmKind.ofCode(alarm.getEvent());
    AlarmKind kind = named.technical() ? AlarmKind.UNKNOWN_EVENT : named;
    long detectedAt = KeptAlarms.detectedAt(timers.now(), message.getAgeMs());
    // Only a relay may speak of another device, and only to say that it is in its area.
    if (kind == AlarmKind.RISK_AREA
        && sender.role == Role.RELAY
        && census.find(alarm.getSubject()) != null) {
      return new PatientEvent(
          fingerprint, kind, alarm.getSubject(), detectedAt, sender.id, -alarm.getRssi());
    }
    if (sender.role == Role.WEARABLE) {
      sender.setAttention(true, detectedAt);
      if (kind == AlarmKind.RISING) {
        sender.setUp(true, detectedAt);
      }
    }
    boolean relayed = message.hasFirstRelay();
    return new PatientEvent(
        fingerprint,
        kind,
        sender.id,
        detectedAt,
        relayed ? message.getFirstRelay() : null,
        relayed ? -message.getRssi() : null);
  }

  void onCommitted(List<LogEntry> entries, Receipts receipts, WearableDesk desk) {
    for (LogEntry entry : entries) {
      Waiting alarm = waiting.remove(entry.eventId());
      if (alarm != null) {
        onDisk.put(entry.eventId(), true);
        latestReceipts.put(entry.eventId(), alarm.receipt());
        if (alarm.heldUp()) {
          announcements.add(alarm.receipt());
        }
        for (int giver : alarm.givers()) {
          if (giver == Messages.BASE) {
            desk.deliver(alarm.device(), alarm.receipt());
          } else if (!alarm.heldUp()) {
            receipts.send(giver, alarm.receipt());
          }
        }
      }
    }
  }

  void tick() {
    if (timers.since(unknownAt) > UNKNOWN_DEVICE_CLEARS) {
      book.clear(Messages.BASE, AlarmKind.UNKNOWN_DEVICE);
    }
  }

  Usage usage() {
    return new Usage("alarms waiting for the disk", waiting.size(), CAPACITY);
  }
}
