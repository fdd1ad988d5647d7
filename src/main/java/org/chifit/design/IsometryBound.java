package org.chifit.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.Dense;
import org.chifit.linalg.SymmetricEigen;
import org.chifit.noise.Sampling;
import org.chifit.operator.Frame;
import org.chifit.operator.OperatorBasis;

/**
 * A sampled lower bound on Φ's restricted-isometry constant: the least δ for which 1 − δ ≤
 * ‖cΦχ‖²/‖χ‖² ≤ 1 + δ holds for every χ with at most s entries that are not zero. If the ratio at c
 * = 1 was seen to range from a to b, then δ ≥ (b − a)/(b + a) at every scale c. The true constant
 * can be much larger, so a small bound proves nothing.
 *
 * @param sparsity s
 * @param supports how many sets of entries were drawn
 * @param lowerBound from 0 to 1, where 1 means that some such χ is not seen at all
 */
public record IsometryBound(int sparsity, int supports, double lowerBound) {
  /** The constant below which the usual guarantee of recovery holds. */
  public static final double GUARANTEE = Math.sqrt(2) - 1;

  private static final int MOST_SPARSITY = 64;
  private static final int MOST_SUPPORTS = 1000;

  /** The most numbers to compute, beyond the first support. */
  private static final long WORK = 1 << 24;

  /**
   * Draws up to 1,000 symmetric supports, fewer for a large design, and takes the extreme
   * eigenvalues of ΦᵀΦ on the Hermitian matrices of each. A support costs s products with Φ.
   *
   * @throws BadInputException unless s is from 1 to 64
   */
  public static IsometryBound sample(Dataset design, OperatorBasis basis, int sparsity, long seed) {
    if (sparsity < 1 || sparsity > MOST_SPARSITY) {
      throw new BadInputException(
          "the sparsity is a number of entries from 1 to " + MOST_SPARSITY + ", not " + sparsity);
    }
    CoefficientMatrix phi = CoefficientMatrix.on(design, null);
    Frame frame = basis.frame(design.inputQubits(), design.outputQubits());
    long each =
        sparsity * Math.max((long) phi.coordinates() + phi.equations(), 4L * sparsity * sparsity);
    int supports = (int) Math.max(1, Math.min(MOST_SUPPORTS, WORK / each));
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; k < supports; k++) {
      double[] values = eigenvalues(phi, frame, support(frame.size(), sparsity, random));
      least = Math.min(least, Math.max(0, values[0]));
      most = Math.max(most, values[values.length - 1]);
    }
    return new IsometryBound(sparsity, supports, most > 0 ? (most - least) / (most + least) : 1);
  }

  /** Any share of the entries is on the diagonal, where a uniform draw would seldom fall. */
  private static Set<Integer> support(int side, int sparsity, UniformRandomProvider random) {
    int size = Math.min(sparsity, side * side);
    int fewestPairs = Math.max(0, size - side + 1) / 2;
    int pairs = random.nextInt(fewestPairs, Math.min(size, side * side - side) / 2 + 1);
    Set<Integer> entries = new LinkedHashSet<>();
    while (entries.size() < 2 * pairs) {
      int m = random.nextInt(side);
      int n = random.nextInt(side);
      if (m != n) {
        entries.add(m * side + n);
        entries.add(n * side + m);
      }
    }
    for (long m : Sampling.subset(side, size - 2 * pairs, random)) {
      entries.add((int) m * (side + 1));
    }
    return entries;
  }

  /** The packed entries of a symmetric support are orthonormal coordinates of its matrices. */
  private static double[] eigenvalues(CoefficientMatrix phi, Frame frame, Set<Integer> entries) {
    List<double[]> columns = new ArrayList<>();
    for (int entry : entries) {
      double[] x = new double[phi.coordinates()];
      x[entry] = 1;
      frame.toPauli(x, x);
      columns.add(phi.apply(x));
    }
    int n = columns.size();
    double[] gram = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i * n + j] = Dense.dot(columns.get(i), 0, columns.get(j), 0, phi.equations());
        gram[j * n + i] = gram[i * n + j];
      }
    }
    return SymmetricEigen.of(n, gram).values();
  }
}
