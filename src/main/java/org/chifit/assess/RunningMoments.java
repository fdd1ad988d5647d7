package org.chifit.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.estimate.Fit;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/** Sums up a bootstrap's outcomes as they come, by Welford's update, and keeps no matrix. */
final class RunningMoments {
  private static final class Moments {
    private final double[] means;
    private final double[] squares;

    Moments(int length) {
      means = new double[length];
      squares = new double[length];
    }

    void add(int count, double... values) {
      for (int k = 0; k < values.length; k++) {
        double step = values[k] - means[k];
        means[k] += step / count;
        squares[k] += step * (values[k] - means[k]);
      }
    }

    double[] deviations(int count) {
      double[] deviations = new double[squares.length];
      for (int k = 0; k < squares.length; k++) {
        deviations[k] = Math.sqrt(squares[k] / (count - 1));
      }
      return deviations;
    }
  }

  private final Fit<?> fit;
  private final @Nullable Target target;
  private final boolean support;
  private final int side;
  private final Moments figures = new Moments(3);
  private final Moments re;
  private final Moments im;
  private final List<Support.Shape> shapes = new ArrayList<>();
  private int solved;
  private int failed;
  private int infeasible;
  private String firstFailure = "interrupted";

  RunningMoments(Fit<?> fit, @Nullable Target target, boolean support) {
    this.fit = fit;
    this.target = target;
    this.support = support;
    side = 1 << (fit.channel().inputQubits() + fit.channel().outputQubits());
    re = new Moments(side * side);
    im = new Moments(side * side);
  }

  int count() {
    return solved + failed;
  }

  void add(Refits.Outcome outcome) {
    if (outcome instanceof Refits.Refit refit) {
      solved++;
      infeasible += refit.infeasible() ? 1 : 0;
      figures.add(solved, refit.fidelity(), refit.overlap(), refit.purity());
      re.add(solved, refit.matrix().realParts());
      im.add(solved, refit.matrix().imaginaryParts());
      if (refit.shape() != null) {
        shapes.add(refit.shape());
      }
    } else if (failed++ == 0) {
      firstFailure = ((Refits.Failure) outcome).reason();
    }
  }

  Spreads spreads(Bootstrap.Kind kind, int wanted, NoiseLaw law) {
    if (solved < 2) {
      throw new BadInputException(
          "the bootstrap solved fewer than two resamples (" + firstFailure + ")");
    }
    Channel channel = fit.channel();
    double[] sd = figures.deviations(solved);
    Optional<Target> goal = Optional.ofNullable(target);
    return new Spreads(
        kind,
        solved,
        failed,
        law.sigma(),
        goal.map(t -> new Spreads.Spread(channel.fidelity(t), figures.means[0], sd[0])),
        goal.map(t -> new Spreads.Spread(channel.overlap(t), figures.means[1], sd[1])),
        new Spreads.Spread(channel.purity(), figures.means[2], sd[2]),
        ComplexMatrix.of(side, side, re.deviations(solved), im.deviations(solved)),
        support ? Optional.of(new Support(fit.matrix(), shapes)) : Optional.empty(),
        warnings(wanted, law));
  }

  private List<String> warnings(int wanted, NoiseLaw law) {
    List<String> warnings = new ArrayList<>();
    if (count() < wanted) {
      warnings.add("The bootstrap was stopped after " + count() + " of " + wanted + " resamples.");
    }
    if (failed > 0) {
      warnings.add(
          "The spreads leave out "
              + failed
              + " of the resamples, which were not solved; the first: "
              + firstFailure
              + ".");
    }
    if (infeasible > 0) {
      warnings.add(
          "Nothing fits within ε in "
              + infeasible
              + " of the resamples, so their estimates are those of least residual.");
    }
    if (law instanceof Counting counting && !counting.isWhole(1e-6)) {
      warnings.add(
          "Some counts are not whole numbers. The bootstrap takes their size for the number of"
              + " trials, so its spreads are wrong if they are probabilities or were rescaled.");
    }
    return warnings;
  }
}
