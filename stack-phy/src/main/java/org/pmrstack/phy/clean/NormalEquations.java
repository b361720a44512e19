package org.pmrstack.phy.clean;

/** Solves the normal equations of a least-squares fit. */
final class NormalEquations {
  private NormalEquations() {}

  /** By Cholesky's method. Only the lower triangle is read, and it is used up. */
  static double[] solve(double[][] matrix, double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= matrix[i][k] * matrix[j][k];
        }
        matrix[i][j] = i == j ? Math.sqrt(rest) : rest / matrix[j][j];
      }
      for (int k = 0; k < i; k++) {
        x[i] -= matrix[i][k] * x[k];
      }
      x[i] /= matrix[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= matrix[k][i] * x[k];
      }
      x[i] /= matrix[i][i];
    }
    return x;
  }

  /** By Levinson's recursion, for a matrix whose entry (i, j) is {@code row[|i - j|]}. */
  static double[] solveToeplitz(double[] row, double[] right) {
    double[] x = new double[right.length];
    double[] predictor = new double[right.length];
    predictor[0] = 1;
    double error = row[0];
    x[0] = right[0] / error;
    for (int n = 1; n < x.length; n++) {
      double leak = 0;
      double rest = right[n];
      for (int i = 0; i < n; i++) {
        leak += predictor[i] * row[n - i];
        rest -= x[i] * row[n - i];
      }
      double reflection = -leak / error;
      for (int i = 0, j = n; i <= j; i++, j--) {
        double first = predictor[i];
        double last = predictor[j];
        predictor[i] = first + reflection * last;
        predictor[j] = last + reflection * first;
      }
      error *= 1 - reflection * reflection;
      double share = rest / error;
      for (int i = 0; i <= n; i++) {
        x[i] += share * predictor[n - i];
      }
    }
    return x;
  }
}
