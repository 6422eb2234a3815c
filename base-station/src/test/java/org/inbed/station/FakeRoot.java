package org.inbed.station;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.event.Role;
import org.inbed.node.HostRequest;
import org.inbed.node.Transmission;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.State;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.operator.Refused;
import org.inbed.operator.RootNode;
import org.inbed.operator.Stored;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/**
 * The least that keeps the root's contract with its host. A frame is one byte, an alarm's code; its
 * receipt is the alarm's ID. Alarms stay as they are until a test changes them.
 */
final class FakeRoot implements RootNode {
  private static final RadioSettings SETTINGS = new RadioSettings(1, 0, 20, 0);

  final Map<Integer, Integer> beds = new ConcurrentHashMap<>();
  private final Map<Long, OpenAlarm> open = new LinkedHashMap<>();
  private final Map<String, Long> faults = new LinkedHashMap<>();
  private final List<LogEntry> unwritten = new ArrayList<>();
  private final Deque<Transmission> receipts = new ArrayDeque<>();
  private int offered;
  private long lastId;
  private long revision;

  FakeRoot(Stored stored) {
    for (var state = ByteBuffer.wrap(stored.state()); state.hasRemaining(); ) {
      lastId = state.getLong();
      AlarmKind kind = AlarmKind.ofCode(state.getInt());
      put(lastId, kind, state.getInt(), kind.defaultPriority(), "", null);
    }
    lastId += stored.eventIds().size() * 100L;
  }

  @Override
  public void onFrame(long now, int source, int destination, byte[] payload, int rssiDbm) {
    raise(now, AlarmKind.ofCode(payload[0]), source, "");
  }

  @Override
  public Commit pollCommit(long now) {
    if (offered > 0 || unwritten.isEmpty()) {
      return null;
    }
    offered = unwritten.size();
    List<OpenAlarm> kept = open.values().stream().filter(a -> !a.kind().technical()).toList();
    var state = ByteBuffer.allocate(16 * kept.size());
    kept.forEach(a -> state.putLong(a.id()).putInt(a.kind().code()).putInt(a.device()));
    return new Commit(List.copyOf(unwritten), state.array());
  }

  @Override
  public void onCommitted(long now) {
    List<LogEntry> written = unwritten.subList(0, offered);
    for (LogEntry entry : written) {
      if (entry.eventId() != 0) {
        byte[] id = ByteBuffer.allocate(8).putLong(entry.alarmId()).array();
        receipts.add(new Transmission(entry.device(), id, false));
      }
    }
    written.clear();
    offered = 0;
    clearFault(now, AlarmKind.BASE_DISK, "commit");
  }

  @Override
  public void onCommitFailed(long now, String cause) {
    offered = 0;
    reportFault(now, AlarmKind.BASE_DISK, "commit", cause);
  }

  @Override
  public Transmission pollTransmit(long now) {
    return receipts.poll();
  }

  @Override
  public List<OpenAlarm> alarms(long now) {
    return open.values().stream()
        .sorted(Comparator.comparing(OpenAlarm::priority).reversed())
        .toList();
  }

  @Override
  public long alarmRevision() {
    return revision;
  }

  @Override
  public NetworkView network(long now) {
    var link = new NetworkView.Link(0, 0.9, 0.4, -80, 0);
    var relay =
        new NetworkView.MeshNode(
            1,
            Role.RELAY,
            State.UP,
            500L,
            0,
            null,
            1.5,
            0,
            0,
            0,
            null,
            0L,
            Map.of("no_ack", 3L),
            List.of(link),
            Map.of());
    State state = beds.getOrDefault(42, 0) < 0 ? State.UNSUPERVISED : State.UP;
    var worn =
        new NetworkView.Wearable(42, state, 9L, 1, -60, 2900, 187, false, null, Map.of(), null);
    return new NetworkView(20, null, 0, List.of(relay), List.of(worn), List.of());
  }

  @Override
  public Policy policy() {
    return new Policy(true, Map.of(), Policy.Proximity.AUTOMATIC, 40, 130);
  }

  @Override
  public void dismiss(long now, long alarmId, String user) {
    throw new Refused("Only restlessness can be dismissed.");
  }

  @Override
  public void onMyWay(long now, long alarmId, String user) {
    OpenAlarm alarm = open.get(alarmId);
    put(alarmId, alarm.kind(), alarm.device(), alarm.priority(), alarm.detail(), user);
  }

  @Override
  public void end(long now, long alarmId, String user, String reason) {
    log(now, What.CLEARED, open.remove(alarmId), user, reason);
    revision++;
  }

  @Override
  public void setPolicy(long now, Policy policy, String user) {
    for (OpenAlarm a : List.copyOf(open.values())) {
      put(a.id(), a.kind(), a.device(), policy.priorityOf(a.kind()), a.detail(), a.onMyWay());
    }
  }

  @Override
  public void assign(long now, int wearable, int bed, boolean supervised, String user) {
    beds.put(wearable, supervised ? bed : -1);
  }

  @Override
  public void reportFault(long now, AlarmKind kind, String source, String detail) {
    faults.computeIfAbsent(source, first -> raise(now, kind, 0, detail));
  }

  @Override
  public void clearFault(long now, AlarmKind kind, String source) {
    if (faults.containsKey(source)) {
      end(now, faults.remove(source), "", "");
    }
  }

  @Override
  public void mute(long now, long alarmId, Duration duration, String user) {}

  @Override
  public void command(long now, int device, int key, int value, String user) {}

  @Override
  public void changeChannel(long now, int channel, String user) {}

  @Override
  public void onSendResult(long now, SendResult result) {}

  @Override
  public void onDeadline(long now) {}

  @Override
  public byte[] pollState(long now) {
    return null;
  }

  @Override
  public HostRequest pollRequest() {
    return null;
  }

  @Override
  public long nextDeadlineMicros() {
    return NEVER;
  }

  @Override
  public RadioSettings radioSettings() {
    return SETTINGS;
  }

  private long raise(long now, AlarmKind kind, int device, String detail) {
    put(++lastId, kind, device, kind.defaultPriority(), detail, null);
    log(now, What.RAISED, open.get(lastId), "", detail);
    return lastId;
  }

  private void put(long id, AlarmKind kind, int device, Priority level, String detail, String by) {
    open.put(
        id, new OpenAlarm(id, kind, device, level, false, 0, 1, 1, -60, detail, List.of(), by, 0));
    revision++;
  }

  private void log(long now, What what, OpenAlarm a, String by, String detail) {
    long eventId = what == What.RAISED && a.device() != 0 ? a.id() : 0;
    unwritten.add(
        new LogEntry(
            now,
            what,
            a.kind(),
            a.device(),
            a.id(),
            eventId,
            a.priority(),
            1,
            -60,
            300,
            by,
            detail));
  }
}
