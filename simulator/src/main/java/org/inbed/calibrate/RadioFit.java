package org.inbed.calibrate;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inbed.ward.RadioModel;

/**
 * The simulator's radio model, fitted to the mean RSSI of each spot. Every spot weighs the same
 * however many frames it has, because the error belongs to the spot and not to the frame.
 */
record RadioFit(Estimate rssiAt1mDbm, Estimate exponent, double sigmaDb, List<Loss> losses) {
  private static final int FEWEST_SPOTS_FOR_A_LOSS = 3;
  private static final int MAX_LOSSES_FITTED = 16;

  /** A loss that is known less well than this is no better than the ward's own figure. */
  private static final double MAX_LOSS_ERROR_DB = 4;

  private static final int FIRST_LOSS_COLUMN = 2;

  record Estimate(double value, double standardError) {}

  /** An obstacle's loss, which is empty if the survey does not reveal it. */
  record Loss(Obstacle obstacle, int spots, Optional<Estimate> fitted) {
    double db() {
      return fitted.map(Estimate::value).orElse(obstacle.assumedDb());
    }
  }

  /** Empty if there are too few spots, or all lie at one distance. */
  static Optional<RadioFit> of(List<Spot> spots, List<Obstacle> obstacles) {
    return new Fitter(spots, obstacles).fit();
  }

  /** Fits all that it can, and gives up the least certain loss until the rest are well known. */
  private static final class Fitter {
    private final List<Spot> spots;
    private final Map<Obstacle, Integer> spotsBehind = new LinkedHashMap<>();
    private final Map<Obstacle, Estimate> atZero = new LinkedHashMap<>();
    private final Map<Obstacle, double[]> columns = new LinkedHashMap<>();
    private final List<Obstacle> free = new ArrayList<>();
    private final double[] ones;
    private final double[] decades;

    /** Each spot's mean, with the losses that are not being fitted given back. */
    private final double[] observed;

    Fitter(List<Spot> spots, List<Obstacle> obstacles) {
      this.spots = spots;
      RadioModel perDecade = RadioModel.DEFAULTS.withFit(0, 1, 0);
      ones = spots.stream().mapToDouble(spot -> 1).toArray();
      decades = spots.stream().mapToDouble(s -> -perDecade.distanceLossDb(s.metres())).toArray();
      observed = spots.stream().mapToDouble(Spot::meanDbm).toArray();
      for (Obstacle obstacle : obstacles) {
        double[] column = spots.stream().mapToDouble(spot -> -obstacle.countAt(spot)).toArray();
        int behind = (int) Arrays.stream(column).filter(count -> count != 0).count();
        spotsBehind.put(obstacle, behind);
        columns.put(obstacle, column);
        free.add(obstacle);
        if (behind < FEWEST_SPOTS_FOR_A_LOSS
            || free.size() > MAX_LOSSES_FITTED
            || solve().isEmpty()) {
          assume(obstacle);
        }
      }
    }

    Optional<RadioFit> fit() {
      for (Optional<LeastSquares> next = solve(); next.isPresent(); next = solve()) {
        LeastSquares fit = next.get();
        Optional<Obstacle> vaguest =
            free.stream()
                .filter(obstacle -> estimate(fit, obstacle).standardError() > MAX_LOSS_ERROR_DB)
                .max(comparingDouble(obstacle -> estimate(fit, obstacle).standardError()));
        Optional<Obstacle> amplifying =
            free.stream().filter(obstacle -> estimate(fit, obstacle).value() < 0).findFirst();
        if (vaguest.isPresent()) {
          assume(vaguest.get());
        } else if (amplifying.isPresent()) {
          Obstacle obstacle = amplifying.get();
          atZero.put(obstacle, new Estimate(0, estimate(fit, obstacle).standardError()));
          free.remove(obstacle);
        } else {
          return Optional.of(result(fit));
        }
      }
      return Optional.empty();
    }

    private void assume(Obstacle obstacle) {
      free.remove(obstacle);
      columns.remove(obstacle);
      IntStream.range(0, observed.length)
          .forEach(i -> observed[i] += obstacle.countAt(spots.get(i)) * obstacle.assumedDb());
    }

    private Optional<LeastSquares> solve() {
      List<double[]> all = new ArrayList<>(List.of(ones, decades));
      free.forEach(obstacle -> all.add(columns.get(obstacle)));
      return LeastSquares.of(all, observed);
    }

    private Estimate estimate(LeastSquares fit, Obstacle obstacle) {
      return estimate(fit, FIRST_LOSS_COLUMN + free.indexOf(obstacle));
    }

    private static Estimate estimate(LeastSquares fit, int column) {
      return new Estimate(fit.value(column), fit.error(column));
    }

    private RadioFit result(LeastSquares fit) {
      List<Loss> losses = new ArrayList<>();
      spotsBehind.forEach(
          (obstacle, behind) -> {
            Estimate loss =
                free.contains(obstacle) ? estimate(fit, obstacle) : atZero.get(obstacle);
            losses.add(new Loss(obstacle, behind, Optional.ofNullable(loss)));
          });
      return new RadioFit(estimate(fit, 0), estimate(fit, 1), fit.sigma(), losses);
    }
  }
}
