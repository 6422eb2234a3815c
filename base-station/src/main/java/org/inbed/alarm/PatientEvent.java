package org.inbed.alarm;

import org.inbed.event.AlarmKind;
import org.jspecify.annotations.Nullable;

/**
 * Something that a wearable or a risk-area relay detected.
 *
 * @param id the same for every copy that arrives; 0 for one that the rules raise again themselves
 */
public record PatientEvent(
    long id,
    AlarmKind kind,
    int device,
    long detectedAt,
    @Nullable Integer firstRelay,
    @Nullable Integer rssiDbm) {}
