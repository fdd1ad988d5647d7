package org.chifit.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.chifit.Internal;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Povm;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Counting;
import org.chifit.noise.Gaussian;
import org.chifit.noise.NoiseFactor;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/**
 * The best linear unbiased estimate of a figure cᵀx, such as a fidelity or a Pauli rate (Gauss and
 * Markov). It ignores positivity, which pulls a physical estimate inwards, and so may give a
 * fidelity above 1 or a rate below 0. A workspace for one thread.
 *
 * <p>Any weights w with Φᵀw = c give an unbiased wᵀb. Those of least norm are found first, and then
 * moved along the redundant combinations of values, which lowers the variance and adds no bias.
 */
@Internal
public final class LinearEstimate implements Figures {
  /** The share of c that the data may leave unseen. */
  private static final double UNSEEN = 1e-6;

  private static final int MOST_STEPS = 100;

  /** The search for quieter weights ends when a step gains less than this share of the variance. */
  private static final double LEAST_GAIN = 0.005;

  /**
   * An estimate with its standard deviation.
   *
   * @param sd NaN if the size of the noise is unknown
   */
  public record Figure(double value, double sd) {}

  private final NoiseLaw law;
  private final CoefficientMatrix phi;
  private final TraceCondition trace;
  private final boolean possible;
  private final double[] values;
  private final double[] variances;
  private final @Nullable NoiseFactor factor;
  private final List<double[]> moved = new ArrayList<>();

  /** From the data, the noise and the trace condition of this fit. */
  public LinearEstimate(Fit<?> fit) {
    NoiseLaw given = NoiseLaw.of(fit.data(), fit.sigma());
    boolean lossy = fit.trace() == TraceCondition.AT_MOST;
    boolean fixed =
        fit.trace() == TraceCondition.FIXED
            || fit.method() == Method.TRACE_MINIMISATION
            || given.isNormalised();
    trace =
        (lossy ? fit.trace() : fixed ? TraceCondition.FIXED : fit.trace()).seenThrough(fit.data());
    // Loss at an unknown flux is scaled by the best input, which is not linear.
    possible = !(lossy && given.hasUnknownFlux()) && !fit.data().isDetector();
    law =
        given instanceof Gaussian stated
            ? NoiseEstimate.of(stated, fit.phi(), trace).law()
            : trace == TraceCondition.FIXED ? ((Counting) given).detected() : given;
    phi = fit.phi().unweighted();
    values = law.data().values();
    variances = law.roughVariances(phi.apply(fit.solution().coordinates()));
    // Imagined trials: counts of 100 and 0 do not prove that p is 1 and 0.
    factor = law.isKnown() ? law.factor(phi, 1 / Math.sqrt(law.data().size())) : null;
    MovedValues.of(law, fit.phi(), trace).forEach(moved::add);
  }

  /** The fidelity to a pure target, if the data determine it. */
  public Optional<Figure> fidelity(Target target) {
    double side = 1 << (target.inputQubits() + target.outputQubits());
    return of(Vectors.times(1 / side, target.channel().coordinates()));
  }

  /**
   * The figure cᵀx for these Pauli coordinates c, or nothing unless the data determine it. Where
   * the scale is open, or x is a herald's branch, it is that of x at trace 1, and unbiased to first
   * order.
   */
  @Override
  public Optional<Figure> of(double[] c) {
    Sum figure = possible ? sum(c) : null;
    if (figure == null) {
      return Optional.empty();
    }
    double value = figure.value;
    double[] w = figure.weights;
    if ((trace != TraceCondition.FIXED && trace != TraceCondition.AT_MOST)
        || law.data().setup().herald() != null) {
      Sum scale = sum(Vectors.unit(c.length, 0));
      if (scale == null || !(scale.value > 0)) {
        return Optional.empty();
      }
      value /= scale.value;
      w = Vectors.times(1 / scale.value, Vectors.plus(w, -value, scale.weights));
    }
    double variance = factor == null ? Double.NaN : factor.variance(w);
    for (double[] other : moved) {
      variance += Math.pow(Vectors.dot(w, Vectors.plus(other, -1, values)), 2);
    }
    return Optional.of(new Figure(value, Math.sqrt(variance)));
  }

  /**
   * How many of its standard deviations a figure's error exceeds with this chance. It is Student's
   * quantile if the noise was estimated, and else the normal one.
   */
  @Override
  public double deviations(double chance) {
    return law instanceof Gaussian gaussian && gaussian.freedom() > 0
        ? TDistribution.of(gaussian.freedom()).inverseSurvivalProbability(chance)
        : NormalDistribution.of(0, 1).inverseSurvivalProbability(chance);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Sum(double value, double[] weights) {}

  /** The weighted sum of the values that estimates cᵀx, or null if there is none. */
  private @Nullable Sum sum(double[] own) {
    Povm register = law.data().register();
    double[] c =
        register == null
            ? own
            : register.onBranch(own, phi.inputQubits(), law.data().setup().herald());
    double[] w = weights(c);
    if (w == null) {
      return null;
    }
    double known =
        trace == TraceCondition.FIXED
            ? c[0] - Vectors.dot(w, phi.apply(Vectors.unit(c.length, 0)))
            : 0;
    return new Sum(Vectors.dot(w, values) + known, w);
  }

  /** Conjugate gradients on ΦᵀΦz = c, preconditioned by Φ's factors; the weights are Φz. */
  private double @Nullable [] weights(double[] c) {
    GramFactors factors = phi.factors(trace);
    GramFactors.Transform transform = factors.transform();
    double[] squares = factors.squares();
    double[] w = new double[values.length];
    double[] rest = free(c.clone());
    double limit = UNSEEN * Vectors.norm(rest);
    double[] t = new double[squares.length];
    double[] direction = new double[c.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; Vectors.norm(rest) > limit; step++) {
      transform.analyse(rest, t);
      double size = 0;
      for (int k = 0; k < t.length; k++) {
        double scaled = squares[k] > 0 ? t[k] / squares[k] : 0;
        size += scaled * t[k];
        t[k] = scaled;
      }
      if (step == (factors.exact() ? 1 : MOST_STEPS) || !(size > 0)) {
        return null;
      }
      Vectors.scale(size / previous, direction);
      transform.addSynthesis(t, direction);
      double[] image = phi.apply(direction);
      double length = size / Vectors.squaredNorm(image);
      Vectors.add(length, image, w);
      Vectors.add(-length, free(phi.adjoint(image)), rest);
      previous = size;
    }
    return !Double.isFinite(Vectors.norm(rest)) ? null : factors.exact() ? quietest(w) : w;
  }

  private double[] free(double[] x) {
    int inputPaulis = 1 << (2 * phi.inputQubits());
    for (int i = 0; i < inputPaulis; i++) {
      x[i] = trace.fixes(i, inputPaulis) ? 0 : x[i];
    }
    return x;
  }

  /** Conjugate gradients on Σ variance·w², within the redundant combinations. */
  private double[] quietest(double[] w) {
    Redundancy redundancy = new Redundancy(phi, trace);
    double[] direction = new double[w.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] gradient = timesVariances(w);
      double variance = Vectors.dot(w, gradient);
      double rounding = 1e-12 * Vectors.squaredNorm(gradient);
      redundancy.project(gradient);
      double size = Vectors.squaredNorm(gradient);
      if (!(size > rounding)) {
        break;
      }
      Vectors.combine(size / previous, direction, -1, gradient, direction);
      double length = size / Vectors.dot(direction, timesVariances(direction));
      Vectors.add(length, direction, w);
      if (length * size < LEAST_GAIN * variance) {
        break;
      }
      previous = size;
    }
    return w;
  }

  private double[] timesVariances(double[] w) {
    double[] product = new double[w.length];
    for (int k = 0; k < w.length; k++) {
      product[k] = variances[k] * w[k];
    }
    return product;
  }
}
