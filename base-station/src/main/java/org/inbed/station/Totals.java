package org.inbed.station;

/** The disk's work since the base station started. */
public record Totals(long commits, long failedCommits, double commitSeconds) {
  Totals plus(boolean succeeded, long nanos) {
    return succeeded
        ? new Totals(commits + 1, failedCommits, commitSeconds + nanos / 1e9)
        : new Totals(commits, failedCommits + 1, commitSeconds);
  }
}
