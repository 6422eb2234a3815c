package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.inbed.event.AlarmKind;
import org.inbed.node.Transmission;
import org.inbed.operator.LogEntry;
import org.inbed.sim.air.Air;
import org.inbed.sim.kernel.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Counts what happened from outside the nodes: what was detected, what was sent, and what reached
 * the disk.
 */
public final class Ledger {
  /** One patient event. */
  public static final class Raised {
    private final long eventId;
    private final int device;
    private final AlarmKind kind;
    private final long atMicros;
    private long recordedAtMicros;
    private int records;

    private Raised(long eventId, int device, AlarmKind kind, long atMicros) {
      this.eventId = eventId;
      this.device = device;
      this.kind = kind;
      this.atMicros = atMicros;
    }

    /** 0 if its device had no room for it. */
    public long eventId() {
      return eventId;
    }

    public int device() {
      return device;
    }

    public AlarmKind kind() {
      return kind;
    }

    public long atMicros() {
      return atMicros;
    }

    /** How often the base station has recorded it. */
    public int records() {
      return records;
    }

    public long latencyMicros() {
      return recordedAtMicros - atMicros;
    }
  }

  /** A log entry of the base station, and the simulation's time of it. */
  public record Logged(long atMicros, LogEntry entry) {}

  private final List<Raised> raised = new ArrayList<>();
  private final Map<Long, Raised> byEventId = new HashMap<>();
  private final List<Logged> log = new ArrayList<>();
  private final List<Consumer<LogEntry>> listeners = new ArrayList<>();
  private final BitSet sendingAlarm = new BitSet();
  private final Kernel kernel;
  private final IntUnaryOperator radioOf;
  private long alarmTransmissions;
  private int undelivered;

  Ledger(Kernel kernel, Air air, IntUnaryOperator radioOf) {
    this.kernel = kernel;
    this.radioOf = radioOf;
    air.observe(
        frame -> alarmTransmissions += !frame.isAck() && sendingAlarm.get(frame.radio()) ? 1 : 0);
  }

  /** Hears each log entry as it reaches the base station's disk. */
  public void listen(Consumer<LogEntry> listener) {
    listeners.add(listener);
  }

  void onTransmit(int device, Transmission transmission) {
    sendingAlarm.set(radioOf.applyAsInt(device), transmission.carriesAlarmUp());
  }

  void onRaised(int device, AlarmKind kind, long eventId) {
    var event = new Raised(eventId, device, kind, kernel.nowMicros());
    raised.add(event);
    undelivered++;
    if (eventId != 0) {
      byEventId.put(eventId, event);
    }
  }

  void onLogged(LogEntry entry, long atMicros) {
    log.add(new Logged(atMicros, entry));
    Raised event = byEventId.get(entry.eventId());
    if (event != null && event.records++ == 0) {
      event.recordedAtMicros = kernel.nowMicros();
      undelivered--;
    }
    listeners.forEach(listener -> listener.accept(entry));
  }

  public List<Raised> raised() {
    return Collections.unmodifiableList(raised);
  }

  public @Nullable Raised find(long eventId) {
    return byEventId.get(eventId);
  }

  public List<Logged> log() {
    return Collections.unmodifiableList(log);
  }

  public int undelivered() {
    return undelivered;
  }

  /** Frames on the air that carried an alarm toward the root, MAC retries included. */
  public long alarmTransmissions() {
    return alarmTransmissions;
  }
}
