package org.chifit.solver.interior;

import org.chifit.experiment.CoefficientMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Bracket;
import org.chifit.solver.DenseProblem;

/** The misfit y = β − Ax of the compressed data, within a ball or of least norm. */
final class ResidualCone extends NormCones {
  private final DenseProblem data;
  private final CoefficientMatrix phi;

  ResidualCone(Bracket bracket, double[] x, double mu) {
    super(bracket.data().misfit(x), bracket.data().values().length, bracket.ball(), mu);
    data = bracket.data();
    phi = bracket.problem().phi();
  }

  @Override
  protected double[] map(double[] change) {
    return Vectors.times(-1, data.apply(change));
  }

  @Override
  protected double[] transpose(double[] values) {
    return Vectors.times(-1, data.adjoint(values));
  }

  @Override
  void addTo(Curvature curvature) {
    double square = weight(0) * weight(0);
    curvature.addGram(square, phi);
    curvature.addSquare(square * (axial(0) * axial(0) - 1), transpose(axis(0)));
  }
}
