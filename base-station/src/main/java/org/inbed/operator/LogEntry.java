package org.inbed.operator;

import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.jspecify.annotations.Nullable;

/**
 * One line of the ward's log. The store adds the order and the wall-clock time.
 *
 * @param atMicros on the clock that the host gives the root
 * @param alarmId the {@link OpenAlarm#id}, or 0
 * @param eventId the identity of the device's event that this entry records, or 0
 * @param ageMillis how long before {@code atMicros} the event was detected
 * @param by the user, or {@code nurse 200}; empty where the rules acted alone
 */
public record LogEntry(
    long atMicros,
    What what,
    @Nullable AlarmKind alarm,
    int device,
    long alarmId,
    long eventId,
    @Nullable Priority priority,
    @Nullable Integer firstRelay,
    @Nullable Integer rssiDbm,
    long ageMillis,
    String by,
    String detail) {

  /** What happened. Stored by name. */
  public enum What {
    RAISED,
    CLEARED,
    SUPPRESSED,
    ESCALATED,
    ON_MY_WAY,
    MUTED,
    COMMAND_SENT,
    COMMAND_CONFIRMED,
    COMMAND_FAILED,
    POLICY,
    NOTE
  }

  /** An entry that concerns no alarm. */
  public static LogEntry of(long atMicros, What what, int device, String by, String detail) {
    return new LogEntry(atMicros, what, null, device, 0, 0, null, null, null, 0, by, detail);
  }
}
