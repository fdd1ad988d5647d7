package org.chifit.solver;

import java.util.Arrays;
import java.util.function.Predicate;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The course of one solve on a dense back end. With an ε-ball, least squares comes first: it finds
 * a point inside the ball, or proves that there is none.
 */
@Internal
public final class DenseSolve {
  /** A back end's iteration on one problem. */
  public interface Method {
    /**
     * Offers estimates and bounds to the bracket, and asks the monitor after every iteration.
     *
     * @return the monitor's first verdict, or {@link Status#STALLED}
     */
    Status run(Bracket bracket, Monitor monitor);
  }

  /** Says when an iteration is to end. */
  public interface Monitor {
    /** Counts one iteration, and returns why to stop, if there is a reason. */
    @Nullable Status step();

    /** Why to stop now, if there is a reason. */
    @Nullable Status verdict();

    /** How many more iterations are allowed. */
    int iterationsLeft();
  }

  private final Problem problem;
  private final Method method;
  private final StoppingRule stopping;
  private final Settings settings;
  private @Nullable Bracket current;

  private DenseSolve(Problem problem, Method method, Settings settings, ProgressListener listener) {
    this.problem = problem;
    this.method = method;
    stopping = new StoppingRule(settings, listener);
    this.settings = settings;
  }

  /** Solves by this method, as {@link Solver#solve} promises. */
  public static Solution run(
      Solver solver, Method method, Problem problem, ProgressListener listener) {
    return start(solver, method, problem, listener, /* directly= */ false);
  }

  /**
   * As {@link #run}, for a method that needs no feasible start: least squares is its last resort.
   */
  public static Solution runDirectly(
      Solver solver, Method method, Problem problem, ProgressListener listener) {
    return start(solver, method, problem, listener, /* directly= */ true);
  }

  private static Solution start(
      Solver solver, Method method, Problem problem, ProgressListener listener, boolean directly) {
    solver
        .refusal(problem)
        .ifPresent(
            reason -> {
              throw new BadInputException(reason);
            });
    DenseSolve solve = new DenseSolve(problem, method, solver.settings(), listener);
    try {
      return solve.solve(directly);
    } catch (RuntimeException e) {
      // ojAlgo's parallel kernels turn an interrupt into an unchecked exception.
      if (!(e.getCause() instanceof InterruptedException)) {
        throw e;
      }
      Thread.currentThread().interrupt();
      return solve.result(Status.INTERRUPTED);
    }
  }

  /** A positive definite multiple of I that meets the trace condition with room to spare. */
  public static double[] centre(Problem problem) {
    double[] x = new double[problem.phi().coordinates()];
    x[0] = 1;
    if (problem.trace() == TraceCondition.AT_MOST) {
      x[0] = 0.5;
    } else if (problem.trace() != TraceCondition.FIXED) {
      double flux = flux(problem, problem.phi().apply(x));
      x[0] = flux > 0 && Double.isFinite(flux) ? flux : 1;
    }
    return x;
  }

  /** A rough trace for data that no condition scales, given what a trace of 1 would predict. */
  private static double flux(Problem problem, double[] predicted) {
    if (problem.objective() instanceof Objective.Likelihood likelihood) {
      return Arrays.stream(likelihood.counts()).sum()
          / Vectors.dot(predicted, likelihood.exposure());
    }
    // Where the trace is unseen, one gradient step gives the size of x, and ‖x‖ ≤ √D·trace.
    double[] gradient = problem.phi().adjoint(problem.values());
    double[] image = problem.phi().apply(gradient);
    double square = Vectors.dot(gradient, gradient);
    double least =
        square / Vectors.dot(image, image) * Math.sqrt(square / Math.sqrt(gradient.length));
    double seen = Vectors.dot(predicted, problem.values()) / Vectors.dot(predicted, predicted);
    return seen > least ? seen : least;
  }

  private Solution solve(boolean directly) {
    Status limit = stopping.limit();
    if (limit != null) {
      return result(limit);
    }
    DenseProblem data = new DenseProblem(problem);
    double[] start = centre(problem);
    double radius = problem.epsilon();
    if (directly && Double.isFinite(radius) && radius > data.floor()) {
      Status status = narrow(new Bracket(problem, data, start, radius), this::isSolved);
      if (status != Status.STALLED) {
        return result(status);
      }
    }
    if (Double.isFinite(radius)) {
      Problem leastSquares = problem.minimising(new Objective.Residual(), Double.POSITIVE_INFINITY);
      Bracket fit = new Bracket(leastSquares, data, start, Double.POSITIVE_INFINITY);
      Status status = narrow(fit, this::settlesFeasibility);
      if (status != Status.OPTIMAL && status != Status.STALLED) {
        return result(status);
      }
      if (fit.upper() >= problem.residualLimit()) {
        return result(excludesBall(fit) ? Status.INFEASIBLE : Status.STALLED);
      }
      start = fit.best();
      // A ball with no interior, as at ε = 0, grows into the allowance for rounding.
      radius = Math.max(radius, (fit.upper() + problem.residualLimit()) / 2);
    }
    Bracket bracket = new Bracket(problem, data, start, radius);
    return result(narrow(bracket, this::isSolved));
  }

  private boolean isSolved(Bracket bracket) {
    return bracket.relativeGap() <= settings.tolerance();
  }

  private boolean settlesFeasibility(Bracket fit) {
    double limit = problem.residualLimit();
    if (fit.upper() < limit) {
      return fit.upper() - fit.lower() <= 0.2 * (limit - fit.lower());
    }
    return excludesBall(fit) && isSolved(fit);
  }

  private boolean excludesBall(Bracket fit) {
    return fit.lower() > Math.max(problem.epsilon(), problem.residualLimit() / 2);
  }

  private Status narrow(Bracket bracket, Predicate<Bracket> done) {
    current = bracket;
    Monitor monitor =
        new Monitor() {
          @Override
          public @Nullable Status step() {
            stopping.spend(isFinal(bracket) ? bracket.relativeGap() : Double.POSITIVE_INFINITY);
            return verdict();
          }

          @Override
          public @Nullable Status verdict() {
            return done.test(bracket) ? Status.OPTIMAL : stopping.limit();
          }

          @Override
          public int iterationsLeft() {
            return settings.maxIterations() - stopping.iterations();
          }
        };
    Status verdict = monitor.verdict();
    return verdict != null ? verdict : method.run(bracket, monitor);
  }

  private boolean isFinal(Bracket bracket) {
    return bracket.problem().epsilon() == problem.epsilon();
  }

  private Solution result(Status status) {
    double[] x = current == null ? centre(problem) : current.best();
    double bound = current != null && isFinal(current) ? current.lower() : Double.NEGATIVE_INFINITY;
    return Solution.at(problem, x, status, bound, stopping.iterations());
  }
}
