package org.chifit.solver.joptimizer;

import cern.colt.matrix.DoubleMatrix1D;
import cern.colt.matrix.DoubleMatrix2D;
import cern.colt.matrix.impl.DenseDoubleMatrix1D;
import cern.colt.matrix.impl.DenseDoubleMatrix2D;
import com.joptimizer.algebra.CholeskyFactorization;
import com.joptimizer.exception.JOptimizerException;
import com.joptimizer.functions.ConvexMultivariateRealFunction;
import com.joptimizer.optimizers.NewtonLEConstrainedFSP;
import com.joptimizer.optimizers.OptimizationRequest;
import com.joptimizer.solvers.KKTSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Bracket;
import org.chifit.solver.DensePhases;
import org.chifit.solver.DenseProblem;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Status;
import org.chifit.solver.TwoPhase;
import org.jspecify.annotations.Nullable;

/**
 * Minimises t·objective + barrier over the free coordinates for ever larger t, each time by
 * JOptimizer's damped Newton method. Its own {@code BarrierMethod} is that loop too, but it hides
 * the Newton steps, from which the certificate comes.
 */
final class CentralPath {
  private static final double GROWTH = 8;

  /** The Newton decrement at which a point counts as central. */
  private static final double CENTRAL = 0.5;

  /** A centring that takes more steps than this is lost in rounding. */
  private static final int MOST_STEPS = 100;

  /** Beyond this t·(the objective's size), rounding hides the barrier. */
  private static final double END_OF_PATH = 1e14;

  /** A ball this small beside the data is too thin for a barrier, and a penalty takes over. */
  private static final double THIN_BALL = 1e-7;

  private final Bracket bracket;
  private final DensePhases.Monitor monitor;
  private final DenseProblem data;
  private final int[] free;
  private final List<Term> terms = new ArrayList<>();
  private List<Term.Expansion> expansions = List.of();
  private double[] x;
  private double t;
  private int steps;
  private double decrement;
  private @Nullable Status verdict;

  CentralPath(Bracket bracket, DensePhases.Monitor monitor) {
    this.bracket = bracket;
    this.monitor = monitor;
    Problem problem = bracket.problem();
    data = bracket.data();
    free = data.free();
    x = TwoPhase.centre(problem);
    addConstraints(problem);
    addObjective(problem);
    t = problem.frame().size() / problem.gapScale(bracket.upper());
    if (problem.objective() instanceof Objective.Linear linear) {
      t = Math.min(t, problem.frame().size() / (x[0] * Vectors.norm(linear.cost())));
    }
    addBall(problem);
  }

  private void addConstraints(Problem problem) {
    terms.add(LogDeterminant.positivity(problem.frame()));
    if (problem.trace() == TraceCondition.AT_MOST) {
      terms.add(LogDeterminant.traceAtMost(problem.phi().inputQubits(), x.length));
    } else if (problem.trace() != TraceCondition.FIXED) {
      // Without a tilt, the barrier would fall for ever along a positive matrix that no datum sees.
      boolean traceSeen = Vectors.norm(problem.phi().apply(x)) > 0;
      double tilt = (traceSeen ? 0.5 : problem.frame().size()) / x[0];
      terms.add(new LinearTerm(new double[x.length], tilt));
    }
  }

  private void addObjective(Problem problem) {
    Objective objective = problem.objective();
    if (objective instanceof Objective.Linear linear) {
      terms.add(new LinearTerm(linear.cost(), 0));
    } else if (objective instanceof Objective.Likelihood likelihood) {
      terms.add(new LikelihoodTerm(problem.phi(), likelihood));
    } else if (objective instanceof Objective.L1) {
      double[] trace = new double[x.length];
      trace[0] = 1;
      terms.add(new LinearTerm(trace, 0));
      terms.add(new ModulusTerm(problem.frame()));
    } else {
      double floor = data.floor();
      terms.add(new MisfitTerm(data, x.length, (q, at) -> Radial.norm(q + floor * floor, at)));
    }
  }

  private void addBall(Problem problem) {
    double ball = bracket.ball();
    double size = problem.valuesNorm();
    if (ball <= THIN_BALL * size || ball == 0) {
      double unit = problem.gapScale(bracket.upper()) / (size > 0 ? size : 1);
      terms.add(
          new MisfitTerm(data, x.length, (q, at) -> Radial.penalty(q, at * unit * at * unit)));
    } else if (Double.isFinite(ball)) {
      terms.add(new MisfitTerm(data, x.length, (q, at) -> Radial.ball(q, ball)));
      x = bracket.interior();
    }
  }

  Status follow() {
    Centring function = new Centring();
    double[] point = DenseProblem.gather(x, free);
    for (; t * bracket.problem().gapScale(bracket.upper()) < END_OF_PATH; t *= GROWTH) {
      if (Double.isNaN(function.value(new DenseDoubleMatrix1D(point)))) {
        break;
      }
      OptimizationRequest request = new OptimizationRequest();
      request.setF0(function);
      request.setInitialPoint(point);
      // JOptimizer holds the gradient to its tolerance too, which depends on the data's unit.
      request.setTolerance(Double.MIN_NORMAL);
      steps = 0;
      decrement = Double.POSITIVE_INFINITY;
      NewtonLEConstrainedFSP newton =
          new NewtonLEConstrainedFSP() {
            @Override
            protected boolean checkCustomExitConditions(DoubleMatrix1D unused) {
              return verdict != null || steps >= MOST_STEPS || decrement < CENTRAL;
            }
          };
      newton.setKKTSolver(new NewtonSystem());
      newton.setOptimizationRequest(request);
      try {
        newton.optimize();
      } catch (JOptimizerException notPositiveDefinite) {
        break;
      }
      if (steps == 0) {
        // The gradient is zero, so JOptimizer took no step.
        report(new DenseDoubleMatrix1D(free.length));
      }
      if (verdict != null || steps >= MOST_STEPS) {
        break;
      }
      point = newton.getOptimizationResponse().getSolution();
    }
    return verdict == null ? Status.STALLED : verdict;
  }

  /** Reports the point last expanded, with the multipliers of its Newton step. */
  private void report(DoubleMatrix1D freeStep) {
    double[] step = new double[x.length];
    for (int i = 0; i < free.length; i++) {
      step[free[i]] = freeStep.getQuick(i);
    }
    Term.Multipliers sum = new Term.Multipliers(x.length, data.values().length);
    expansions.forEach(expansion -> expansion.addMultipliers(step, sum));
    bracket.offerEstimate(x);
    bracket.offerBound(sum.constant, sum.slope, sum.data, sum.cone);
    steps++;
    verdict = monitor.step();
  }

  /** The sum of the terms at the current t. */
  private final class Centring implements ConvexMultivariateRealFunction {
    @Override
    public int getDim() {
      return free.length;
    }

    @Override
    public double value(DoubleMatrix1D point) {
      double[] at = data.complete(point.toArray());
      return Double.isFinite(Vectors.norm(at))
          ? terms.stream().mapToDouble(term -> term.value(at, t)).sum()
          : Double.NaN;
    }

    private List<Term.Expansion> expand(DoubleMatrix1D point) {
      x = data.complete(point.toArray());
      expansions = terms.stream().map(term -> term.expand(x, t)).toList();
      return expansions;
    }

    @Override
    public DoubleMatrix1D gradient(DoubleMatrix1D point) {
      double[] sum = new double[x.length];
      expand(point).forEach(expansion -> Term.add(1, expansion.gradient(), sum));
      return new DenseDoubleMatrix1D(DenseProblem.gather(sum, free));
    }

    @Override
    public DoubleMatrix2D hessian(DoubleMatrix1D point) {
      double[][] sum = new double[x.length][x.length];
      expand(point).forEach(expansion -> expansion.addHessian(free, sum));
      double[][] rows = new double[free.length][];
      Arrays.setAll(rows, i -> DenseProblem.gather(sum[free[i]], free));
      return new DenseDoubleMatrix2D(rows);
    }
  }

  /** JOptimizer's Cholesky solve, retried with a ridge where rounding has spoilt definiteness. */
  private final class NewtonSystem extends KKTSolver {
    @Override
    public DoubleMatrix1D[] solve() throws JOptimizerException {
      for (double ridge = 1e-15; ; ridge *= 10) {
        double largest = 0;
        for (int i = 0; i < free.length; i++) {
          largest = Math.max(largest, H.getQuick(i, i));
        }
        // The factorisation's threshold for a pivot is absolute, so the matrix is scaled first.
        double scale = 1e10 / largest;
        DoubleMatrix2D scaled = H.copy().assign(entry -> scale * entry);
        for (int i = 0; i < free.length; i++) {
          scaled.setQuick(i, i, scaled.getQuick(i, i) * (1 + ridge));
        }
        CholeskyFactorization cholesky = new CholeskyFactorization(scaled);
        try {
          cholesky.factorize();
        } catch (JOptimizerException notPositiveDefinite) {
          if (ridge > 1e-6) {
            throw notPositiveDefinite;
          }
          continue;
        }
        DoubleMatrix1D step = cholesky.solve(g).assign(entry -> -scale * entry);
        decrement = Math.sqrt(-step.zDotProduct(g));
        report(step);
        return new DoubleMatrix1D[] {step, new DenseDoubleMatrix1D(0)};
      }
    }
  }
}
