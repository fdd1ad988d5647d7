package org.chifit.estimate.iterative;

import static org.chifit.linalg.Vectors.add;
import static org.chifit.linalg.Vectors.combine;
import static org.chifit.linalg.Vectors.norm;

import org.chifit.BadInputException;
import org.chifit.estimate.FitRun;
import org.chifit.estimate.Procedure;
import org.chifit.estimate.SparseTerm;
import org.chifit.estimate.Warnings;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.LeastNorm;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Problem;
import org.chifit.solver.Repair;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;

/**
 * FP-ADMM: minimises ‖ρ‖* + λΣ|Sᵢⱼ| subject to Φ(ρ + S) = b, by shrinking ρ's eigenvalues and S's
 * entries in turn. Noisy equations that contradict each other are first replaced by their
 * least-squares values. ρ is not positive by itself, so the estimate is a physical matrix near it.
 */
public final class FixedPointAdmm implements Procedure {
  /** From this share on, S is more than interference. */
  private static final double LARGE_SHARE = 0.25;

  @Override
  public String solverName(FitRun job) {
    return "direct";
  }

  @Override
  public Solution run(FitRun job) {
    job.refuseTraceInequality();
    Problem problem = job.leastSquares();
    double given = job.estimator().sparseWeight();
    double weight = Double.isNaN(given) ? 1 : given;
    double tolerance = job.estimator().solver().settings().tolerance();
    LeastNorm.Result linear = LeastNorm.solve(problem.phi(), problem.values(), problem.trace());
    Steps steps = new Steps(problem, linear.coordinates(), weight);
    StoppingRule stopping = job.stoppingRule();
    Status atRest = linear.converged() ? Status.OPTIMAL : Status.STALLED;
    Status status = null;
    while (status == null) {
      double defect = steps.step();
      Status limit = stopping.spend(defect);
      status = defect <= tolerance ? atRest : limit;
    }
    double sparse = norm(steps.sparse);
    double share = sparse == 0 ? 0 : sparse / (sparse + norm(steps.low));
    report(job, status, weight, share);
    int n = steps.n;
    int in = job.data().inputQubits();
    // Between unequal widths the matrix solved for is the Choi matrix over the input's dimension.
    double scale = in == job.data().fittedQubits() ? 1 : 1 << in;
    job.found(new SparseTerm(weight, ComplexMatrix.ofPacked(n, steps.sparse).scale(scale), share));
    double[] x = physical(problem, ComplexMatrix.ofPacked(n, steps.low));
    return job.spent(
        Solution.at(problem, x, status, Double.NEGATIVE_INFINITY, stopping.iterations()));
  }

  private static void report(FitRun job, Status status, double weight, double share) {
    String cause = "λ = " + Warnings.number(weight) + " the sparse term takes ";
    if (status == Status.OPTIMAL && share > 0.999) {
      throw new BadInputException(
          "with "
              + cause
              + "everything and the estimate is 0, as for any state with few entries; raise the"
              + " sparse weight towards 1");
    }
    if (share > LARGE_SHARE) {
      job.warn(
          "With "
              + cause
              + Warnings.number(100 * share)
              + "% of the signal, which the estimate then lacks. Raise the sparse weight towards 1"
              + " unless the interference is that large.");
    }
  }

  /**
   * Lowers all eigenvalues alike, stopping at 0, until the trace is met. A trace that is short, as
   * when S took a part, is scaled up instead: raising the eigenvalues would mix a pure state.
   */
  private static double[] physical(Problem problem, ComplexMatrix low) {
    double level = problem.trace() == TraceCondition.FIXED ? 1 : low.trace();
    double[] values = low.eigenvalues();
    double sum = 0;
    double most = 0;
    for (int kept = 1; kept <= values.length && level > 0; kept++) {
      sum += values[values.length - kept];
      most = Math.max(most, (sum - level) / kept);
    }
    double cut = most;
    double[] x = low.mapEigenvalues(value -> Math.max(0, value - cut)).packed();
    problem.frame().toPauli(x, x);
    return new Repair(problem.frame(), problem.trace()).fromPositive(x);
  }

  /** The published iteration with δ = 1, on packed matrices. */
  private static final class Steps {
    /** The published μ is kept for as many iterations as the paper runs. */
    private static final int PUBLISHED_STEPS = 30;

    /** Convergence is proved for a μ that ends up fixed. */
    private static final int MOST_ADJUSTMENTS = 100;

    final int n;
    final double[] low;
    final double[] sparse;
    private final RowSpaceProjector seen;
    private final PositiveCone cone;
    private final double weight;
    private final double[] solved;
    private final double size;

    /** AᵀY/μ. */
    private final double[] multiplier;

    /** Aᵀ(A(ρ + S) − y). */
    private final double[] misfit;

    private final double[] work;
    private final double[] positive;
    private final double[] negative;

    /** 1/μ. */
    private double threshold;

    private int steps;
    private int adjustments;

    /** Takes over the array of the linear estimate. */
    Steps(Problem problem, double[] linear, double weight) {
      this.weight = weight;
      n = problem.frame().size();
      seen = new RowSpaceProjector(problem);
      cone = new PositiveCone(n);
      solved = linear;
      problem.frame().toMatrix(solved, solved);
      size = norm(solved);
      threshold = 2 * size;
      low = new double[n * n];
      sparse = low.clone();
      multiplier = low.clone();
      misfit = low.clone();
      work = low.clone();
      positive = low.clone();
      negative = low.clone();
      measure();
    }

    private void measure() {
      combine(1, low, 1, sparse, misfit);
      add(-1, solved, misfit);
      seen.keep(misfit);
    }

    /** One iteration. Returns the larger of the misfit and the step, relative to the data. */
    double step() {
      descend(low);
      shrinkEigenvalues();
      double change = replace(low, positive);
      // Σ|Sᵢⱼ| ≥ ‖S‖*, so from λ = 1 on, S = 0 is optimal; at λ = 1 it settles a tie.
      if (weight < 1) {
        descend(sparse);
        shrinkEntries();
        change = Math.max(change, replace(sparse, positive));
      }
      add(1, misfit, multiplier);
      if (size == 0) {
        return 0;
      }
      double primal = norm(misfit) / size;
      double dual = change / (threshold * Math.sqrt(n));
      if (++steps >= PUBLISHED_STEPS && steps % 10 == 0 && adjustments < MOST_ADJUSTMENTS) {
        balance(primal, dual);
      }
      return Math.max(Math.max(primal, dual), change / size);
    }

    /** With μ fixed, eigenvalues of the noise's size δ take about 1/(μδ) iterations to appear. */
    private void balance(double primal, double dual) {
      double factor = primal > 5 * dual ? 0.5 : dual > 5 * primal ? 2 : 1;
      if (factor != 1) {
        adjustments++;
        threshold *= factor;
        Vectors.scale(factor, multiplier);
      }
    }

    private void descend(double[] term) {
      combine(1, term, -1, misfit, work);
      add(-1, multiplier, work);
    }

    private double replace(double[] term, double[] next) {
      add(-1, next, term);
      double change = norm(term);
      Vectors.copy(next, term);
      measure();
      return change;
    }

    /** For a Hermitian W, shrinking the singular values by τ gives (W − τ)₊ − (−W − τ)₊. */
    private void shrinkEigenvalues() {
      shift(-threshold);
      cone.project(work, positive);
      Vectors.scale(-1, work);
      shift(-2 * threshold);
      cone.project(work, negative);
      add(-1, negative, positive);
    }

    private void shift(double amount) {
      for (int i = 0; i < n; i++) {
        work[i * n + i] += amount;
      }
    }

    private void shrinkEntries() {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          double a = work[i * n + j];
          double b = work[j * n + i];
          double modulus = Math.sqrt((a * a + b * b) / 2);
          double keep = modulus > weight * threshold ? 1 - weight * threshold / modulus : 0;
          positive[i * n + j] = keep * a;
          positive[j * n + i] = keep * b;
        }
      }
    }
  }
}
