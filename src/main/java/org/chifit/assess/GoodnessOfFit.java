package org.chifit.assess;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.chifit.Internal;
import org.chifit.assess.NoiseShares.Law;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Counting;
import org.chifit.noise.Gaussian;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Whether one physical gate or state explains the data within their noise. The answer does not
 * depend on the method. Immutable.
 *
 * <p>How many degrees of freedom a positive estimate absorbs depends on the unknown truth, so the
 * least residual is split in two. ‖Rb‖² is what linear least squares leaves; its law is known, and
 * it gives the {@link ChiSquared} test. The rest is the price of positivity, which is at most the
 * noise along the parameters that the data see, and is tested against all of that noise.
 */
public final class GoodnessOfFit {
  /** Either test fails below this p-value. */
  public static final double LEVEL = 0.01;

  /** A χ² is too good if it is below half its mean, and chance gives one as low less often. */
  @Internal public static final double LOW_LEVEL = 1e-4;

  /**
   * A fault in a random direction moves a figure by one deviation, and the worst by the root of the
   * rank. Real faults lie between: in the study of the verdict, 2 held 81% of them and 4 held 94%.
   */
  private static final double MOST_DEVIATIONS = 6;

  /** A residual this small beside the values is rounding. */
  private static final double ROUNDING = 1e-9;

  /** The outcome of both tests. */
  public enum Verdict {
    /** Neither test fails. */
    CONSISTENT,
    /** Redundant values disagree, so that no linear map explains them. */
    INCONSISTENT,
    /** Only a matrix that is not positive explains the values. */
    UNPHYSICAL,
    /** Nothing fails, but there is no {@link ChiSquared} test; see {@link #obstacle()}. */
    NOT_TESTABLE,
    /**
     * The values agree far better than their noise allows: it is overstated, or they are not raw.
     */
    TOO_GOOD;

    /** The name in results, such as {@code not testable}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * The test of the redundant values.
   *
   * @param degreesOfFreedom their number for Gaussian noise; fewer for counts, whose noise is
   *     uneven
   */
  public record ChiSquared(double value, double degreesOfFreedom, double pValue) {}

  /**
   * One setting's misfit.
   *
   * @param chiSquared the sum of its squared residuals over their variances
   * @param expected that sum's mean at the truth; an estimate tends to stay below it
   */
  public record Setting(String label, double chiSquared, double expected) {}

  private final MisfitModel model;
  private final @Nullable CountStatistics statistics;
  private final List<Setting> worst;
  private @Nullable ChiSquared chiSquared;
  private @Nullable String obstacle;
  private double scatter = Double.NaN;
  private boolean positivityTested;
  private boolean unphysical;

  /**
   * The square of the misfit beyond noise in one independent, weighted value, and a bound on it.
   */
  private double excess;

  private double excessBound;

  private GoodnessOfFit(Fit<?> fit, ProgressListener listener) {
    model = new MisfitModel(fit);
    Redundancy redundancy = new Redundancy(model.phi, model.trace);
    double[] left = model.freePart();
    boolean converged = redundancy.project(left);
    double linear = Vectors.squaredNorm(left);
    boolean exact = Math.sqrt(linear) <= model.phi.scales().rounding(ROUNDING, model.values);
    boolean gaussian = model.law instanceof Gaussian;
    double sigma = model.law.sigma();
    if (converged && gaussian && model.redundant > 0 && !exact) {
      scatter = model.phi.rankIsExact(model.trace) ? Math.sqrt(linear / model.redundant) : scatter;
    }
    double[] x = fit.solution().coordinates();
    if (!converged) {
      obstacle = "The design is too large and irregular to find its redundant values.";
    } else if (gaussian && !(sigma * sigma > 0)) {
      obstacle =
          sigma >= 0
              ? "The values are said to have no noise."
              : "The size of the noise is unknown; give --noise or a sigma column.";
      if (scatter > 0) {
        x =
            testPositivity(
                fit,
                NoiseShares.even(scatter, model.redundant, model.phi.rank(model.trace)),
                true,
                linear,
                listener);
      }
    } else {
      NoiseShares shares = model.shares(redundancy);
      testRedundancy(shares, linear);
      x = testPositivity(fit, shares, false, linear, listener);
    }
    worst = SettingMisfits.worst(model, x, Double.isNaN(sigma) ? scatter : sigma);
    double[] atScale =
        model.law.hasUnknownFlux() ? fit.solution().coordinates() : fit.whole().coordinates();
    statistics =
        model.law instanceof Counting law
            ? CountStatistics.of(
                law.counts(law.losesTrials()),
                law.meanCounts(model.phi.unweighted().apply(atScale), law.losesTrials()))
            : null;
  }

  /**
   * Tests the data of this fit under its noise and trace condition. That costs up to 65 linear
   * least-squares solves, and a rough least-squares fit unless the estimate settles the matter.
   */
  public static GoodnessOfFit of(Fit<?> fit) {
    return of(fit, ProgressListener.NONE);
  }

  /** The same with a listener to that fit. If it stops the fit, a misfit may go unseen. */
  public static GoodnessOfFit of(Fit<?> fit, ProgressListener listener) {
    return new GoodnessOfFit(fit, listener);
  }

  private void testRedundancy(NoiseShares shares, double linear) {
    Law law = shares.redundant();
    boolean none =
        model.phi.rankIsExact(model.trace)
            ? model.redundant == 0
            : law.mean() < 1e-4 * shares.seen().mean();
    if (none || !(law.freedom() > 0)) {
      obstacle = "The data have no degrees of freedom beyond the parameters that they see.";
    } else {
      chiSquared = new ChiSquared(law.chiSquared(linear), law.freedom(), law.tail(linear));
      if (chiSquared.pValue() < LEVEL) {
        double values = Math.max(1, model.redundant);
        excess = (linear - law.mean()) / values;
        // A few redundant values may by luck show far less of a fault than the others have.
        excessBound =
            excess * values / ChiSquaredDistribution.of(values).inverseCumulativeProbability(0.1);
      }
    }
  }

  /** Returns the physical estimate that comes nearest to the data, of those at hand. */
  private double[] testPositivity(
      Fit<?> fit, NoiseShares shares, boolean estimated, double linear, ProgressListener listener) {
    Law law = shares.seen();
    int freedom = estimated ? model.redundant : 0;
    Method method = fit.method();
    double[] x = fit.solution().coordinates();
    if (!(law.freedom() > 0)) {
      return x;
    }
    // The least residual is no greater than that of any physical estimate.
    boolean passes =
        method != Method.LINEAR
            && method != Method.FP_ADMM
            && !exceeds(law, freedom, Vectors.squaredNorm(model.residual(x)) - linear);
    boolean nearest =
        method == Method.LEAST_SQUARES
            || method == Method.MAXIMUM_LIKELIHOOD
            || method == Method.WEIGHTED_LEAST_SQUARES;
    boolean refit = nearest ? !passes : model.isCheap();
    positivityTested = passes || refit;
    if (!refit) {
      return x;
    }
    Solution best = model.isTheFits() ? fit.solution() : model.solve(listener);
    double least = Math.max(0, best.lowerBound());
    unphysical = exceeds(law, freedom, least * least - linear);
    if (unphysical) {
      double own = (least * least - linear - law.mean()) / Math.max(1, model.phi.rank(model.trace));
      excess = Math.max(excess, own);
      excessBound = Math.max(excessBound, own);
    }
    return nearest ? x : best.coordinates();
  }

  /** Where σ was estimated with some degrees of freedom, the ratio follows Fisher's law. */
  private static boolean exceeds(Law law, int freedom, double squares) {
    if (!(squares > law.mean())) {
      return false;
    }
    double tail =
        freedom == 0
            ? law.tail(squares)
            : FDistribution.of(law.freedom(), freedom).survivalProbability(squares / law.mean());
    return tail < LEVEL;
  }

  /** The outcome. Sound data fail in about one experiment of a hundred. */
  public Verdict verdict() {
    if (chiSquared != null && chiSquared.pValue() < LEVEL) {
      return Verdict.INCONSISTENT;
    }
    if (unphysical) {
      return Verdict.UNPHYSICAL;
    }
    if (chiSquared == null) {
      return Verdict.NOT_TESTABLE;
    }
    boolean low =
        chiSquared.value() < chiSquared.degreesOfFreedom() / 2
            && chiSquared.pValue() > 1 - LOW_LEVEL;
    return low && !hasFewCounts(chiSquared) ? Verdict.TOO_GOOD : Verdict.CONSISTENT;
  }

  /** A few whole numbers often agree exactly, and their noise is overstated on purpose. */
  private boolean hasFewCounts(ChiSquared test) {
    return model.law instanceof Counting law
        && Math.min(
                test.degreesOfFreedom(), Arrays.stream(law.counts(false)).average().orElseThrow())
            < 5;
  }

  /** Whether either test fails. */
  public boolean isPoor() {
    return verdict() == Verdict.INCONSISTENT || verdict() == Verdict.UNPHYSICAL;
  }

  /**
   * By how much the model misses a value beyond its noise, as a root mean square in the data's
   * units. For counts it is a probability. It is 0 unless the fit {@link #isPoor}.
   */
  public double misfit() {
    double[] weights = model.phi.weights();
    Arrays.sort(weights);
    double independent = model.redundant + model.phi.rank(model.trace);
    return Math.sqrt(excess * Math.min(1, independent / weights.length))
        / (weights[weights.length / 2] * model.flux());
  }

  /**
   * How far the misfit may move a figure that has this slope in the values. The part of a fault
   * that the parameters absorb cannot be seen, so it is taken to be as large in each direction as
   * the part that shows, and to point in an unlucky one.
   */
  double bias(double[] slope) {
    double[] weights = model.phi.weights();
    int each = slope.length / model.data.size();
    boolean normalised = model.law.isNormalised();
    double square = 0;
    for (int start = 0; start < slope.length; start += each) {
      double mean = normalised ? Arrays.stream(slope, start, start + each).sum() / each : 0;
      for (int k = start; k < start + each; k++) {
        square += Math.pow((slope[k] - mean) / weights[k], 2);
      }
    }
    return Math.sqrt(
        square
            * excessBound
            * Math.min(model.phi.rank(model.trace), MOST_DEVIATIONS * MOST_DEVIATIONS));
  }

  /** The test of the redundant values; empty if there is an {@link #obstacle()}. */
  public Optional<ChiSquared> chiSquared() {
    return Optional.ofNullable(chiSquared);
  }

  /** Why the redundant values were not tested, as a sentence. */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** The independent values beyond the rank; a lower bound where the rank is not exact. */
  public int redundant() {
    return model.redundant;
  }

  /** False without a known noise, or where a large fit would have had to be solved again. */
  public boolean positivityTested() {
    return positivityTested;
  }

  /** The Gaussian σ that the redundant values show, as a multiple of any sigma column. */
  public OptionalDouble scatter() {
    return Double.isNaN(scatter) ? OptionalDouble.empty() : OptionalDouble.of(scatter);
  }

  /** For counts, the estimate's own statistics. They have no known law, and so no p-value. */
  public Optional<CountStatistics> statistics() {
    return Optional.ofNullable(statistics);
  }

  /**
   * Up to ten settings, the worst first. Where the method does not seek the nearest physical
   * estimate, they are held against a least-squares fit if one was made.
   */
  public List<Setting> worstSettings() {
    return worst;
  }
}
