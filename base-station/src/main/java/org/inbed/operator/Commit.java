package org.inbed.operator;

import java.util.List;

/**
 * What the host must put on disk in one transaction before it tells the root so. One is under way
 * at a time; after a failure the root offers the same entries again, with any newer ones.
 *
 * @param entries to append to the log. Each non-zero {@link LogEntry#eventId} must be remembered
 *     apart from the log's retention, for {@link Stored#eventIds}
 * @param state replaces the previous state; versioned by the root
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
public record Commit(List<LogEntry> entries, byte[] state) {}
