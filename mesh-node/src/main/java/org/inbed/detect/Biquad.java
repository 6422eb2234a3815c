package org.inbed.detect;

/** A second-order Butterworth filter. */
final class Biquad {
  private final double b0;
  private final double b1;
  private final double a1;
  private final double a2;
  private double first;
  private double second;

  private Biquad(double cutoffHz, double rateHz, boolean high) {
    double k = StrictMath.tan(Math.PI * cutoffHz / rateHz);
    double scale = 1 / (1 + Math.sqrt(2) * k + k * k);
    b0 = high ? scale : k * k * scale;
    b1 = high ? -2 * b0 : 2 * b0;
    a1 = 2 * (k * k - 1) * scale;
    a2 = (1 - Math.sqrt(2) * k + k * k) * scale;
  }

  static Biquad lowPass(double cutoffHz, double rateHz) {
    return new Biquad(cutoffHz, rateHz, false);
  }

  static Biquad highPass(double cutoffHz, double rateHz) {
    return new Biquad(cutoffHz, rateHz, true);
  }

  double next(double in) {
    double out = b0 * in + first;
    first = b1 * in - a1 * out + second;
    second = b0 * in - a2 * out;
    return out;
  }
}
