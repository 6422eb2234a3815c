package org.inbed.detect;

/** The running mean shape of this wearer's beats. */
final class BeatTemplate {
  private static final double LEARNING = 0.06;
  private static final int FIRST_BEATS = 6;

  /** How well a shape fits, from -1 to 1, when slid by {@code offset} steps. */
  record Match(double correlation, int offset) {}

  private final double[] mean = new double[QrsFinder.SHAPE_STEPS];
  private int learned;

  boolean isReady() {
    return learned >= FIRST_BEATS;
  }

  Match match(double[] shape) {
    var best = new Match(0, QrsFinder.SLIDE_STEPS);
    double meanLength = length(mean, 0);
    for (int offset = 0; learned > 0 && offset <= 2 * QrsFinder.SLIDE_STEPS; offset++) {
      double product = 0;
      for (int i = 0; i < mean.length; i++) {
        product += mean[i] * shape[offset + i];
      }
      double correlation = product / (meanLength * length(shape, offset));
      if (correlation > best.correlation) {
        best = new Match(correlation, offset);
      }
    }
    return best;
  }

  void learn(double[] shape) {
    int offset = match(shape).offset;
    double length = length(shape, offset);
    for (int i = 0; i < mean.length; i++) {
      mean[i] += (shape[offset + i] / length - mean[i]) * LEARNING;
    }
    learned = Math.min(FIRST_BEATS, learned + 1);
  }

  private static double length(double[] values, int from) {
    double squares = Double.MIN_NORMAL;
    for (int i = from; i < from + QrsFinder.SHAPE_STEPS; i++) {
      squares += values[i] * values[i];
    }
    return Math.sqrt(squares);
  }
}
