package org.chifit.experiment.phi;

/** Multiplies by Φ and Φᵀ without allocating. A workspace for one thread. */
public interface Multiplier {
  /** y = Φx. */
  void apply(double[] x, double[] y);

  /** x = Φᵀy. */
  void adjoint(double[] y, double[] x);
}
