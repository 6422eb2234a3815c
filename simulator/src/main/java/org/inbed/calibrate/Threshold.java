package org.inbed.calibrate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A whole-dB level that tells close spots from distant ones, and how often one frame gets it wrong.
 * Every spot weighs the same.
 *
 * @param dbm for a worn wearable, as the ward's rules want it
 * @param missRate frames from close spots that fall below the level
 * @param falseRate frames from distant spots that reach it
 * @param heldOutMissRate the same when spots are judged by a level that was chosen without them
 */
record Threshold(
    int dbm,
    double missRate,
    double falseRate,
    double heldOutMissRate,
    double heldOutFalseRate,
    int closeSpots,
    int distantSpots) {

  private static final int LOWEST_DBM = -130;
  private static final int LEVELS = 152;
  private static final int FOLDS = 50;
  private static final double TIE = 1e-9;

  /**
   * The level with the fewest errors among those whose false rate is allowed. Empty without two
   * spots on each side.
   *
   * @param bodyDb what to take off readings that were not made on a body
   */
  static Optional<Threshold> propose(
      List<Spot> close, List<Spot> distant, double bodyDb, double maxFalseRate) {
    if (close.size() < 2 || distant.size() < 2) {
      return Optional.empty();
    }
    var closeOnes = new Passes(close, bodyDb);
    var distantOnes = new Passes(distant, bodyDb);
    double closePassed = 0;
    double distantPassed = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      // The distant spots are counted from the other end, so that few spots go out one at a time.
      int otherFold = FOLDS - 1 - fold;
      int level =
          best(closeOnes.ratesWithout(fold), distantOnes.ratesWithout(otherFold), maxFalseRate);
      closePassed += closeOnes.byFold[fold][level];
      distantPassed += distantOnes.byFold[otherFold][level];
    }
    double[] closeRates = closeOnes.ratesWithout(-1);
    double[] distantRates = distantOnes.ratesWithout(-1);
    int level = best(closeRates, distantRates, maxFalseRate);
    return Optional.of(
        new Threshold(
            LOWEST_DBM + level,
            round(1 - closeRates[level]),
            round(distantRates[level]),
            round(1 - closePassed / close.size()),
            round(distantPassed / distant.size()),
            close.size(),
            distant.size()));
  }

  /** The share of these spots' frames that reach this level. */
  double passRate(List<Spot> spots, double bodyDb) {
    return round(new Passes(spots, bodyDb).ratesWithout(-1)[dbm - LOWEST_DBM]);
  }

  /** Among levels that do equally well, the middle one leaves most room on both sides. */
  private static int best(double[] close, double[] distant, double maxFalseRate) {
    int[] allowed =
        IntStream.range(0, LEVELS).filter(i -> distant[i] <= maxFalseRate + TIE).toArray();
    double least =
        IntStream.of(allowed).mapToDouble(i -> distant[i] - close[i]).min().orElseThrow();
    int[] tied = IntStream.of(allowed).filter(i -> distant[i] - close[i] <= least + TIE).toArray();
    return close[tied[0]] > TIE ? tied[tied.length / 2] : tied[0];
  }

  private static double round(double rate) {
    return Math.rint(Math.abs(rate) * 1e4) / 1e4;
  }

  /** For each fold of spots and each level, the sum of the shares of frames that reach it. */
  private static final class Passes {
    final double[][] byFold = new double[FOLDS][LEVELS];
    private final int[] spotsInFold = new int[FOLDS];

    Passes(List<Spot> spots, double bodyDb) {
      for (int i = 0; i < spots.size(); i++) {
        Spot spot = spots.get(i);
        spotsInFold[i % FOLDS]++;
        for (int frame = 0; frame < spot.count(); frame++) {
          int level =
              (int) Math.floor(spot.reading(frame) - (spot.worn() ? 0 : bodyDb)) - LOWEST_DBM;
          byFold[i % FOLDS][Math.max(0, level)] += 1.0 / spot.count();
        }
      }
      for (double[] shares : byFold) {
        for (int level = LEVELS - 2; level >= 0; level--) {
          shares[level] += shares[level + 1];
        }
      }
    }

    double[] ratesWithout(int leftOut) {
      double[] rates = new double[LEVELS];
      int spots =
          IntStream.range(0, FOLDS).filter(f -> f != leftOut).map(f -> spotsInFold[f]).sum();
      for (int fold = 0; fold < FOLDS; fold++) {
        for (int level = 0; fold != leftOut && level < LEVELS; level++) {
          rates[level] += byFold[fold][level] / spots;
        }
      }
      return rates;
    }
  }
}
