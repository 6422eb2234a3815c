package org.inbed.integration;

import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;

/**
 * An alarm as the call system knows it. It is stored as JSON, so its names never change.
 *
 * @param patient 0 for none
 * @param count how often the event has happened
 * @param messages how many messages about it the call system has accepted
 */
record Alert(
    long id,
    AlarmKind kind,
    int device,
    long patient,
    String room,
    String bed,
    Priority priority,
    boolean muted,
    boolean attended,
    int count,
    int messages) {

  Alert withMessages(int accepted) {
    return new Alert(
        id, kind, device, patient, room, bed, priority, muted, attended, count, accepted);
  }
}
