package org.chifit.witness;

import java.util.ArrayList;
import java.util.Arrays;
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

  /** Bounds on this end that all hold at once, but for the chance {@link #tail}. */
  abstract List<Reading> read(End end, double[] values);

  /** How far the value of each of these readings moves, if the values move so. */
  double[] moves(End end, List<Reading> readings, double[] values, double[] moved) {
    List<Reading> again = read(end, moved);
    double[] moves = new double[readings.size()];
    Arrays.setAll(moves, k -> again.get(k).value() - readings.get(k).value());
    return moves;
  }

  /** The interval for these values b, which do not carry Φ's row weights. */
  public Bounds apply(double[] values) {
    return read(values, List.of()).bounds();
  }

  /**
   * What the values say where Φ itself may be uncertain. Each margin then gains a Gaussian one in
   * quadrature, which is right to first order.
   *
   * @param moved the values as each independent error of Φ, at one standard deviation, moves them
   */
  public Readings read(double[] values, Iterable<double[]> moved) {
    List<Reading> all = new ArrayList<>(read(End.LOWER, values));
    int lows = all.size();
    all.addAll(read(End.UPPER, values));
    double[] variances = new double[all.size()];
    for (double[] other : moved) {
      double[] low = moves(End.LOWER, all.subList(0, lows), values, other);
      double[] high = moves(End.UPPER, all.subList(lows, all.size()), values, other);
      for (int k = 0; k < variances.length; k++) {
        variances[k] += Math.pow(k < lows ? low[k] : high[k - lows], 2);
      }
    }
    for (int k = 0; k < variances.length; k++) {
      Reading own = all.get(k);
      if (variances[k] > 0) {
        double margin = Math.hypot(own.margin(), Tails.normal(tail) * Math.sqrt(variances[k]));
        all.set(k, new Reading(own.value(), margin, own.slope()));
      }
    }
    return new Readings(all.subList(0, lows), all.subList(lows, all.size()));
  }
}
