package org.chifit.experiment.phi;

import java.util.Arrays;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/** The nonzero entries of a vector. Nobody changes the arrays. */
public final class SparseVector {
  /** The vector of no qubits. */
  static final SparseVector ONE = new SparseVector(new int[] {0}, new double[] {1});

  final int[] indices;
  final double[] values;

  SparseVector(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }

  /** Tr(Pρ) by Pauli index. */
  static SparseVector of(ProductState state) {
    if (!state.isProduct()) {
      return of(state.expectations());
    }
    SparseVector vector = ONE;
    for (Bloch b : state.factors()) {
      vector = vector.withQubit(1, b.x(), b.y(), b.z());
    }
    return vector;
  }

  /** The entries that are more than rounding, where the largest is about 1 or less. */
  static SparseVector of(double[] dense) {
    int[] indices = new int[dense.length];
    double[] values = new double[dense.length];
    int count = 0;
    for (int k = 0; k < dense.length; k++) {
      if (Math.abs(dense[k]) > 1e-14) {
        indices[count] = k;
        values[count++] = dense[k];
      }
    }
    return new SparseVector(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  /** The Kronecker product with one more qubit's coefficients of I, X, Y and Z. */
  SparseVector withQubit(double... factor) {
    int[] longer = new int[4 * indices.length];
    double[] products = new double[longer.length];
    int count = 0;
    for (int k = 0; k < indices.length; k++) {
      for (int pauli = 0; pauli < 4; pauli++) {
        if (factor[pauli] != 0) {
          longer[count] = 4 * indices[k] + pauli;
          products[count++] = values[k] * factor[pauli];
        }
      }
    }
    return new SparseVector(Arrays.copyOf(longer, count), Arrays.copyOf(products, count));
  }

  /** The entries at these ascending indices, numbered by their places among them. */
  SparseVector on(int[] kept) {
    int[] places = new int[indices.length];
    double[] entries = new double[indices.length];
    int count = 0;
    for (int k = 0; k < indices.length; k++) {
      places[count] = Arrays.binarySearch(kept, indices[k]);
      entries[count] = values[k];
      count += places[count] >= 0 ? 1 : 0;
    }
    return new SparseVector(Arrays.copyOf(places, count), Arrays.copyOf(entries, count));
  }

  SparseVector times(double factor) {
    double[] scaled = values.clone();
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] *= factor;
    }
    return new SparseVector(indices, scaled);
  }

  /** The product with the dense vector that starts at this offset. */
  double dot(double[] dense, int offset) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * dense[offset + indices[k]];
    }
    return sum;
  }

  /** Adds a multiple of this vector to the dense one that starts at this offset. */
  public void addTo(double factor, double[] dense, int offset) {
    for (int k = 0; k < indices.length; k++) {
      dense[offset + indices[k]] += factor * values[k];
    }
  }
}
