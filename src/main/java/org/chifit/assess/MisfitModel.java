package org.chifit.assess;

import java.util.Arrays;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Counting;
import org.chifit.noise.Gaussian;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solvers;

/** The least-squares problem on which a fit's data are tested, and the noise of its rows. */
final class MisfitModel {
  /** Input and output together. Up to here a factorisation or a rough fit is quick. */
  private static final int CHEAP_QUBITS = 7;

  /** A rough solve has a lower certificate, which can only hide a misfit. */
  private static final Settings ROUGH = new Settings(1e-3, 150, Double.POSITIVE_INFINITY);

  final Dataset data;
  final CoefficientMatrix phi;
  final TraceCondition trace;

  /** With Φ's row weights. */
  final double[] values;

  final NoiseLaw law;

  /** The equations less the rank and those that hold by construction; at least that if inexact. */
  final int redundant;

  private final Fit<?> fit;

  MisfitModel(Fit<?> fit) {
    this.fit = fit;
    data = fit.data();
    law = NoiseLaw.of(data, fit.sigma());
    boolean normalised = law.isNormalised();
    // Frequencies that add up to 1 fix the trace, whatever the fit was allowed.
    trace = normalised ? TraceCondition.FIXED : fit.trace().seenThrough(data);
    phi =
        law instanceof Counting counting && isCheap()
            ? counting.weighedByTrials(
                fit.phi(), Arrays.stream(counting.trials()).max().orElseThrow())
            : fit.phi();
    values = phi.weigh(data.values());
    int given = 0;
    for (int row = 0; row < data.size(); row++) {
      Measurement setting = data.measurements().get(row);
      given += setting.equations() - setting.outcomes() + (normalised || isGiven(row) ? 1 : 0);
    }
    redundant = Math.max(0, values.length - given - phi.rank(trace));
  }

  boolean isCheap() {
    return data.inputQubits() + data.fittedQubits() <= CHEAP_QUBITS;
  }

  /** Whether the trace condition decides this row, which was not measured. */
  boolean isGiven(int row) {
    return trace == TraceCondition.FIXED && NoiseLaw.isGiven(data.measurements().get(row));
  }

  /** The values less what the trace condition alone predicts. */
  double[] freePart() {
    double[] x = new double[phi.coordinates()];
    x[0] = trace == TraceCondition.FIXED ? 1 : 0;
    return residual(x);
  }

  /** b − Φx, with the row weights. */
  double[] residual(double[] x) {
    return Vectors.plus(values, -1, phi.apply(x));
  }

  /** How the noise divides; the sigma, if one is needed, is known. */
  NoiseShares shares(Redundancy redundancy) {
    if (law instanceof Gaussian && phi.rankIsExact(trace)) {
      return NoiseShares.even(law.sigma(), redundant, phi.rank(trace));
    }
    // A whole imagined trial in each of many settings would add up to more than their scatter.
    double hedge = Math.min(1, 3 / Math.sqrt(Math.max(1, redundant)));
    return NoiseShares.probed(redundancy, law.factor(phi, hedge), values);
  }

  /** Whether the fit has solved this very problem. */
  boolean isTheFits() {
    return fit.method() == Method.LEAST_SQUARES
        && phi == fit.phi()
        && trace == fit.trace().seenThrough(data);
  }

  /** What the values have to be divided by to give probabilities. */
  double flux() {
    return law.hasUnknownFlux() ? fit.scale() : 1;
  }

  /** The physical estimate of least residual, roughly, with a certified lower bound on that. */
  Solution solve(ProgressListener listener) {
    // The solver's tolerances suit a trace near 1, whatever the unit of a rate.
    double flux = flux();
    Frame frame = Frame.choi(data.inputQubits(), data.fittedQubits());
    Problem problem = Problem.leastSquares(phi, Vectors.times(1 / flux, values), frame, trace);
    Solution found = Solvers.named("splitting").with(ROUGH).solve(problem, listener);
    return new Solution(
        Vectors.times(flux, found.coordinates()),
        found.status(),
        flux * found.objective(),
        flux * found.lowerBound(),
        flux * found.residual(),
        found.iterations(),
        null);
  }
}
