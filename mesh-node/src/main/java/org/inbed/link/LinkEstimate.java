package org.inbed.link;

import org.inbed.radio.SendResult;

/**
 * The expected transmissions over one link. Radios report no retry count, and four tries hide most
 * loss, so beacons give the fine measure in both directions; real traffic adds what they miss.
 */
public final class LinkEstimate {
  private static final int SEQUENCES = 16_384;
  private static final int LONGEST_GAP = 12;
  private static final double BEACON_MEMORY = 48;
  private static final double SEND_MEMORY = 32;

  /** The RSSI's first guess weighs as much as this many beacons. */
  private static final double GUESS_WEIGHT = 2;

  /** A failed send costs four transmissions and a wait. */
  private static final double FAILURE_COST = 6;

  private static final double LEAST_FAILURE_CHANCE = 0.02;
  private static final double FORGIVEN_SURPRISE = -StrictMath.log(LEAST_FAILURE_CHANCE);

  /** A run of failures with a chance of e^-12 on a living link. */
  private static final double FATAL_SURPRISE = 12;

  private static final int SHORTEST_FATAL_RUN = 6;
  private static final int LONGEST_RUN = 48;

  private static final int RECENT_SENDS = 24;
  private static final int LOSSY_FROM = 4;
  private static final int RADIO_TRIES = 4;

  private double rssiDbm;
  private double heard;
  private double expected;
  private int lastSequence = -1;
  private int outPercent;
  private double sends;
  private double failures;
  private int run;
  private double surprise;
  private int usualCost;

  /** One bit for each recent send, set if the radio got no acknowledgement. */
  private int unacknowledged;

  public LinkEstimate(int rssiDbm) {
    this.rssiDbm = rssiDbm;
    update();
  }

  public static int nextSequence(int sequence) {
    return (sequence + 1) % SEQUENCES;
  }

  public void onBeacon(int sequence, int rssi) {
    int gap = Math.floorMod(sequence - lastSequence, SEQUENCES);
    // A gap that runs backward is a restart, not a loss.
    if (lastSequence >= 0 && gap > 0 && gap < SEQUENCES / 2) {
      heard += 1;
      expected += Math.min(gap, LONGEST_GAP);
      double keep = Math.min(1, BEACON_MEMORY / expected);
      heard *= keep;
      expected *= keep;
      // Old failures fade even while the link is unused, so that it gets another chance.
      failures *= 0.97;
    }
    lastSequence = sequence;
    rssiDbm += (rssi - rssiDbm) / 4;
    update();
  }

  /** For a node that has moved: what it knew of the link no longer holds. */
  public void forget(int rssi) {
    rssiDbm = rssi;
    heard = 0;
    expected = 0;
    sends = 0;
    failures = 0;
    unacknowledged = 0;
    outPercent = 0;
    update();
  }

  public void onSuccess(int heardPercent) {
    // A long run was an outage, which says little about the link that has come back.
    int counted = Math.min(run, 4);
    failures += counted;
    sends += counted + 1;
    double keep = Math.min(1, SEND_MEMORY / sends);
    failures *= keep;
    sends *= keep;
    run = 0;
    outPercent = heardPercent == 0 ? outPercent : Math.min(100, Math.max(1, heardPercent));
    update();
  }

  /** For health reports alone, which must show a sudden loss long before rare beacons would. */
  public void onRadioResult(SendResult result) {
    // A longer run is an outage, and not a weak link.
    boolean counts =
        result == SendResult.NO_ACK ? (unacknowledged & 3) != 3 : result == SendResult.SENT;
    if (counts) {
      unacknowledged =
          (unacknowledged << 1 | (result == SendResult.NO_ACK ? 1 : 0)) & ((1 << RECENT_SENDS) - 1);
    }
  }

  /** Whether many of the recent sends got no acknowledgement. */
  public boolean lossy() {
    return Integer.bitCount(unacknowledged) >= LOSSY_FROM;
  }

  public void onFailure() {
    run++;
    update();
  }

  private void update() {
    double bothWays = inPdr() * (outPercent == 0 ? inPdr() : outPercent / 100.0);
    double failed = failures / (sends + 4);
    usualCost =
        (int)
            Math.round(10 * (1 / Math.max(0.01, bothWays) + FAILURE_COST * failed / (1 - failed)));
    double miss = (1 - bothWays) * (1 - bothWays);
    double chance = Math.max(LEAST_FAILURE_CHANCE, Math.min(0.9, miss * miss + failed));
    surprise = run == 0 ? 0 : -run * StrictMath.log(chance);
  }

  /** In tenths of a transmission, leaving out the present run of failures. */
  public int usualCost() {
    return usualCost;
  }

  /**
   * Grows as a run of failures becomes too long for chance: quickly on a good link, slowly on a
   * poor one.
   */
  public int cost() {
    double excess = Math.max(0, surprise - FORGIVEN_SURPRISE);
    return usualCost + (int) Math.min(1000, 10 * excess * excess / 3);
  }

  public boolean dead() {
    return run >= LONGEST_RUN || (run >= SHORTEST_FATAL_RUN && surprise >= FATAL_SURPRISE);
  }

  public int failuresInARow() {
    return run;
  }

  private double inPdr() {
    double guess = Math.max(0.3, Math.min(0.98, 0.45 + 0.04 * (rssiDbm + 90)));
    return (heard + GUESS_WEIGHT * guess) / (expected + GUESS_WEIGHT);
  }

  public int inPercent() {
    return (int) Math.max(1, Math.round(100 * inPdr()));
  }

  /** What was counted, without the cautious first guess that routing starts from. */
  public int reportedInPercent() {
    return reported(countedInPdr());
  }

  /** 0 until the neighbour has said. */
  public int reportedOutPercent() {
    return outPercent == 0 ? 0 : reported(outPercent / 100.0);
  }

  private double countedInPdr() {
    return (heard + 1) / (expected + 1);
  }

  /** Loss that recent sends show and beacons do not is shared between the two directions. */
  private int reported(double pdr) {
    double failed = (double) Integer.bitCount(unacknowledged) / RECENT_SENDS;
    double bySends = 1 - StrictMath.pow(failed, 1.0 / RADIO_TRIES);
    double byBeacons = countedInPdr() * (outPercent == 0 ? countedInPdr() : outPercent / 100.0);
    double share = lossy() ? Math.sqrt(Math.min(1, bySends / byBeacons)) : 1;
    return (int) Math.max(1, Math.round(100 * pdr * share));
  }

  /** 0 until the neighbour has said. */
  public int outPercent() {
    return outPercent;
  }

  public int rssiDbm() {
    return (int) Math.round(rssiDbm);
  }
}
