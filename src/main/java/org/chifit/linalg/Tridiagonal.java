package org.chifit.linalg;

import java.util.Arrays;

/**
 * A real symmetric tridiagonal matrix of norm about 1, diagonalised by the QL iteration.
 *
 * <p>The O(n²) plane rotations are logged, not accumulated. Replaying them backwards on unit
 * vectors gives any chosen eigenvectors at O(n²) each, orthogonal to rounding however the
 * eigenvalues cluster, which inverse iteration cannot promise.
 */
final class Tridiagonal {
  private static final double EPSILON = 0x1p-52;

  /** Wilkinson's shift always converges, in two or three sweeps as a rule. */
  private static final int SWEEP_LIMIT = 100;

  /**
   * From this size on, the tails of eigenvectors decay into subnormal numbers, on which processors
   * are very slow. So the rotations start from dust for zero, and it is rounded away afterwards.
   */
  private static final int UNDERFLOWS = 48;

  private static final double DUST = 1e-100;
  private static final double BROOM = 1e-60;

  /** The diagonal; after {@link #diagonalise}, the eigenvalues in no particular order. */
  final double[] diagonal;

  /** Entry i couples rows i and i + 1. */
  final double[] offDiagonal;

  private final int n;
  private double[] rotations;
  private int[] sweeps;
  private int sweepCount;
  private double negligible;

  Tridiagonal(int n) {
    this.n = n;
    diagonal = new double[n];
    offDiagonal = new double[n];
    // Room for three full sweeps an eigenvalue; the log grows in the rare case that needs more.
    rotations = new double[3 * n * (n + 2)];
    sweeps = new int[3 * (4 * n + 1)];
  }

  /** The size below which an eigenvalue is rounding error. */
  double negligible() {
    return negligible;
  }

  /** Finds the eigenvalues. */
  void diagonalise() {
    double[] e = offDiagonal;
    double norm = 0;
    for (int i = 0; i < n; i++) {
      double row = Math.abs(diagonal[i]) + Math.abs(e[i]);
      if (row > norm) {
        norm = row;
      }
    }
    negligible = EPSILON * norm;
    sweepCount = 0;
    int used = 0;
    int last = -1;
    for (int first = 0; first < n - 1; first++) {
      if (last < first) {
        last = first;
        while (last < n - 1 && Math.abs(e[last]) > negligible) {
          last++;
        }
      }
      for (int tries = 0; last > first; tries++) {
        if (tries == SWEEP_LIMIT) {
          throw new IllegalStateException("The QL iteration did not converge at size " + n);
        }
        log(first, last, used);
        int split = sweep(first, last, used);
        used += 2 * (last - first);
        last = split;
        if (Math.abs(e[first]) <= negligible) {
          break;
        }
      }
    }
  }

  private void log(int first, int last, int used) {
    if (used + 2 * n > rotations.length) {
      rotations = Arrays.copyOf(rotations, 2 * rotations.length);
    }
    if (3 * sweepCount == sweeps.length) {
      sweeps = Arrays.copyOf(sweeps, 2 * sweeps.length);
    }
    sweeps[3 * sweepCount] = first;
    sweeps[3 * sweepCount + 1] = last;
    sweeps[3 * sweepCount + 2] = used;
    sweepCount++;
  }

  /**
   * One shifted QL step on rows first to last. Returns the first row after first whose coupling to
   * the next has become negligible.
   *
   * <p>The textbook step waits for a square root and a division in every row. Here its pivot and
   * cosine are carried multiplied by a common length, whose square obeys its own recurrence, so
   * that no row waits for the roots and divisions of the one before.
   */
  private int sweep(int first, int last, int used) {
    double[] d = diagonal;
    double[] e = offDiagonal;
    double[] log = rotations;
    double tiny = negligible;
    double gap = (d[first + 1] - d[first]) / 2;
    double coupling = e[first] * e[first];
    double shift =
        d[first] - coupling / (gap + Math.copySign(Math.sqrt(gap * gap + coupling), gap));
    double pivot = d[last] - shift;
    double previousPivot = 1;
    double square = 1;
    double length = 1;
    double inverse = 1;
    double sine = 0;
    double gamma = pivot;
    int split = last;
    int offset = used - 2 * first;
    for (int i = last - 1; i >= first; i--) {
      if (square < 0x1p-400 || square > 0x1p400) {
        double factor = square < 1 ? 0x1p200 : 0x1p-200;
        pivot *= factor;
        previousPivot *= factor;
        square *= factor * factor;
        length *= factor;
        inverse /= factor;
      }
      double ei = e[i];
      double di = d[i];
      square = pivot * pivot + ei * ei * square;
      double nextLength = Math.sqrt(square);
      double below = sine * inverse * nextLength;
      inverse = 1 / nextLength;
      sine = ei * length * inverse;
      length = nextLength;
      double cosine = pivot * inverse;
      double nextPivot = pivot * (di - shift) - previousPivot * (ei * ei);
      previousPivot = pivot;
      pivot = nextPivot;
      double nextGamma = cosine * (pivot * inverse);
      d[i + 1] = di + (gamma - nextGamma);
      gamma = nextGamma;
      e[i + 1] = below;
      log[offset + 2 * i] = cosine;
      log[offset + 2 * i + 1] = sine;
      if (Math.abs(below) <= tiny) {
        split = i + 1;
      }
    }
    e[first] = sine * (pivot * inverse);
    d[first] = gamma + shift;
    return split;
  }

  /** Fills a real strip with the eigenvectors of diagonal[chosen[from]] and the width − 1 next. */
  void vectors(Kernels kernels, int[] chosen, int from, int width, double[] strip) {
    Arrays.fill(strip, n < UNDERFLOWS ? 0 : DUST);
    int lastRow = 0;
    for (int column = 0; column < width; column++) {
      strip[chosen[from + column] * Kernels.STRIP + column] = 1;
      lastRow = Math.max(lastRow, chosen[from + column]);
    }
    // Sweeps made after these eigenvalues were found would only rotate zeros.
    int count = sweepCount;
    while (count > 0 && sweeps[3 * (count - 1)] > lastRow) {
      count--;
    }
    kernels.rotate(strip, width, sweeps, count, rotations);
    for (int i = 0; n >= UNDERFLOWS && i < strip.length; i++) {
      strip[i] = (strip[i] + BROOM) - BROOM;
    }
  }

  /** The indices 0 … n − 1, which choose every eigenvector. */
  int[] everyIndex() {
    int[] indices = new int[n];
    for (int i = 0; i < n; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** Writes the eigenvalues times scale in ascending order, and returns the place of each. */
  int[] sortInto(double[] values, double scale) {
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int j = i;
      for (; j > 0 && diagonal[order[j - 1]] > diagonal[i]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = i;
    }
    int[] places = new int[n];
    for (int place = 0; place < n; place++) {
      places[order[place]] = place;
      values[place] = diagonal[order[place]] * scale;
    }
    return places;
  }
}
