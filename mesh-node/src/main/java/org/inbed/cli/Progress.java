package org.inbed.cli;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * Progress of long work, on standard error: a bar on a terminal, else a line every ten seconds.
 * Work that ends within a second shows nothing. Any thread may call it.
 */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long SECOND_NANOS = 1_000_000_000L;

  private final PrintWriter err;
  private final String task;
  private final long total;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private final boolean terminal = System.console() != null;

  private long done;
  private long nextShowNanos = System.nanoTime() + SECOND_NANOS;
  private boolean shown;
  private long shownDone;

  public Progress(PrintWriter err, String task, long total) {
    this.err = err;
    this.task = task;
    this.total = Math.max(1, total);
  }

  public synchronized void advance(long steps) {
    done = Math.min(total, done + steps);
    long now = System.nanoTime();
    if (now - nextShowNanos >= 0) {
      nextShowNanos = now + (terminal ? SECOND_NANOS / 5 : 10 * SECOND_NANOS);
      show();
    }
  }

  private void show() {
    int filled = (int) (WIDTH * done / total);
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    err.printf(
        Locale.ROOT, "%s [%s] %3d%%%s", task, bar, 100 * done / total, terminal ? "\r" : "\n");
    err.flush();
    shown = true;
    shownDone = done;
  }

  @Override
  public synchronized void close() {
    if (shown) {
      if (shownDone != done) {
        show();
      }
      if (terminal) {
        err.println();
      }
    }
  }
}
