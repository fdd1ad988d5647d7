package org.chifit.assess;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.estimate.Fit;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.Readings;
import org.chifit.witness.Witnesses;
import org.jspecify.annotations.Nullable;

/**
 * A confidence interval for the true fidelity to a gate or a pure state. It holds for incomplete
 * data and for every physical process, and does not depend on the estimate, which may lie outside
 * it. Each end misses with a chance of at most (1 − confidence)/2. Immutable.
 *
 * <p>For any weights w, F(χ) = wᵀΦχ + (c − Φᵀw)ᵀχ. The first term is measured, and the second is
 * bounded over all physical χ. The weights come from the configurations and the size of the noise.
 */
public final class FidelityInterval {
  /** Where the size of the noise came from. */
  public enum Noise {
    /** The estimator's noise, or the data's sigma. */
    GIVEN,
    /** The scatter among redundant values. */
    ESTIMATED,
    /** That scatter, since it is clearly above the noise that was given. */
    ABOVE_GIVEN,
    /** The statistics of counting. */
    COUNTS,
    /** Nothing tells it, so the interval is [0, 1]. */
    UNKNOWN;

    /** The name in results, such as {@code above-given}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The widest interval that counts as conclusive. */
  private static final double CONCLUSIVE_WIDTH = 0.1;

  private final @Nullable Readings readings;
  private final IntervalRule.Bounds bounds;
  private final double confidence;
  private final Noise noise;
  private final double sigma;
  private final List<String> assumptions;
  private final List<String> obstacles;

  FidelityInterval(
      @Nullable Readings readings,
      double confidence,
      Noise noise,
      double sigma,
      List<String> assumptions,
      List<String> obstacles) {
    this.readings = readings;
    this.bounds = readings == null ? new IntervalRule.Bounds(0, 1, true) : readings.bounds();
    this.confidence = confidence;
    this.noise = noise;
    this.sigma = sigma;
    this.assumptions = List.copyOf(assumptions);
    this.obstacles = List.copyOf(obstacles);
  }

  /**
   * The interval from the data, the noise and the trace condition of this fit. It costs about as
   * much as two fits.
   *
   * @param confidence at least 0.5 and below 1
   * @throws org.chifit.BadInputException if the target is mixed or has other widths than the fit
   */
  public static FidelityInterval of(Fit<?> fit, Target target, double confidence) {
    return of(fit, target, confidence, ProgressListener.NONE);
  }

  /** The same with a listener to its solves. If that stops them, the interval holds but is wide. */
  public static FidelityInterval of(
      Fit<?> fit, Target target, double confidence, ProgressListener listener) {
    IntervalRule.requireConfidence(confidence);
    if (fit.data().register() != null) {
      throw new BadInputException("there is no fidelity interval for a herald or a detector");
    }
    // Refuses a target of other widths.
    fit.channel().distance(target);
    Witnesses.requirePure(target);
    return new IntervalModel(fit, target, confidence, listener).interval();
  }

  /** The lower end, at least 0. */
  public double lower() {
    return bounds.lower();
  }

  /** The upper end, at most 1. */
  public double upper() {
    return bounds.upper();
  }

  /** The least share of experiments in which such an interval holds the true fidelity. */
  public double confidence() {
    return confidence;
  }

  /** Whether the interval is at most 0.1 wide. */
  public boolean isConclusive() {
    return upper() - lower() <= CONCLUSIVE_WIDTH;
  }

  /** Where the size of the noise came from. */
  public Noise noise() {
    return noise;
  }

  /** The Gaussian noise that was used, as a multiple of the data's sigma if they have one. */
  public OptionalDouble sigma() {
    return Double.isNaN(sigma) ? OptionalDouble.empty() : OptionalDouble.of(sigma);
  }

  /** What must be true for the interval to hold, each as a phrase. */
  public List<String> assumptions() {
    return assumptions;
  }

  /** Why the interval is [0, 1] whatever was measured, with the remedy; usually nothing. */
  public List<String> obstacles() {
    return obstacles;
  }

  /**
   * The range with room for the misfit that this test of the same fit found; it has no guarantee.
   */
  @Internal
  public IntervalRule.Bounds allowingFor(GoodnessOfFit goodness) {
    return readings == null ? bounds : readings.allowing(goodness::bias);
  }

  /** Whether the bounds contradict each other, so that nothing physical explains the values. */
  @Internal
  public boolean isContradictory() {
    return !bounds.consistent();
  }

  @Override
  public String toString() {
    return "[" + lower() + ", " + upper() + "] at confidence " + confidence;
  }
}
