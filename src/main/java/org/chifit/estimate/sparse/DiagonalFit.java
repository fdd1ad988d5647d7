package org.chifit.estimate.sparse;

import org.chifit.experiment.CoefficientMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The diagonal χ (or ρ) of trace 1 with the least residual, and of least norm among those.
 *
 * <p>A diagonal χ is a Pauli channel followed by the basis' gate, so its transfer matrix is the
 * gate's with column i times λᵢ. A diagonal ρ has expectations λᵢ for the strings of I and Z. In
 * both, λ is the Walsh–Hadamard transform of the diagonal, in some order, and λ₀ = 1. The problem
 * has n = 4^qubits (2^qubits) unknowns, and takes O(n²) memory and at most O(n³) time.
 */
public final class DiagonalFit {
  private final Problem problem;
  private final Span span;
  private final NearestMixture mixture;
  private double @Nullable [] coordinates;
  private double residual = Double.NaN;

  /** The coordinates x(λ) = Σ λᵢxᵢ of the diagonal matrices. */
  private interface Span {
    int size();

    double[] at(double[] lambda);

    /** The products xᵢᵀy. */
    double[] products(double[] y);

    /** The products (Φxᵢ)ᵀΦxⱼ. */
    double[] gram(CoefficientMatrix phi);
  }

  /** Solves for a state, or for a process between equal widths. */
  public DiagonalFit(Problem problem, OperatorBasis basis) {
    this.problem = problem;
    CoefficientMatrix phi = problem.phi();
    int qubits = phi.outputQubits();
    if (phi.inputQubits() == 0) {
      span = new Populations(qubits);
    } else {
      boolean pauli = basis.gate().isEmpty();
      span = new PauliChannels(pauli ? Channel.identity(qubits) : basis.gate().get().channel());
    }
    int n = span.size();
    double[] gram = span.gram(phi);
    // As λ₀ = 1, the data can be taken into the first vector: Φx − b = (Φx₀ − b) + Σ λᵢΦxᵢ.
    double[] b = problem.values();
    double[] first = phi.apply(span.at(unit(n, 0)));
    Dense.axpy(-1, b, 0, first, 0, b.length);
    double[] products = span.products(phi.adjoint(first));
    for (int i = 1; i < n; i++) {
      gram[i] = products[i];
      gram[i * n] = products[i];
    }
    gram[0] = Dense.dot(first, 0, first, 0, b.length);
    Dense.walshRows(gram, n, n);
    for (int m = 0; m < n; m++) {
      Dense.walsh(gram, m * n, n);
    }
    mixture = new NearestMixture(n, gram, Vectors.dot(b, b));
  }

  /** Whether its residual is at most this. */
  boolean fitsWithin(double limit) {
    return mixture.squaredNormAtLeast() <= limit * limit && residual() <= limit;
  }

  double residual() {
    if (Double.isNaN(residual)) {
      residual = problem.residualAt(coordinates());
    }
    return residual;
  }

  /** Its Pauli coordinates; shared. */
  public double[] coordinates() {
    if (coordinates == null) {
      double[] lambda = mixture.weights();
      Dense.walsh(lambda, 0, lambda.length);
      lambda[0] = 1;
      coordinates = span.at(lambda);
    }
    return coordinates;
  }

  private static double[] unit(int n, int i) {
    double[] unit = new double[n];
    unit[i] = 1;
    return unit;
  }

  private static final class PauliChannels implements Span {
    private final int n;
    private final double[] transfer;

    PauliChannels(Channel gate) {
      n = 1 << (2 * gate.inputQubits());
      transfer = gate.coordinates();
    }

    @Override
    public int size() {
      return n;
    }

    @Override
    public double[] at(double[] lambda) {
      double[] x = new double[transfer.length];
      for (int k = 0; k < x.length; k++) {
        x[k] = transfer[k] * lambda[k & (n - 1)];
      }
      // The gate preserves the trace only up to its own rounding.
      System.arraycopy(unit(n, 0), 0, x, 0, n);
      return x;
    }

    @Override
    public double[] products(double[] y) {
      double[] products = new double[n];
      for (int k = 0; k < y.length; k++) {
        products[k & (n - 1)] += transfer[k] * y[k];
      }
      return products;
    }

    @Override
    public double[] gram(CoefficientMatrix phi) {
      return phi.columnGram(transfer);
    }
  }

  private static final class Populations implements Span {
    /** The Pauli index of the string that has Z where i has a 1. */
    private final int[] strings;

    Populations(int qubits) {
      strings = new int[1 << qubits];
      for (int i = 1; i < strings.length; i++) {
        strings[i] = 4 * strings[i / 2] + 3 * (i % 2);
      }
    }

    @Override
    public int size() {
      return strings.length;
    }

    @Override
    public double[] at(double[] lambda) {
      double[] x = new double[size() * size()];
      for (int i = 0; i < size(); i++) {
        x[strings[i]] = lambda[i];
      }
      return x;
    }

    @Override
    public double[] products(double[] y) {
      double[] products = new double[size()];
      for (int i = 0; i < size(); i++) {
        products[i] = y[strings[i]];
      }
      return products;
    }

    @Override
    public double[] gram(CoefficientMatrix phi) {
      int n = size();
      double[] gram = new double[n * n];
      for (int i = 0; i < n; i++) {
        System.arraycopy(products(phi.adjoint(phi.apply(at(unit(n, i))))), 0, gram, i * n, n);
      }
      return gram;
    }
  }
}
