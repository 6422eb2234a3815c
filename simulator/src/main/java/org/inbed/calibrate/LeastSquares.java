package org.inbed.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * An ordinary least-squares fit.
 *
 * @param spreads each coefficient's standard error for a scatter of 1, which depends on where the
 *     measurements were taken and not on their values
 * @param sigma the scatter about the fit
 */
record LeastSquares(RealVector coefficients, RealVector spreads, double sigma) {
  /** Empty if the columns cannot be told apart, or no row is left over to show the scatter. */
  static Optional<LeastSquares> of(List<double[]> columns, double[] observed) {
    int spare = observed.length - columns.size();
    if (spare < 1) {
      return Optional.empty();
    }
    RealMatrix across = MatrixUtils.createRealMatrix(columns.toArray(double[][]::new));
    DecompositionSolver solver =
        new QRDecomposition(across.multiplyTransposed(across), 1e-7).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealVector values = MatrixUtils.createRealVector(observed);
    RealVector coefficients = solver.solve(across.operate(values));
    RealMatrix inverse = solver.getInverse();
    double[] spreads = new double[columns.size()];
    Arrays.setAll(spreads, i -> Math.sqrt(Math.abs(inverse.getEntry(i, i))));
    double sigma = across.preMultiply(coefficients).getDistance(values) / Math.sqrt(spare);
    return Optional.of(
        new LeastSquares(coefficients, MatrixUtils.createRealVector(spreads), sigma));
  }

  double value(int column) {
    return coefficients.getEntry(column);
  }

  double error(int column) {
    return sigma * spreads.getEntry(column);
  }
}
