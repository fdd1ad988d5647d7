package org.chifit.witness;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Gaussian;
import org.chifit.noise.Multinomial;
import org.chifit.noise.NoiseLaw;
import org.chifit.noise.Poisson;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/**
 * A way from measured values to a fidelity interval, fixed before the values are seen. Making one
 * costs two to five small SDPs; applying it to a repeat of the experiment, a dot product. For one
 * thread at a time.
 */
@Internal
public abstract class IntervalRule {
  /**
   * An interval within [0, 1].
   *
   * @param consistent false if nothing physical explains the values, and the interval is [0, 1]
   */
  public record Bounds(double lower, double upper, boolean consistent) {}

  /**
   * A one-sided bound on ±F, which is value − margin.
   *
   * @param margin the part that is owed to noise
   */
  record Reading(double value, double margin) {}

  /** How far the rounding of exact data in a file may move a bound. */
  private static final double ROUNDING = 1e-5;

  /** The chance that one end may miss. */
  final double tail;

  IntervalRule(double confidence) {
    tail = (1 - requireConfidence(confidence)) / 2;
  }

  /** Returns a confidence level, or refuses it. */
  public static double requireConfidence(double confidence) {
    if (!(confidence >= 0.5 && confidence <= 1 - 1e-9)) {
      throw new BadInputException(
          "the confidence must be at least 0.5 and below 1, such as 0.95, not " + confidence);
    }
    return confidence;
  }

  /**
   * The rule for values of this law, whose size of noise is known. At an unknown flux each
   * application costs a search with an eigenvalue, or for a lossless gate a linear SDP, at each
   * step.
   *
   * @param trace fixed, or at-most for a lossy gate; at an unknown flux, proportional or free
   */
  public static IntervalRule of(
      NoiseLaw law,
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double confidence,
      ProgressListener listener) {
    if (law instanceof Gaussian gaussian) {
      return new GaussianRule(gaussian, phi, target, trace, confidence, listener);
    }
    return law instanceof Poisson poisson
        ? new PoissonRule(poisson, phi, target, trace, confidence, listener)
        : new MultinomialRule((Multinomial) law, phi, target, trace, confidence, listener);
  }

  /**
   * The radius at which a rule tunes its {@link Witnesses}, if all rows are as noisy as the first.
   */
  public static double radius(NoiseLaw law, double confidence) {
    double tail = (1 - confidence) / 2;
    Measurement first = law.rowOf(0);
    return law instanceof Gaussian
        ? Tails.normal(tail) * law.sigma()
        : Score.radius(tail, first.precision(), first.equations());
  }

  abstract Reading read(End end, double[] values);

  /** The interval for these values b, which do not carry Φ's row weights. */
  public Bounds apply(double[] values) {
    return apply(values, List.of());
  }

  /**
   * The same where Φ itself is uncertain. Each margin gains a Gaussian one in quadrature, which is
   * right to first order.
   *
   * @param moved the values as each independent error of Φ, at one standard deviation, moves them
   */
  public Bounds apply(double[] values, Iterable<double[]> moved) {
    Reading low = read(End.LOWER, values);
    Reading high = read(End.UPPER, values);
    double lowVariance = 0;
    double highVariance = 0;
    for (double[] other : moved) {
      lowVariance += Math.pow(read(End.LOWER, other).value() - low.value(), 2);
      highVariance += Math.pow(read(End.UPPER, other).value() - high.value(), 2);
    }
    return bounds(widened(low, lowVariance), widened(high, highVariance));
  }

  private Reading widened(Reading reading, double variance) {
    return variance > 0
        ? new Reading(
            reading.value(), Math.hypot(reading.margin(), Tails.normal(tail) * Math.sqrt(variance)))
        : reading;
  }

  private static Bounds bounds(Reading low, Reading high) {
    // Noise may carry a witness past what any gate gives; that must not shrink the interval.
    double lower = Math.min(low.value(), 1) - low.margin();
    double upper = -(Math.min(high.value(), 0) - high.margin());
    lower = lower > 0 ? lower : 0;
    upper = upper < 1 ? upper : 1;
    double beyond = Math.max(low.value() - 2 * low.margin() - 1, high.value() - 2 * high.margin());
    if (beyond > ROUNDING || lower - upper > ROUNDING) {
      return new Bounds(0, 1, false);
    }
    return new Bounds(Math.min(lower, upper), Math.max(lower, upper), true);
  }
}
