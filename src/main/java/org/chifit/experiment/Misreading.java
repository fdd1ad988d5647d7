package org.chifit.experiment;

import java.io.Serializable;
import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.Dense;
import org.chifit.linalg.SymmetricEigen;
import org.jspecify.annotations.Nullable;

/**
 * The matrix A that takes the probabilities of true outcomes to those of readings: a product of one
 * 2 × 2 factor per qubit, or given whole. Immutable.
 */
@Internal
public final class Misreading implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A whole matrix costs 4ⁿ for each setting and product. */
  private static final int MOST_JOINT_QUBITS = 7;

  /** Rows typed to three decimals add up to 1 within this. */
  public static final double ROUNDING = 2e-3;

  private final double[] zero;
  private final double[] one;

  /** Aᵀ row by row; zero and one are then its averages. */
  private final double @Nullable [] joint;

  private Misreading(double[] zero, double[] one, double @Nullable [] joint) {
    this.zero = zero;
    this.one = one;
    this.joint = joint;
  }

  public static Misreading none(int qubits) {
    return new Misreading(new double[qubits], new double[qubits], null);
  }

  static double probability(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new BadInputException(name + " is " + value + ", but must be from 0 to 1");
    }
    return value + 0.0;
  }

  Misreading with(int qubit, double misread0, double misread1) {
    Misreading changed = new Misreading(zero.clone(), one.clone(), null);
    changed.zero[qubit] = probability("misread0", misread0);
    changed.one[qubit] = probability("misread1", misread1);
    return changed;
  }

  static Misreading joint(int qubits, double[][] matrix) {
    if (qubits > MOST_JOINT_QUBITS) {
      throw new BadInputException(
          "an assignment matrix may have at most "
              + MOST_JOINT_QUBITS
              + " qubits; give misread0 and misread1 instead");
    }
    int d = 1 << qubits;
    double[] joint = new double[d * d];
    for (int t = 0; t < d; t++) {
      if (matrix.length != d || matrix[t].length != d) {
        throw new BadInputException(
            "for a width of " + qubits + ", the assignment matrix needs " + d + " rows of " + d);
      }
      double sum = 0;
      for (double entry : matrix[t]) {
        sum += probability("an entry of the assignment matrix", entry);
      }
      if (Math.abs(sum - 1) > ROUNDING) {
        throw new BadInputException(
            "row "
                + (t + 1)
                + " of the assignment matrix adds up to "
                + (float) sum
                + ", not 1; a row is a true outcome and a column a reading");
      }
      for (int k = 0; k < d; k++) {
        joint[t * d + k] = matrix[t][k] / sum;
      }
    }
    Misreading whole = averaged(qubits, joint);
    if (SymmetricEigen.of(d, whole.gram()).values()[0] < 1e-8 / d) {
      throw new BadInputException(
          "the assignment matrix is singular, so its readings do not tell all outcomes apart");
    }
    return whole;
  }

  private static Misreading averaged(int qubits, double[] joint) {
    int d = 1 << qubits;
    Misreading whole = new Misreading(new double[qubits], new double[qubits], joint);
    for (int qubit = 0; qubit < qubits; qubit++) {
      int bit = d >> (qubit + 1);
      for (int k = 0; k < joint.length; k++) {
        if ((((k / d) ^ k) & bit) != 0) {
          ((k & bit) != 0 ? whole.zero : whole.one)[qubit] += 2 * joint[k] / d;
        }
      }
    }
    return whole;
  }

  Misreading keep(int[] kept) {
    if (joint == null) {
      return new Misreading(select(zero, kept), select(one, kept), null);
    }
    int d = 1 << qubits();
    int size = 1 << kept.length;
    double[] reduced = new double[size * size];
    for (int k = 0; k < joint.length; k++) {
      reduced[bits(k / d, kept) * size + bits(k % d, kept)] += joint[k] * size / d;
    }
    Misreading part = averaged(kept.length, reduced);
    return kept.length == 1 ? new Misreading(part.zero, part.one, null) : part;
  }

  private int bits(int outcome, int[] kept) {
    int bits = 0;
    for (int qubit : kept) {
      bits = 2 * bits + ((outcome >> (qubits() - 1 - qubit)) & 1);
    }
    return bits;
  }

  private static double[] select(double[] values, int[] kept) {
    double[] chosen = new double[kept.length];
    Arrays.setAll(chosen, k -> values[kept[k]]);
    return chosen;
  }

  int qubits() {
    return zero.length;
  }

  double zero(int qubit) {
    return zero[qubit];
  }

  double one(int qubit) {
    return one[qubit];
  }

  /** A qubit's mean reading is bias + contrast·⟨P⟩. */
  public double contrast(int qubit) {
    return 1 - zero[qubit] - one[qubit];
  }

  public double bias(int qubit) {
    return one[qubit] - zero[qubit];
  }

  public boolean isNone() {
    return Arrays.equals(zero, one) && Arrays.equals(zero, new double[zero.length]);
  }

  /** Whether it only shrinks each parity, and mixes none into another. */
  public boolean isUnbiased() {
    return joint == null && Arrays.equals(zero, one);
  }

  double @Nullable [][] matrix() {
    if (joint == null) {
      return null;
    }
    int d = 1 << qubits();
    double[][] rows = new double[d][];
    for (int t = 0; t < d; t++) {
      rows[t] = Arrays.copyOfRange(joint, t * d, (t + 1) * d);
    }
    return rows;
  }

  /** Multiplies the 2ⁿ numbers from the offset on by A or Aᵀ; the workspace has as many. */
  public void multiply(boolean transposed, double[] y, int offset, double[] work) {
    int d = 1 << qubits();
    if (joint != null) {
      Arrays.fill(work, 0, d, 0);
      for (int t = 0; t < d; t++) {
        if (transposed) {
          work[t] = Dense.dot(joint, t * d, y, offset, d);
        } else {
          Dense.axpy(y[offset + t], joint, t * d, work, 0, d);
        }
      }
      System.arraycopy(work, 0, y, offset, d);
      return;
    }
    for (int qubit = 0, bit = d / 2; bit > 0; qubit++, bit /= 2) {
      double up = zero[qubit];
      double down = one[qubit];
      double toZero = transposed ? up : down;
      double toOne = transposed ? down : up;
      for (int block = offset; block < offset + d; block += 2 * bit) {
        for (int k = block; k < block + bit; k++) {
          double a = y[k];
          double b = y[k + bit];
          y[k] = (1 - up) * a + toZero * b;
          y[k + bit] = toOne * a + (1 - down) * b;
        }
      }
    }
  }

  /** The Gram matrix of the map from a basis's 2ⁿ expectations to the readings. */
  private double[] gram() {
    int d = 1 << qubits();
    double[] gram = new double[d * d];
    double[] work = new double[d];
    for (int m = 0; m < d; m++) {
      gram[m * d + m] = 1.0 / ((double) d * d);
      Dense.walsh(gram, m * d, d);
      multiply(false, gram, m * d, work);
      multiply(true, gram, m * d, work);
      Dense.walsh(gram, m * d, d);
    }
    return gram;
  }

  /** Gershgorin's diagonal bound on that Gram matrix, which it equals if there is no bias. */
  public double[] gramBound() {
    int d = 1 << qubits();
    double[] bound = new double[d];
    if (joint != null) {
      double[] gram = gram();
      for (int k = 0; k < gram.length; k++) {
        bound[k / d] += Math.abs(gram[k]);
      }
      return bound;
    }
    Arrays.fill(bound, 1.0 / d);
    for (int qubit = 0; qubit < qubits(); qubit++) {
      double c = contrast(qubit);
      double b = bias(qubit);
      for (int m = 0; m < d; m++) {
        bound[m] *= Math.abs(b * c) + ((m & (d >> (qubit + 1))) == 0 ? 1 + b * b : c * c);
      }
    }
    return bound;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Misreading that
        && Arrays.equals(zero, that.zero)
        && Arrays.equals(one, that.one)
        && Arrays.equals(joint, that.joint);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(zero) + Arrays.hashCode(one);
  }

  @Override
  public String toString() {
    return joint != null
        ? "assignment " + Arrays.toString(joint)
        : "misread0 " + Arrays.toString(zero) + ", misread1 " + Arrays.toString(one);
  }
}
