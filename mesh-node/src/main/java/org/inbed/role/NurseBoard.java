package org.inbed.role;

import static org.inbed.node.Timers.SECONDS;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.custody.KeptAlarms;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.node.Node;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.wire.Messages;
import org.inbed.wire.Notice;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Notices;
import org.inbed.wire.proto.Signed;

/** A nurse device's list: the base station's open alarms, and those that the device met itself. */
final class NurseBoard {
  private static final int CAPACITY = 1024;

  /** By then a base station that is in reach has listed the alarm, or held it back. */
  private static final long BASE_DECIDES = 15 * SECONDS;

  /** A wearable that has to resend this often is not getting through. */
  private static final int UNANSWERED_ATTEMPT = 4;

  private record Slot(int device, AlarmKind kind) {}

  private record Listed(Slot slot, Priority priority, int bed, long detectedAt) {}

  private static final class Met {
    final Slot slot;
    final long detectedAt;
    long metAt;
    boolean shown;

    Met(Slot slot, long detectedAt) {
      this.slot = slot;
      this.detectedAt = detectedAt;
    }
  }

  private final Recent<Slot, Listed> listed = new Recent<>(CAPACITY);
  private final Recent<Long, Met> met = new Recent<>(CAPACITY);
  private final Recent<Long, Boolean> done = new Recent<>(CAPACITY);
  private final Timers timers;
  private long routedSince = Node.NEVER;

  NurseBoard(Timers timers) {
    this.timers = timers;
  }

  void onRoute(boolean routed) {
    forgetDecided();
    routedSince = routed ? Math.min(routedSince, timers.now()) : Node.NEVER;
    met.values().forEach(alarm -> alarm.shown |= !routed);
  }

  void onNotices(Notices notices) {
    if (notices.getReset()) {
      listed.values().clear();
    }
    for (Notice notice : Notice.unpack(notices.getAlarmsList())) {
      var slot = new Slot(notice.device(), AlarmKind.ofCode(notice.kind()));
      met.values()
          .removeIf(
              alarm ->
                  alarm.slot.equals(slot)
                      && (notice.priority() != 0 || timers.since(alarm.metAt) > 2 * SECONDS));
      if (notice.priority() == 0) {
        listed.remove(slot);
      } else {
        listed.put(
            slot,
            new Listed(
                slot,
                Priority.ofCode(notice.priority()),
                notice.bed(),
                timers.now() - notice.ageSeconds() * SECONDS));
      }
    }
  }

  void onMet(Signed signed, long ageMillis, int attempt) {
    Alarm alarm = Messages.statement(signed).getAlarm();
    Met known = met.get(alarm.getId());
    if (known == null && alarm.getId() != 0 && done.put(alarm.getId(), true)) {
      var slot =
          new Slot(
              alarm.getSubject() == 0 ? signed.getDevice() : alarm.getSubject(),
              AlarmKind.ofCode(alarm.getEvent()));
      known = new Met(slot, KeptAlarms.detectedAt(timers.now(), ageMillis));
      met.put(alarm.getId(), known);
    }
    if (known != null) {
      known.metAt = timers.now();
      known.shown |=
          known.slot.kind() == AlarmKind.FALL
              || routedSince == Node.NEVER
              || attempt >= UNANSWERED_ATTEMPT;
    }
  }

  /** With the base station gone, a touch takes that patient's alarms off this device alone. */
  void onTouch(int wearable) {
    if (routedSince == Node.NEVER) {
      met.values().removeIf(alarm -> alarm.slot.device() == wearable);
    }
  }

  private void forgetDecided() {
    if (routedSince != Node.NEVER) {
      met.values()
          .removeIf(alarm -> timers.since(Math.max(alarm.metAt, routedSince)) > BASE_DECIDES);
    }
  }

  List<NurseScreen.Line> lines() {
    forgetDecided();
    Map<Slot, NurseScreen.Line> lines = new LinkedHashMap<>();
    listed
        .values()
        .forEach(
            alarm ->
                lines.put(
                    alarm.slot(),
                    line(alarm.slot(), alarm.priority(), alarm.bed(), alarm.detectedAt(), false)));
    met.values().stream()
        .filter(alarm -> alarm.shown)
        .forEach(
            alarm ->
                lines.putIfAbsent(
                    alarm.slot,
                    line(
                        alarm.slot,
                        alarm.slot.kind().defaultPriority(),
                        0,
                        alarm.detectedAt,
                        true)));
    return lines.values().stream()
        .sorted(
            Comparator.comparing(NurseScreen.Line::priority)
                .thenComparingLong(NurseScreen.Line::ageMillis)
                .reversed())
        .toList();
  }

  private NurseScreen.Line line(
      Slot slot, Priority priority, int bed, long detectedAt, boolean direct) {
    return new NurseScreen.Line(
        slot.device(),
        slot.kind(),
        priority,
        bed,
        timers.since(detectedAt) / Timers.MILLIS,
        direct);
  }
}
