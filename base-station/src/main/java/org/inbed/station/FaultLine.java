package org.inbed.station;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.inbed.event.AlarmKind;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One fault that only the host can know of, as a technical alarm. Say how things stand as often as
 * you like: the root hears of changes alone, and hears again if it was busy. Never blocks.
 */
public final class FaultLine {
  private static final Logger LOG = LoggerFactory.getLogger(FaultLine.class);
  private static final String WELL = "";

  private final Function<Station.Action, CompletableFuture<Void>> root;
  private final AlarmKind kind;
  private final String source;

  /** Null at first, as the root may have stored this alarm in its last run. */
  private @Nullable String told;

  private CompletableFuture<Void> telling = CompletableFuture.completedFuture(null);

  public FaultLine(
      Function<Station.Action, CompletableFuture<Void>> root, AlarmKind kind, String source) {
    this.root = root;
    this.kind = kind;
    this.source = source;
  }

  public synchronized void report(String detail) {
    if (isNews(detail)) {
      LOG.error("{}", detail);
      tell(detail, (operations, now) -> operations.reportFault(now, kind, source, detail));
    }
  }

  public synchronized void clear() {
    if (isNews(WELL)) {
      if (told != null) {
        LOG.info("{} is well again", source);
      }
      tell(WELL, (operations, now) -> operations.clearFault(now, kind, source));
    }
  }

  private boolean isNews(String state) {
    return !state.equals(told) || telling.isCompletedExceptionally();
  }

  private void tell(String state, Station.Action action) {
    told = state;
    telling = root.apply(action);
  }
}
