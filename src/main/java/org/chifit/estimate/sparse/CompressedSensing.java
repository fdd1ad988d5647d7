package org.chifit.estimate.sparse;

import java.util.Optional;
import org.chifit.estimate.FitRun;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Σ|χₘₙ| over the physical χ within ε of the data.
 *
 * <p>Σ|χₘₙ| ≥ Tr χ with equality for every diagonal χ. So under a fixed trace, if some diagonal χ
 * fits, all that fit are optimal, and the one of least residual is returned.
 */
public final class CompressedSensing implements EpsilonSearch.Bounded {
  @Override
  public Optional<Problem> posed(FitRun job, double epsilon) {
    return Optional.of(job.leastSquares().minimising(new Objective.L1(), epsilon));
  }

  @Override
  public Solution run(FitRun job) {
    return EpsilonSearch.solve(job, this);
  }

  @Override
  public EpsilonSearch.Family family(FitRun job) {
    return new Family(job);
  }

  private static final class Family implements EpsilonSearch.Family {
    private final FitRun job;
    private final boolean mayBeFlat;
    private final @Nullable DiagonalFit diagonal;

    Family(FitRun job) {
      this.job = job;
      // A back end that cannot take the problem says so whether or not these data need it.
      job.requireAccepted(problem(1));
      mayBeFlat = job.leastSquares().trace() == TraceCondition.FIXED;
      Dataset data = job.data();
      boolean simplex = data.inputQubits() == 0 || data.inputQubits() == data.fittedQubits();
      diagonal = mayBeFlat && simplex ? new DiagonalFit(job.leastSquares(), job.basis()) : null;
    }

    private Problem problem(double epsilon) {
      return job.leastSquares().minimising(new Objective.L1(), epsilon);
    }

    @Override
    public Solution solve(double epsilon, @Nullable Solution start) {
      Problem problem = problem(epsilon);
      if (diagonal != null && diagonal.fitsWithin(problem.residualLimit())) {
        job.foundFlat();
        return new Solution(
            diagonal.coordinates(), Status.OPTIMAL, 1, 1, diagonal.residual(), 0, null);
      }
      Solution solution = job.solve(problem, start);
      // Between unequal widths the diagonal matrices are no simplex, so the back end breaks the
      // tie. So it does where the diagonal fit, which squares the weights, loses the blunt rows.
      if (mayBeFlat
          && (diagonal == null || !problem.phi().scales().even())
          && solution.status() == Status.OPTIMAL
          && solution.objective() < 1 + 1e-6) {
        job.foundFlat();
      }
      return solution;
    }
  }
}
