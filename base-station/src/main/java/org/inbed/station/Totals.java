package org.inbed.station;

/**
 * The disk's work since the base station started.
 *
 * @param firstSeq the first log entry that this run wrote; 0 until there is one, as is the last
 */
public record Totals(
    long commits, long failedCommits, double commitSeconds, long firstSeq, long lastSeq) {
  Totals plus(boolean succeeded, long nanos) {
    return succeeded
        ? new Totals(commits + 1, failedCommits, commitSeconds + nanos / 1e9, firstSeq, lastSeq)
        : new Totals(commits, failedCommits + 1, commitSeconds, firstSeq, lastSeq);
  }

  Totals logged(long from, long to) {
    return new Totals(commits, failedCommits, commitSeconds, firstSeq == 0 ? from : firstSeq, to);
  }
}
