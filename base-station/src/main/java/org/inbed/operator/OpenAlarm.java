package org.inbed.operator;

import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.jspecify.annotations.Nullable;

/**
 * An alarm that nobody has ended. A device has at most one of each kind.
 *
 * @param id positive, below 2^53, and the same across restarts
 * @param device the wearable, or the device that a technical alarm is about (0 is the base)
 * @param ageMillis since the device detected it
 * @param count how often the event has happened since the alarm opened
 * @param cutOff the devices that cannot be heard because of this fault
 * @param onMyWay the user who said so
 */
public record OpenAlarm(
    long id,
    AlarmKind kind,
    int device,
    Priority priority,
    boolean escalated,
    long ageMillis,
    int count,
    @Nullable Integer firstRelay,
    @Nullable Integer rssiDbm,
    String detail,
    List<Integer> cutOff,
    @Nullable String onMyWay,
    long mutedForMillis) {}
