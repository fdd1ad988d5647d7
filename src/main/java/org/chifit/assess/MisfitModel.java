package org.chifit.assess;

import java.util.Arrays;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Dense;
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

  /** Trials this even keep Φ unweighted, and with it the factors that the fit has made. */
  private static final double EVEN = 1.5;

  /** A rough solve has a lower certificate, which can only hide a misfit. */
  private static final Settings ROUGH = new Settings(1e-3, 150, Double.POSITIVE_INFINITY);

  final Dataset data;
  final CoefficientMatrix phi;
  final TraceCondition trace;

  /** With Φ's row weights. */
  final double[] values;

  /** Whether the noise is that of counting; otherwise it is Gaussian. */
  final boolean counted;

  /** Whether some trials gave no outcome. */
  final boolean lossy;

  /** The Gaussian noise of a weighted row, or NaN. */
  final double sigma;

  /** The equations less the rank and those that hold by construction; at least that if inexact. */
  final int redundant;

  private final Fit<?> fit;

  MisfitModel(Fit<?> fit) {
    this.fit = fit;
    data = fit.data();
    boolean counts = data.kind() == DataKind.COUNTS;
    boolean lost = false;
    boolean whole = true;
    for (Measurement measurement : data.measurements()) {
      if (measurement instanceof Counts setting) {
        lost |= setting.total() < setting.shots() * (1 - 1e-9);
        for (int k = 0; whole && k < 1 << setting.outputQubits(); k++) {
          whole = setting.count(k) == Math.rint(setting.count(k));
        }
      }
    }
    lossy = lost;
    counted =
        data.kind() == DataKind.PROJECTORS || (counts && (whole || Double.isNaN(fit.sigma())));
    sigma = counted ? Double.NaN : data.hasSigma() ? 1 : fit.sigma();
    // Frequencies that add up to 1 fix the trace, whatever the fit was allowed.
    trace = counts && !lossy ? TraceCondition.FIXED : fit.trace().seenThrough(data);
    phi = counted && isCheap() ? weightedByTrials() : fit.phi();
    values = phi.weigh(data.values());
    int given = 0;
    for (int row = 0; row < data.size(); row++) {
      given += (counts && !lossy) || isGiven(row) ? 1 : 0;
    }
    redundant = Math.max(0, values.length - given - phi.rank(trace));
  }

  boolean isCheap() {
    return data.inputQubits() + data.outputQubits() <= CHEAP_QUBITS;
  }

  /** A listed ⟨I…I⟩ = 1 was not measured. */
  boolean isGiven(int row) {
    return trace == TraceCondition.FIXED
        && data.measurements().get(row) instanceof Expectation value
        && value.value() == 1
        && value.observable().equals("I".repeat(value.outputQubits()));
  }

  /** The shots of a setting, or the time of a projector. */
  double trials(int row) {
    Measurement measurement = data.measurements().get(row);
    return measurement instanceof Counts counts
        ? counts.shots()
        : ((ProjectorCount) measurement).time();
  }

  /** Weights from the counts themselves would bias the test where counts are few. */
  private CoefficientMatrix weightedByTrials() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int row = 0; row < data.size(); row++) {
      least = Math.min(least, trials(row));
      most = Math.max(most, trials(row));
    }
    if (most <= EVEN * least) {
      return fit.phi();
    }
    double[] weights = new double[data.equations()];
    int each = weights.length / data.size();
    for (int row = 0; row < data.size(); row++) {
      Arrays.fill(weights, row * each, (row + 1) * each, Math.sqrt(trials(row) / most));
    }
    return fit.phi().withWeights(weights);
  }

  /** The values less what the trace condition alone predicts. */
  double[] freePart() {
    double[] x = new double[phi.coordinates()];
    x[0] = trace == TraceCondition.FIXED ? 1 : 0;
    return residual(x);
  }

  /** b − Φx, with the row weights. */
  double[] residual(double[] x) {
    double[] residual = values.clone();
    Dense.axpy(-1, phi.apply(x), 0, residual, 0, residual.length);
    return residual;
  }

  /** How the noise divides; the sigma, if one is needed, is known. */
  NoiseShares shares(Redundancy redundancy) {
    if (!counted && phi.rankIsExact(trace)) {
      return NoiseShares.even(sigma, redundant, phi.rank(trace));
    }
    double[] weights = new double[values.length];
    Arrays.fill(weights, counted ? 1 : sigma);
    if (!counted) {
      return NoiseShares.probed(redundancy, NoiseFactor.independent(weights), values);
    }
    weights = phi.weigh(weights);
    // A whole imagined trial in each of many settings would add up to more than their scatter.
    double hedge = Math.min(1, 3 / Math.sqrt(Math.max(1, redundant)));
    NoiseFactor factor =
        data.kind() == DataKind.COUNTS
            ? NoiseFactor.multinomial(data, weights, lossy, hedge)
            : NoiseFactor.poisson(data, weights, hedge);
    return NoiseShares.probed(redundancy, factor, values);
  }

  /** Whether the fit has solved this very problem. */
  boolean isTheFits() {
    return fit.method() == Method.LEAST_SQUARES
        && phi == fit.phi()
        && trace == fit.trace().seenThrough(data);
  }

  /** The physical estimate of least residual, roughly, with a certified lower bound on that. */
  Solution solve(ProgressListener listener) {
    // The solver's tolerances suit a trace near 1, whatever the unit of a rate.
    double flux = data.kind() == DataKind.PROJECTORS ? fit.scale() : 1;
    Frame frame = Frame.choi(data.inputQubits(), data.outputQubits());
    Problem problem = Problem.leastSquares(phi, times(1 / flux, values), frame, trace);
    Solution found = Solvers.named("splitting").with(ROUGH).solve(problem, listener);
    return new Solution(
        times(flux, found.coordinates()),
        found.status(),
        flux * found.objective(),
        flux * found.lowerBound(),
        flux * found.residual(),
        found.iterations(),
        null);
  }

  private static double[] times(double factor, double[] vector) {
    double[] scaled = new double[vector.length];
    Dense.axpy(factor, vector, 0, scaled, 0, vector.length);
    return scaled;
  }
}
