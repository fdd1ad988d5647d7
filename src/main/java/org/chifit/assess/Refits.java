package org.chifit.assess;

import java.io.Serializable;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.batch.Task;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/** The fits of a bootstrap. They share one Φ, and each starts from the original estimate. */
final class Refits implements Task<Refits.Outcome> {
  private static final long serialVersionUID = 1L;

  /** What one resample gave. */
  sealed interface Outcome extends Serializable permits Failure, Refit {}

  record Failure(String reason) implements Outcome {}

  /** A solved resample; fidelity and overlap are NaN without a target. */
  record Refit(
      ComplexMatrix matrix,
      double fidelity,
      double overlap,
      double purity,
      double residual,
      boolean infeasible,
      Support.@Nullable Shape shape)
      implements Outcome {}

  private final Estimator estimator;
  private final NoiseLaw law;
  private final double[] means;
  private final long seed;
  private final @Nullable Target target;

  /** The original ρ, if the resamples' eigenvectors are wanted. */
  private final @Nullable ComplexMatrix original;

  private transient volatile @Nullable CoefficientMatrix phi;

  Refits(
      Estimator estimator,
      Fit<?> fit,
      NoiseLaw law,
      double[] means,
      long seed,
      @Nullable Target target,
      boolean shapes) {
    this.estimator = estimator.startingFrom(fit);
    this.law = law;
    this.means = means;
    this.seed = seed;
    this.target = target;
    original = shapes ? fit.matrix() : null;
    phi = fit.phi();
  }

  @Override
  public Outcome run(int index) {
    Dataset data = law.draw(means, Seeds.random(seed, index));
    CoefficientMatrix shared = phi;
    if (shared == null) {
      // On Spark the task arrives without it.
      shared = CoefficientMatrix.of(data);
      phi = shared;
    }
    Fit<Channel> fit;
    try {
      fit = estimator.fit(data, shared);
    } catch (BadInputException refusal) {
      return new Failure(String.valueOf(refusal.getMessage()));
    }
    boolean infeasible = fit.status() == Status.INFEASIBLE;
    if (fit.status() != Status.OPTIMAL && !infeasible) {
      return new Failure(fit.status().label());
    }
    Channel channel = fit.channel();
    ComplexMatrix matrix = fit.matrix();
    return new Refit(
        matrix,
        target == null ? Double.NaN : channel.fidelity(target),
        target == null ? Double.NaN : channel.overlap(target),
        channel.purity(),
        fit.residual(),
        infeasible,
        original == null ? null : Support.Shape.of(matrix, original));
  }
}
