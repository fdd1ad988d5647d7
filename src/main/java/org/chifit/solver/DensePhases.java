package org.chifit.solver;

import org.chifit.BadInputException;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** Runs the {@link TwoPhase phases} of one solve on a dense back end. */
@Internal
public final class DensePhases {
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

    /** Ends the solve by an exception if the time is up or the caller has asked to stop. */
    void checkpoint();

    /** How many more iterations are allowed. */
    int iterationsLeft();
  }

  /** With up to this many coordinates, the data are compressed too soon for a limit to matter. */
  private static final int QUICK_SET_UP = 256;

  private final Problem problem;
  private final Method method;
  private final TwoPhase phases;
  private @Nullable Bracket current;

  private DensePhases(
      Problem problem, Method method, Settings settings, ProgressListener listener) {
    this.problem = problem;
    this.method = method;
    phases = new TwoPhase(problem, settings, listener);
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
    DensePhases solve = new DensePhases(problem, method, solver.settings(), listener);
    try {
      return solve.solve(directly);
    } catch (StoppingRule.Stopped stopped) {
      return solve.result(stopped.status);
    } catch (RuntimeException e) {
      // ojAlgo's parallel kernels turn an interrupt into an unchecked exception.
      if (!(e.getCause() instanceof InterruptedException)) {
        throw e;
      }
      Thread.currentThread().interrupt();
      return solve.result(Status.INTERRUPTED);
    }
  }

  private Solution solve(boolean directly) {
    Status limit = phases.stopping().limit();
    if (limit != null) {
      return result(limit);
    }
    DenseProblem data =
        problem.phi().coordinates() <= QUICK_SET_UP
            ? new DenseProblem(problem)
            : phases.stopping().await(() -> new DenseProblem(problem));
    double[] start = TwoPhase.centre(problem);
    double radius = problem.epsilon();
    if (directly && Double.isFinite(radius) && radius > data.floor()) {
      Status status = narrow(new Bracket(problem, data, start, radius));
      if (status != Status.STALLED) {
        return result(status);
      }
    }
    if (Double.isFinite(radius)) {
      Bracket fit = new Bracket(phases.leastSquares(), data, start, Double.POSITIVE_INFINITY);
      Status obstacle = phases.obstacle(fit, narrow(fit));
      if (obstacle != null) {
        return result(obstacle);
      }
      start = fit.best();
      radius = phases.radius(fit);
    }
    return result(narrow(new Bracket(problem, data, start, radius)));
  }

  private Status narrow(Bracket bracket) {
    current = bracket;
    Monitor monitor =
        new Monitor() {
          @Override
          public @Nullable Status step() {
            phases.spend(bracket);
            return verdict();
          }

          @Override
          public @Nullable Status verdict() {
            return phases.shortfall(bracket) <= 1 ? Status.OPTIMAL : phases.stopping().limit();
          }

          @Override
          public void checkpoint() {
            phases.stopping().checkpoint();
          }

          @Override
          public int iterationsLeft() {
            return phases.stopping().iterationsLeft();
          }
        };
    Status verdict = monitor.verdict();
    return verdict != null ? verdict : method.run(bracket, monitor);
  }

  private Solution result(Status status) {
    return current == null
        ? Solution.at(problem, TwoPhase.centre(problem), status, Double.NEGATIVE_INFINITY, 0)
        : phases.solution(current, status, null);
  }
}
