package org.chifit.solver.splitting;

import java.util.List;

/** How the data enter the iteration: the step that finds x, and their part of a certificate. */
interface DataTerm {
  /** The proximal terms that it needs beside those on the matrix. */
  List<ProximalTerm> terms();

  /** Sets those terms from a physical first guess. */
  void startFrom(double[] x);

  /** The mean curvature of the data's loss in Pauli coordinates: a scale for the penalties. */
  double curvature();

  /**
   * Moves x, which meets the trace's equalities, to the least of the data's terms plus stiffness·‖·
   * − x‖²/2, and sets the images of its terms.
   */
  void step(double[] x, double stiffness);

  /** The residual where it is at its least without positivity, or a lower bound on that. */
  double floor();

  /** A vector that is affine in x, whose squared norm is the squared residual less floor². */
  double[] deviation(double[] x);

  /** Multipliers whose slope is as near the wanted one as the data allow. */
  double[] multipliersFor(double[] slope);

  /**
   * Adds the slope that these multipliers w give, and returns the constant. For a likelihood, that
   * affine function is below it everywhere; otherwise it is ⟨w, deviation(x)⟩.
   */
  double addMinorant(double[] w, double[] slope);

  /** The latest multipliers, one per equation and with the sign of b − Φx. */
  double[] equationMultipliers();
}
