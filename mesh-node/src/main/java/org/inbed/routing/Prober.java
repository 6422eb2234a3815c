package org.inbed.routing;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.Comparator;
import java.util.function.IntConsumer;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.jspecify.annotations.Nullable;

/**
 * Tries a link before anything depends on it. Hearing a neighbour says nothing of the way back, so
 * only one that has answered a probe can be the parent or the spare.
 */
final class Prober {
  private static final long ANSWER_WAIT = 120 * MILLIS;
  private static final long CALM_GAP = 2 * SECONDS;
  private static final long FIRST_RETRY = 200 * MILLIS;
  private static final long LONGEST_RETRY = 60 * SECONDS;
  private static final long LONGEST_RETRY_WITHOUT_ROUTE = 3 * SECONDS;
  private static final long SPARE_CHECK = 120 * SECONDS;

  /** Beacons are being missed: ask the parent for the counter before the route ends. */
  private static final long COUNTER_OVERDUE = 35 * SECONDS;

  private static final long COUNTER_RETRY = SECONDS;

  /** Probes in a row that may go unanswered before the next ones are spaced out. */
  private static final int PROMPT_PROBES = 3;

  private static final long PAUSE_PER_NEIGHBOUR = 80 * MILLIS;

  /** A neighbour that did not answer lets the others go first for up to this long. */
  private static final long STANDS_BACK = 10 * SECONDS;

  private static final long STANDING_BACK_PER_COST = 20 * MILLIS;

  private static final int FEW_NEIGHBOURS = 16;
  private static final long REST_PER_NEIGHBOUR = 600 * MILLIS;

  private final NodeConfig config;
  private final Timers timers;
  private final Router router;
  private final IntConsumer challenge;
  private final Timers.Timer next;
  private final Timers.Timer answer;
  private @Nullable Neighbour asked;
  private int unanswered;
  private long pausedUntil = Timers.LONG_AGO;
  private long askedAt = Timers.LONG_AGO;

  Prober(NodeConfig config, Timers timers, Router router, IntConsumer challenge) {
    this.config = config;
    this.timers = timers;
    this.router = router;
    this.challenge = challenge;
    this.next = timers.create(this::probe);
    this.answer = timers.create(this::onAnswerDue);
  }

  void start() {
    next.after(timers.between(0, CALM_GAP));
    router.listen(parentChanged -> onRoute());
  }

  private void onRoute() {
    if (asked != null && asked.provenAt >= askedAt) {
      asked = null;
      answer.cancel();
      unanswered /= 2;
    }
    if (asked == null && troubled()) {
      next.within(timers.between(2 * MILLIS, 40 * MILLIS));
    }
  }

  private boolean troubled() {
    Neighbour parent = router.parent();
    return parent == null || parent.link.cost() > parent.link.usualCost();
  }

  private void onAnswerDue() {
    Neighbour silent = asked;
    asked = null;
    if (silent != null) {
      silent.unansweredAt = timers.now();
      if (++unanswered > PROMPT_PROBES) {
        // So much silence is more likely a full channel than so many dead neighbours.
        unanswered = Math.min(unanswered, PROMPT_PROBES + 5);
        long longest =
            Math.min(
                ANSWER_WAIT << (unanswered - PROMPT_PROBES),
                PAUSE_PER_NEIGHBOUR * router.neighbours().size());
        pausedUntil = timers.now() + timers.between(0, longest);
      }
      router.onFailure(silent.address);
    }
  }

  private void probe() {
    // Also the moment at which a route whose counter has stopped is noticed.
    router.reselect();
    Neighbour target = asked == null && timers.now() >= pausedUntil && !resting() ? target() : null;
    next.after(troubled() ? 500 * MILLIS : timers.between(CALM_GAP / 2, CALM_GAP));
    if (target == null) {
      return;
    }
    asked = target;
    askedAt = timers.now();
    target.probeGap = Math.min(Math.max(FIRST_RETRY, 2 * target.probeGap), LONGEST_RETRY);
    long gap =
        troubled() ? Math.min(target.probeGap, LONGEST_RETRY_WITHOUT_ROUTE) : target.probeGap;
    target.nextProbeAt = askedAt + (target.equals(router.parent()) ? COUNTER_RETRY : gap);
    answer.after(config.stretch(ANSWER_WAIT));
    challenge.accept(target.address);
  }

  /** With many neighbours there is always one more to try, and they all share this channel. */
  private boolean resting() {
    long rest = (router.neighbours().size() - FEW_NEIGHBOURS) * REST_PER_NEIGHBOUR;
    return router.routed()
        && router.counterStillFor() <= COUNTER_OVERDUE
        && timers.since(askedAt) < (router.spare() == null ? rest / 8 : rest);
  }

  private @Nullable Neighbour target() {
    Neighbour parent = router.parent();
    Neighbour spare = router.spare();
    if (parent != null && router.counterStillFor() > COUNTER_OVERDUE && due(parent)) {
      return parent;
    }
    int toBeat = spare == null ? Integer.MAX_VALUE : router.costAsSpare(spare, spare.total());
    Neighbour best = null;
    int bestRank = Integer.MAX_VALUE;
    for (Neighbour neighbour : router.neighbours()) {
      boolean doubtful = !neighbour.proven || neighbour.link.failuresInARow() > 0;
      if (doubtful
          && !neighbour.equals(parent)
          && due(neighbour)
          && router.isCandidate(neighbour)) {
        int hoped = neighbour.hopedTotal();
        // One that would make a better parent counts as that, whatever it would be as a spare.
        int worth =
            hoped + Router.hysteresis(hoped) < router.cost()
                ? hoped
                : router.costAsSpare(neighbour, hoped) + Router.hysteresis(hoped);
        int rank = worth + handicap(neighbour);
        if (worth < toBeat ? rank < bestRank : best == null && neighbour.equals(spare)) {
          bestRank = worth < toBeat ? rank : bestRank;
          best = neighbour;
        }
      }
    }
    if (best == null && parent == null) {
      return withOldCounter();
    }
    return best == null && spare != null && timers.since(spare.provenAt) > SPARE_CHECK && due(spare)
        ? spare
        : best;
  }

  /** On a poor link a beacon with the new counter may take minutes; an answer gets four tries. */
  private @Nullable Neighbour withOldCounter() {
    return router.neighbours().stream()
        .filter(
            neighbour ->
                neighbour.offersRoute(timers.now())
                    && !router.isCandidate(neighbour)
                    && due(neighbour))
        .min(Comparator.comparingLong(neighbour -> neighbour.unansweredAt))
        .orElse(null);
  }

  /**
   * One-way links and replayed beacons make cheap routes that never answer, and would get every
   * turn.
   */
  private int handicap(Neighbour neighbour) {
    return (int)
        (Math.max(0, STANDS_BACK - timers.since(neighbour.unansweredAt)) / STANDING_BACK_PER_COST);
  }

  private boolean due(Neighbour neighbour) {
    long wait = neighbour.nextProbeAt - timers.now();
    // A long wait set in calm times does not hold once the route is in trouble.
    return wait <= 0 || (troubled() && wait > LONGEST_RETRY_WITHOUT_ROUTE);
  }
}
