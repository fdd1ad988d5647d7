package org.chifit.assess;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.batch.Listener;
import org.chifit.batch.Runner;
import org.chifit.batch.Seeds;
import org.chifit.estimate.EpsilonSource;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Counting;
import org.chifit.noise.Gaussian;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Target;
import org.chifit.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Repeats an experiment in simulation and fits each repeat, to see how far an estimate scatters.
 * That scatter misses the estimator's bias. Immutable. The seed alone decides the result.
 *
 * <pre>{@code
 * Spreads spreads = Bootstrap.of(estimator, fit, 200, seed).target(Gates.CNOT).run(Runner.threads());
 * }</pre>
 */
public final class Bootstrap {
  private static final int MOST_RESAMPLES = 1_000_000;

  private static final double FINEST_TOLERANCE = 1e-10;

  /** The fits in each of the two rounds that find an unknown noise. */
  private static final int PILOTS = 12;

  /** What a repeat takes for the truth. */
  public enum Kind {
    /** The estimate. */
    PARAMETRIC,
    /** The measured values. */
    NON_PARAMETRIC;

    /** The name on the command line and in results, such as {@code non-parametric}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The kind with this label.
     *
     * @throws BadInputException if there is none
     */
    public static Kind parse(String label) {
      return switch (label.toLowerCase(Locale.ROOT).replace("-", "")) {
        case "parametric" -> PARAMETRIC;
        case "nonparametric" -> NON_PARAMETRIC;
        default ->
            throw new BadInputException(
                "unknown kind of bootstrap \"" + label + "\"; choose parametric or non-parametric");
      };
    }
  }

  /** Follows a bootstrap on the thread that started it, and may stop it. */
  @FunctionalInterface
  public interface Progress {
    /** Called after each resample. */
    void update(int done, int all);

    /** Whether to stop now, with the spreads of the resamples so far. */
    default boolean stopRequested() {
      return false;
    }
  }

  private final Estimator estimator;
  private final Fit<?> fit;
  private final int resamples;
  private final long seed;
  private final Kind kind;
  private final @Nullable Target target;
  private final boolean support;

  private Bootstrap(
      Estimator estimator,
      Fit<?> fit,
      int resamples,
      long seed,
      Kind kind,
      @Nullable Target target,
      boolean support) {
    this.estimator = estimator;
    this.fit = fit;
    this.resamples = resamples;
    this.seed = seed;
    this.kind = kind;
    this.target = target;
    this.support = support;
  }

  /** A parametric bootstrap of the fit that this estimator made. */
  public static Bootstrap of(Estimator estimator, Fit<?> fit, int resamples, long seed) {
    requireResamples(resamples);
    if (estimator.method() != fit.method() || !estimator.basis().equals(fit.basis())) {
      throw new BadInputException("the fit was not made by this estimator; give the one that was");
    }
    return new Bootstrap(estimator, fit, resamples, seed, Kind.PARAMETRIC, null, false);
  }

  /** Refuses a number of resamples that gives no spread, or that no run would finish. */
  @Internal
  public static void requireResamples(int resamples) {
    if (resamples < 2 || resamples > MOST_RESAMPLES) {
      throw new BadInputException(
          "a bootstrap takes from 2 to " + MOST_RESAMPLES + " resamples, not " + resamples);
    }
  }

  /** The same bootstrap of another kind. */
  public Bootstrap kind(Kind other) {
    return new Bootstrap(estimator, fit, resamples, seed, other, target, support);
  }

  /** Also finds the spreads of the fidelity and overlap to this target. */
  public Bootstrap target(Target other) {
    return new Bootstrap(estimator, fit, resamples, seed, kind, other, support);
  }

  /** Also identifies a state's {@link Support}, which keeps each resample's eigenvectors. */
  public Bootstrap withSupport() {
    if (fit.channel().inputQubits() > 0) {
      throw new BadInputException("support is identified for states, but this is a process");
    }
    return new Bootstrap(estimator, fit, resamples, seed, kind, target, true);
  }

  /** Runs it with nobody following. */
  public Spreads run(Runner runner) {
    return run(runner, (done, all) -> {});
  }

  /**
   * Runs it.
   *
   * @throws BadInputException if nothing tells the noise, or fewer than two resamples are solved
   */
  public Spreads run(Runner runner, Progress progress) {
    NoiseLaw law = law(runner);
    double[] means =
        kind == Kind.PARAMETRIC
            ? law.means(fit.whole(), fit.phi(), fit.trace())
            : fit.data().values();
    RunningMoments tally = new RunningMoments(fit, target, support);
    runner.run(
        new Refits(repeated(), fit, law, means, seed, target, support),
        IntStream.range(0, resamples).toArray(),
        new Listener<>() {
          /** Results wait here for their turn, so that sums do not depend on the threads. */
          private final Map<Integer, Refits.Outcome> early = new HashMap<>();

          @Override
          public void finished(int index, Refits.Outcome outcome) {
            early.put(index, outcome);
            for (Refits.Outcome next; (next = early.remove(tally.count())) != null; ) {
              tally.add(next);
            }
            progress.update(tally.count() + early.size(), resamples);
          }

          @Override
          public boolean stopRequested() {
            return progress.stopRequested();
          }
        });
    return tally.spreads(kind, resamples, law);
  }

  /** The estimator for the resamples. */
  private Estimator repeated() {
    if (fit.epsilonSource().orElse(null) == EpsilonSource.CROSS_VALIDATION) {
      // Cross-validating each resample would cost some fifty solves.
      return estimator.epsilon(fit.epsilon().orElseThrow());
    }
    if (fit.method() != Method.MAXIMUM_LIKELIHOOD) {
      return estimator;
    }
    // Noise moves the log-likelihood by about 1 per parameter, however many the counts. A relative
    // gap of very many counts is above that, and the solver's error would pass for spread.
    Solver solver = estimator.solver();
    double fine = Math.max(0.01 * fit.rank() / Math.abs(fit.objective()), FINEST_TOLERANCE);
    return fine < solver.settings().tolerance()
        ? estimator.solver(solver.with(solver.settings().withTolerance(fine)))
        : estimator;
  }

  /** Counts are drawn as counts, whatever noise was stated; an unknown σ is estimated. */
  private NoiseLaw law(Runner runner) {
    if (NoiseLaw.of(fit.data()) instanceof Counting counting) {
      return counting;
    }
    TraceCondition trace = fit.trace() == TraceCondition.FIXED ? fit.trace() : TraceCondition.FREE;
    Gaussian stated = (Gaussian) NoiseLaw.of(fit.data(), fit.sigma());
    Gaussian law = NoiseEstimate.of(stated, fit.phi(), trace).law();
    return law.isKnown() ? law : law.withSigma(sigmaByPilots(law, runner), 0);
  }

  /**
   * With no spare equations only positivity leaves a residual. This finds the σ at which simulated
   * repeats leave as much.
   */
  private double sigmaByPilots(Gaussian law, Runner runner) {
    Estimator plain = Estimator.leastSquares().trace(fit.trace());
    Fit<?> first = plain.fit(fit.data(), fit.phi());
    double[] means = law.means(first.whole(), first.phi(), first.trace());
    double size = fit.phi().equations();
    double sigma = first.residual() / Math.sqrt(size);
    double signal = Math.sqrt(Arrays.stream(fit.data().values()).map(b -> b * b).sum());
    for (int round = 1; round <= 2; round++) {
      long own = Seeds.derive(seed, -round);
      List<Refits.Outcome> pilots =
          runner.map(
              PILOTS, new Refits(plain, first, law.withSigma(sigma, 0), means, own, null, false));
      double square = 0;
      for (Refits.Outcome pilot : pilots) {
        square += pilot instanceof Refits.Refit r ? r.residual() * r.residual() / PILOTS : 0;
      }
      // A residual of less than one degree of freedom says next to nothing of σ.
      if (first.residual() <= 1e-6 * signal || square < sigma * sigma) {
        throw new BadInputException(
            "a bootstrap needs the noise, and these data are too few to show it; give --noise or a"
                + " sigma column");
      }
      sigma *= first.residual() / Math.sqrt(square);
    }
    return sigma;
  }
}
