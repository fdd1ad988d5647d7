package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.chifit.linalg.SymmetricEigen;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvectors of Σ aaᵀ over every combination of some one-qubit inputs: one 4 × 4 per qubit.
 */
final class KroneckerBasis implements Eigenbasis {
  private final double[][] vectors;
  private final double[][] transposes;
  private final double[] squares;

  private KroneckerBasis(List<Set<Bloch>> alphabets) {
    vectors = new double[alphabets.size()][];
    transposes = new double[alphabets.size()][16];
    double[] products = {1};
    for (int q = 0; q < vectors.length; q++) {
      double[] gram = new double[16];
      for (Bloch letter : alphabets.get(q)) {
        for (int k = 0; k < 16; k++) {
          gram[k] += letter.expectation(k / 4) * letter.expectation(k % 4);
        }
      }
      SymmetricEigen eigen = SymmetricEigen.of(4, gram);
      vectors[q] = eigen.vectors();
      for (int k = 0; k < 16; k++) {
        transposes[q][k] = vectors[q][k % 4 * 4 + k / 4];
      }
      double[] values = eigen.values();
      double[] longer = new double[4 * products.length];
      for (int k = 0; k < longer.length; k++) {
        longer[k] = values[k % 4] > NEGLIGIBLE * values[3] ? products[k / 4] * values[k % 4] : 0;
      }
      products = longer;
    }
    squares = products;
  }

  /** The basis of these distinct inputs, or null unless they are a whole product. */
  static @Nullable KroneckerBasis of(List<ProductState> inputs) {
    List<Set<Bloch>> alphabets = new ArrayList<>();
    double combinations = 1;
    for (int q = 0; q < inputs.get(0).qubits(); q++) {
      Set<Bloch> alphabet = new LinkedHashSet<>();
      for (ProductState input : inputs) {
        alphabet.add(input.factor(q));
      }
      alphabets.add(alphabet);
      combinations *= alphabet.size();
    }
    return combinations == inputs.size() ? new KroneckerBasis(alphabets) : null;
  }

  @Override
  public double[] squares() {
    return squares;
  }

  @Override
  public void analyse(double[] x, double[] t, double[] work) {
    multiply(vectors, x, t, work);
  }

  @Override
  public void synthesise(double[] t, double[] x, double[] work) {
    multiply(transposes, t, x, work);
  }

  /** Each pass acts on the leading qubit and moves it to the end. */
  private void multiply(double[][] factors, double[] in, double[] out, double[] work) {
    int quarter = squares.length / 4;
    double[] from = in;
    for (int q = 0; q < factors.length; q++) {
      double[] to = (factors.length - q) % 2 == 1 ? out : work;
      double[] m = factors[q];
      for (int k = 0; k < quarter; k++) {
        double a = from[k];
        double b = from[quarter + k];
        double c = from[2 * quarter + k];
        double d = from[3 * quarter + k];
        to[4 * k] = m[0] * a + m[1] * b + m[2] * c + m[3] * d;
        to[4 * k + 1] = m[4] * a + m[5] * b + m[6] * c + m[7] * d;
        to[4 * k + 2] = m[8] * a + m[9] * b + m[10] * c + m[11] * d;
        to[4 * k + 3] = m[12] * a + m[13] * b + m[14] * c + m[15] * d;
      }
      from = to;
    }
  }
}
