package org.inbed.role;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.routing.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * When a wearable sends a life sign, and to whom. Every ten seconds one is confirmed, or tried
 * again; those in between, which are for nurse devices and risk-area relays to hear, are not.
 */
final class LifeSigns {
  /** What the next frame is to be. */
  record Call(boolean wantsConfirm, @Nullable Integer via, int attempt, boolean elsewhere) {}

  /** For whoever hears it, and confirmed by nobody. */
  static final Call UNADDRESSED = new Call(false, null, 0, false);

  private static final int ATTEMPTS = 4;

  /** Now and then every relay is asked, in case a better one has come. */
  private static final int OPEN_EVERY = 12;

  /** After a failure the next round comes sooner, to beat the base station's deadline. */
  private static final long AFTER_FAILURE = 4 * SECONDS;

  private static final int KEEN_ROUNDS = 4;

  /** Rounds without a route after which every other channel is tried; and then once in as many. */
  private static final int FIRST_SEARCH = 3;

  private static final int SEARCH_EVERY = 12;
  private static final int EAGER_SEARCHES_UNTIL = 60;

  private final Timers timers;
  private @Nullable Integer via;
  private long roundAt;
  private long sentAt = Timers.LONG_AGO;
  private double jitter = 1;
  private int attempt;
  private int rounds;
  private int failedRounds;
  private int channelsLeft;

  LifeSigns(Timers timers) {
    this.timers = timers;
    // Spread out, because a whole ward's wearables may start together.
    this.roundAt = timers.now() + timers.between(SECONDS, Timing.LIFE_SIGN);
  }

  @Nullable Integer via() {
    return via;
  }

  /** {@code gap} is the longest that the wearable should stay silent just now. */
  long dueAt(long gap, long notBefore) {
    return Math.max(
        notBefore,
        gap >= Timing.LIFE_SIGN ? roundAt : Math.min(roundAt, sentAt + (long) (gap * jitter)));
  }

  boolean roundDue() {
    return timers.now() >= roundAt;
  }

  /** Starts a confirmed round shortly. */
  void soon() {
    if (attempt == 0) {
      roundAt = Math.min(roundAt, timers.now() + timers.between(5 * MILLIS, 60 * MILLIS));
    }
  }

  /** Any frame shows that the wearable is there. */
  void onAnySent() {
    sentAt = timers.now();
    jitter = timers.between(850, 1000) / 1000.0;
  }

  Call next(boolean moving) {
    if (timers.now() < roundAt) {
      return new Call(false, via, 0, false);
    }
    if (channelsLeft > 0) {
      return new Call(true, null, ATTEMPTS, true);
    }
    boolean open = attempt > 0 || moving || rounds % OPEN_EVERY == 0;
    return new Call(
        true, open ? null : via, failedRounds > KEEN_ROUNDS ? ATTEMPTS : attempt, false);
  }

  /** A node with a route has answered. Only a confirmed round counts as a life sign. */
  void onConfirmed(int relay, boolean fixed, boolean round) {
    via = fixed ? relay : null;
    if (round) {
      failedRounds = 0;
      channelsLeft = 0;
      endRound(Timing.LIFE_SIGN);
    }
  }

  /**
   * No node with a route answered; {@code heard} if one without did, so that trying again is idle.
   */
  void onUnconfirmed(boolean heard) {
    via = null;
    if (channelsLeft > 0) {
      if (--channelsLeft == 0) {
        endRound(AFTER_FAILURE);
      }
    } else if (!heard && failedRounds <= KEEN_ROUNDS && ++attempt < ATTEMPTS) {
      roundAt = timers.now() + timers.between(20 * MILLIS, 200 * MILLIS * attempt);
    } else {
      failedRounds++;
      int every = failedRounds < EAGER_SEARCHES_UNTIL ? SEARCH_EVERY : 5 * SEARCH_EVERY;
      if (failedRounds % every == FIRST_SEARCH) {
        channelsLeft = Tuning.OTHER_CHANNELS;
      } else {
        endRound(failedRounds <= KEEN_ROUNDS ? AFTER_FAILURE : Timing.LIFE_SIGN);
      }
    }
  }

  private void endRound(long gap) {
    attempt = 0;
    rounds++;
    roundAt = timers.now() + timers.between(gap * 19 / 20, gap * 21 / 20);
  }
}
