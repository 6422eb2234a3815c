package org.inbed.store;

import org.inbed.operator.LogEntry;
import org.jspecify.annotations.Nullable;

/**
 * A log entry that is on disk.
 *
 * @param seq its place in the log, whatever the wall clock did
 * @param entry its {@code atMicros} means nothing here
 * @param patient who wore the device then, or when the entry's alarm opened
 * @param abbreviation that patient's; empty for none, and once erased
 * @param place where that patient lay then; empty for none
 */
public record LoggedEvent(
    long seq,
    long timeMillis,
    LogEntry entry,
    @Nullable Long patient,
    String abbreviation,
    String place) {}
