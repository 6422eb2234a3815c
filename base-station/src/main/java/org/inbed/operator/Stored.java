package org.inbed.operator;

import java.util.List;

/**
 * What a starting root gets back from its commits.
 *
 * @param state the last {@link Commit#state}; empty on the first start
 * @param eventIds the newest {@link #REMEMBERED_EVENTS} event IDs, oldest first
 * @param sinceCommitMillis the wall-clock time since that commit; it only ages the open alarms
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
public record Stored(byte[] state, List<Long> eventIds, long sinceCommitMillis) {
  public static final int REMEMBERED_EVENTS = 100_000;

  public static Stored nothing() {
    return new Stored(new byte[0], List.of(), 0);
  }
}
