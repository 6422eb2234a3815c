package org.inbed.root;

import static org.inbed.node.Timers.SECONDS;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inbed.alarm.AlarmBook;
import org.inbed.alarm.Bedside;
import org.inbed.event.Role;
import org.inbed.health.Census;
import org.inbed.health.Watched;
import org.inbed.node.Timers;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.wire.Messages;
import org.inbed.wire.Notice;
import org.inbed.wire.proto.Notices;
import org.inbed.wire.proto.Order;

/**
 * Keeps devices in step with the open alarms: nurse devices get the list, and a wearable whose
 * patient needs a nurse is told to send often enough for one to be recognised.
 */
final class Briefings {
  private static final long LIFE = 30 * SECONDS;

  /** An order's boot, serial and ID, and the wrapping of its body. */
  private static final int ORDER_OVERHEAD = 18;

  private static final long AFTER_REFUSAL = 3 * SECONDS;

  private record Slot(int device, int kind) {}

  private record Version(long alarmId, int priority, int bed) {}

  /** What one nurse device has confirmed. */
  private static final class Told {
    final Map<Slot, Version> alarms = new LinkedHashMap<>();
    boolean known;
    boolean button;
    long revision = -1;
  }

  private final Map<Watched, Told> nurses = new LinkedHashMap<>();
  private final Map<Integer, Long> refusedAt = new HashMap<>();
  private final Timers timers;
  private final Census census;
  private final AlarmBook book;
  private final Bedside bedside;
  private final Orders orders;
  private final Map<Integer, Integer> beds;

  Briefings(
      Timers timers,
      Census census,
      AlarmBook book,
      Bedside bedside,
      Orders orders,
      Map<Integer, Integer> beds) {
    this.timers = timers;
    this.census = census;
    this.book = book;
    this.bedside = bedside;
    this.orders = orders;
    this.beds = beds;
    census.all().stream()
        .filter(device -> device.role == Role.NURSE)
        .forEach(nurse -> nurses.put(nurse, new Told()));
  }

  void onRestart(Watched device) {
    nurses.computeIfPresent(device, (nurse, told) -> new Told());
  }

  void briefWearables() {
    Set<Integer> alarmed = book.alarmedPatients();
    for (Watched device : census.all()) {
      if (device.role != Role.WEARABLE || !device.reachable()) {
        continue;
      }
      boolean wanted = alarmed.contains(device.id) || bedside.attendedBy(device.id) != null;
      if (wanted != device.attention()
          && !orders.waits(device, Order.BodyCase.ATTENTION)
          && timers.since(refusedAt.getOrDefault(device.id, Timers.LONG_AGO)) > AFTER_REFUSAL) {
        orders.send(
            device,
            Order.newBuilder().setAttention(wanted),
            LIFE,
            how -> {
              if (how == Progress.CONFIRMED) {
                device.setAttention(wanted, timers.now());
              } else {
                refusedAt.put(device.id, timers.now());
              }
            });
      }
    }
  }

  void briefNurses() {
    nurses.forEach(this::brief);
  }

  private void brief(Watched nurse, Told told) {
    if (told.revision == book.revision()
        || !nurse.reachable()
        || orders.waits(nurse, Order.BodyCase.NOTICES)) {
      return;
    }
    boolean button = book.policy().proximity() == Policy.Proximity.CONFIRM;
    Notices.Builder notices = Notices.newBuilder().setReset(!told.known).setButton(button);
    Map<Slot, Version> after = new LinkedHashMap<>(told.alarms);
    Set<Slot> open = new HashSet<>();
    List<OpenAlarm> alarms = book.view();
    for (OpenAlarm alarm : alarms) {
      var slot = new Slot(alarm.device(), alarm.kind().code());
      var version = new Version(alarm.id(), alarm.priority().code(), bedOf(alarm.device()));
      if (open.add(slot)
          && !version.equals(after.get(slot))
          && add(
              notices,
              new Notice(
                  slot.device(),
                  slot.kind(),
                  version.priority(),
                  version.bed(),
                  (int) (alarm.ageMillis() / 1000)))) {
        after.put(slot, version);
      }
    }
    after
        .keySet()
        .removeIf(
            slot ->
                !open.contains(slot)
                    && add(notices, new Notice(slot.device(), slot.kind(), 0, 0, 0)));
    if (told.known && told.button == button && notices.getAlarmsCount() == 0) {
      told.revision = book.revision();
      return;
    }
    orders.send(
        nurse,
        Order.newBuilder().setNotices(notices),
        LIFE,
        how -> {
          // Without an outcome, nobody knows what the device shows: start its list again.
          told.known = how == Progress.CONFIRMED;
          told.button = button;
          told.revision = -1;
          told.alarms.clear();
          if (told.known) {
            told.alarms.putAll(after);
            brief(nurse, nurses.getOrDefault(nurse, told));
          }
        });
  }

  private static boolean add(Notices.Builder notices, Notice notice) {
    boolean fits =
        notices.clone().addAllAlarms(notice.pack()).build().getSerializedSize()
            <= Messages.MAX_ORDER_BYTES - ORDER_OVERHEAD;
    if (fits) {
      notices.addAllAlarms(notice.pack());
    }
    return fits;
  }

  private int bedOf(int id) {
    Watched device = census.find(id);
    return device == null || device.bed == null ? beds.getOrDefault(id, 0) : device.bed;
  }
}
