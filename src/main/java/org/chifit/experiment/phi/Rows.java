package org.chifit.experiment.phi;

import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.jspecify.annotations.Nullable;

/** Φ without its weights. Immutable. */
public abstract class Rows {
  /** The widths of the map that is fitted. */
  public final int inputQubits;

  public final int outputQubits;
  public final int inputPaulis;
  public final int outputPaulis;

  Rows(int inputQubits, int outputQubits) {
    if (inputQubits + outputQubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "inputs and read-outs together may have at most " + Dataset.MAX_QUBITS + " qubits");
    }
    this.inputQubits = inputQubits;
    this.outputQubits = outputQubits;
    inputPaulis = 1 << (2 * inputQubits);
    outputPaulis = 1 << (2 * outputQubits);
  }

  /** The number of rows. */
  public abstract int equations();

  /** Adds a multiple of one row to a vector of all coordinates. */
  public abstract void addRow(int equation, double factor, double[] dense);

  /** Whether some equation depends on each coordinate. */
  public abstract boolean[] seen();

  /** A workspace for products with these weights on the rows, or with none. */
  public abstract Multiplier multiplier(double @Nullable [] weights);

  /** The factors of ΦᵀΦ on the coordinates that this condition leaves free. */
  public abstract GramFactors factors(double @Nullable [] weights, TraceCondition trace);

  /** The products (Φxᵢ)ᵀΦxⱼ, where xᵢ keeps only the coordinates of x with input Pauli i. */
  public abstract double[] columnGram(double @Nullable [] weights, double[] x);

  /** Rows of the same rank that may be easier to factor; these if there are none. */
  public Rows wellRead() {
    return this;
  }
}
