package org.chifit.design;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chifit.Heap;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * Φ's rank by a pivoted Cholesky factorisation of ΦᵀΦ, for a design whose eigenvectors would take
 * too long. For n parameters it costs at most n³/6 multiplications and 8n² bytes.
 *
 * <p>EJML has no such factorisation, and {@code FactorisationBenchmark} finds its pivoted QR 3
 * times slower at n = 4,096.
 */
@Internal
public final class PivotedRank {
  /** A process on three qubits or a state of six. */
  private static final int MOST_COORDINATES = 4096;

  /** A pivot below this share of the first is rounding. */
  private static final double NEGLIGIBLE = 1e-10;

  private PivotedRank() {}

  /** The rank on the free coordinates, which is known to be at most a bound; empty if too large. */
  public static OptionalInt of(CoefficientMatrix phi, TraceCondition trace, int bound) {
    int n = phi.coordinates();
    if (n > MOST_COORDINATES || 16L * n * bound > Heap.size()) {
      return OptionalInt.empty();
    }
    int inputPaulis = 1 << (2 * phi.inputQubits());
    int[] open = IntStream.range(0, n).filter(k -> !trace.fixes(k, inputPaulis)).toArray();
    double[] remainders = new double[n];
    double least = 0;
    for (int k : open) {
      double[] column = column(phi, k);
      remainders[k] = Vectors.dot(column, column);
      least = Math.max(least, NEGLIGIBLE * remainders[k]);
    }
    double[][] factor = new double[n][bound];
    for (int rank = 0; rank < bound; rank++) {
      int best = rank;
      for (int i = rank; i < open.length; i++) {
        best = remainders[open[i]] > remainders[open[best]] ? i : best;
      }
      int pivot = open[best];
      if (remainders[pivot] <= least) {
        return OptionalInt.of(rank);
      }
      open[best] = open[rank];
      double root = Math.sqrt(remainders[pivot]);
      double[] products = phi.adjoint(column(phi, pivot));
      for (int i = rank + 1; i < open.length; i++) {
        int k = open[i];
        double entry = (products[k] - Dense.dot(factor[k], 0, factor[pivot], 0, rank)) / root;
        factor[k][rank] = entry;
        remainders[k] -= entry * entry;
      }
    }
    return OptionalInt.of(bound);
  }

  private static double[] column(CoefficientMatrix phi, int coordinate) {
    return phi.apply(Vectors.unit(phi.coordinates(), coordinate));
  }
}
