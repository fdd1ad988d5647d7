package org.chifit.assess;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.HermitianEigen;
import org.chifit.operator.State;

/**
 * How many of an estimated state's eigenvectors the data support, by two rules. Immutable.
 *
 * <p>The <i>overlap rule</i> is that of Nature Communications 8, 15305 (2017). Resamples inherit
 * the noise of the data, so it also keeps eigenvectors that are only that noise. The <i>noise
 * rule</i> keeps the eigenvalues above the spectral norm of the error: by Weyl's inequality, no
 * eigenvalue that is truly 0 can be raised further.
 */
public final class Support {
  private static final double CONFIDENCE = 0.95;

  /** An eigenvalue below this is 0 to the solvers' accuracy, and its eigenvector is arbitrary. */
  private static final double ZERO = 1e-6;

  /** What is kept of one resample. */
  static final class Shape implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The eigenvectors of positive eigenvalues, the largest first: real parts, then imaginary. */
    private final double[][] vectors;

    private final double distance;

    private Shape(double[][] vectors, double distance) {
      this.vectors = vectors;
      this.distance = distance;
    }

    static Shape of(ComplexMatrix state, ComplexMatrix original) {
      int d = state.rows();
      HermitianEigen eigen = HermitianEigen.ofPacked(d, state.packed());
      int rank = (int) Arrays.stream(eigen.values()).filter(value -> value > ZERO).count();
      double[][] vectors = new double[rank][2 * d];
      for (int j = 0; j < rank; j++) {
        System.arraycopy(eigen.vectorsRe(), (d - 1 - j) * d, vectors[j], 0, d);
        System.arraycopy(eigen.vectorsIm(), (d - 1 - j) * d, vectors[j], d, d);
      }
      double[] error = state.minus(original).eigenvalues();
      return new Shape(vectors, Math.max(-error[0], error[d - 1]));
    }
  }

  /** More resamples than this add little to a mean over pairs, whose cost is their square. */
  private static final int MOST_PAIRED = 300;

  private final HermitianEigen eigen;
  private final int d;
  private final double[] overlaps;
  private final double noise;

  Support(ComplexMatrix estimate, List<Shape> shapes) {
    d = estimate.rows();
    eigen = HermitianEigen.ofPacked(d, estimate.packed());
    overlaps = new double[d];
    int count = Math.min(shapes.size(), MOST_PAIRED);
    double pairs = count * (count - 1) / 2.0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        double[][] first = shapes.get(a).vectors;
        double[][] second = shapes.get(b).vectors;
        for (int j = 0; j < Math.min(first.length, second.length); j++) {
          overlaps[j] += overlap(first[j], second[j]) / pairs;
        }
      }
    }
    double[] distances = shapes.stream().mapToDouble(shape -> shape.distance).sorted().toArray();
    int place = (int) Math.ceil(CONFIDENCE * (distances.length + 1));
    noise = Math.max(ZERO, distances[Math.min(place, distances.length) - 1]);
  }

  private double overlap(double[] u, double[] v) {
    double re = Dense.dot(u, 0, v, 0, 2 * d);
    double im = Dense.dot(u, 0, v, d, d) - Dense.dot(u, d, v, 0, d);
    return re * re + im * im;
  }

  /** The estimate's eigenvalues, the largest first. */
  public double[] eigenvalues() {
    double[] values = new double[d];
    Arrays.setAll(values, j -> eigen.values()[d - 1 - j]);
    return values;
  }

  /**
   * For each j, the mean of |⟨uⱼ|vⱼ⟩|² over pairs of resamples. A pair counts as 0 where either's
   * jth eigenvalue is 0.
   */
  public double[] overlaps() {
    return overlaps.clone();
  }

  /** 1/d + √(2/(d(d + 1)) − 1/d²): the mean plus the deviation of two random vectors' overlap. */
  public double overlapThreshold() {
    double size = d;
    return 1 / size + Math.sqrt(2 / (size * (size + 1)) - 1 / (size * size));
  }

  /** The last j whose overlap is above its threshold, counted from 1; 0 if none is. */
  public int overlapRank() {
    int rank = d;
    while (rank > 0 && overlaps[rank - 1] <= overlapThreshold()) {
      rank--;
    }
    return rank;
  }

  /** The spectral norm of resample minus estimate that 95% of the resamples stay below. */
  public double noiseThreshold() {
    return noise;
  }

  /** How many eigenvalues are above that. The true rank may be higher. */
  public int noiseRank() {
    return (int) Arrays.stream(eigen.values()).filter(value -> value > noise).count();
  }

  /** The estimate with only its leading eigenpairs, this many at most, scaled to trace 1. */
  public State truncated(int rank) {
    if (rank < 1 || rank > d) {
      throw new BadInputException("the rank must be from 1 to " + d + ", not " + rank);
    }
    double[] re = new double[rank * d];
    double[] im = new double[rank * d];
    for (int k = 0; k < re.length; k++) {
      int from = (d - rank) * d + k;
      double root = Math.sqrt(Math.max(0, eigen.values()[from / d]));
      re[k] = root * eigen.vectorsRe()[from];
      im[k] = -root * eigen.vectorsIm()[from];
    }
    ComplexMatrix factor = ComplexMatrix.of(rank, d, re, im);
    ComplexMatrix kept = factor.adjoint().times(factor);
    return State.ofDensity(kept.scale(1 / kept.trace()));
  }
}
