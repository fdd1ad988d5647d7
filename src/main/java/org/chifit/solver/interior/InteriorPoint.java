package org.chifit.solver.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Internal;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Bracket;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor–corrector method with the scaling of Nesterov and Todd (SIAM J. Optim. 8,
 * 324, 1998), on one phase of a solve. The estimate is feasible throughout, and the multipliers
 * become so.
 */
@Internal
public final class InteriorPoint {
  /** How much of the way to the boundary a step goes. */
  private static final double REACH = 0.98;

  /**
   * Slopes that are unbalanced by this many gaps get a step that lowers μ only to the next share.
   */
  private static final double LAG = 10;

  private static final double LAGGING_CENTRING = 0.3;

  /** A phase that takes more steps than this is lost in rounding. */
  private static final int MOST_STEPS = 100;

  /** So is one whose own gap has been far below the certified one for this many steps. */
  private static final int MOST_IDLE = 15;

  private final Bracket bracket;
  private final DensePhases.Monitor monitor;
  private final Frame frame;
  private final int[] free;
  private final int[] fixed;
  private final double[] x;
  private final double[] cost;
  private final List<Cone> cones = new ArrayList<>();
  private final MatrixCone positivity;
  private final Curvature curvature;
  private @Nullable ModulusCones moduli;
  private @Nullable ResidualCone residual;
  private @Nullable OutcomeCone outcomes;

  /** Whether the estimate may grow at no cost along a positive matrix that no datum sees. */
  private final boolean mayDrift;

  /** Whether the normal equations have become too inaccurate. */
  private boolean careful;

  private InteriorPoint(Bracket bracket, DensePhases.Monitor monitor) {
    this.bracket = bracket;
    this.monitor = monitor;
    Problem problem = bracket.problem();
    Objective objective = problem.objective();
    TraceCondition trace = problem.trace();
    frame = problem.frame();
    free = bracket.data().free();
    x = bracket.interior();
    fixed = IntStream.range(0, x.length).filter(i -> Arrays.binarySearch(free, i) < 0).toArray();
    curvature = new Curvature(frame, monitor::checkpoint);
    double mu = problem.gapScale(problem.objectiveAt(x)) / frame.size();
    if (objective instanceof Objective.Linear linear) {
      cost = linear.cost();
      mu = Math.max(mu, x[0] * Vectors.norm(cost) / frame.size());
    } else if (objective instanceof Objective.Likelihood likelihood) {
      cost = problem.phi().adjoint(likelihood.exposure());
      mu = Math.max(1, Arrays.stream(likelihood.counts()).sum()) / frame.size();
    } else {
      cost = objective instanceof Objective.L1 ? Vectors.unit(x.length, 0) : new double[x.length];
    }
    positivity = MatrixCone.positivity(frame, x, mu);
    cones.add(positivity);
    if (objective instanceof Objective.L1) {
      moduli = new ModulusCones(frame, x, mu);
      cones.add(moduli);
    }
    if (trace == TraceCondition.AT_MOST) {
      cones.add(MatrixCone.traceAtMost(frame.inputQubits(), x, mu));
    }
    boolean fitted = objective instanceof Objective.Residual;
    if ((fitted || Double.isFinite(bracket.ball())) && bracket.data().values().length > 0) {
      residual = new ResidualCone(bracket, x, mu);
      cones.add(residual);
    }
    if (objective instanceof Objective.Likelihood likelihood) {
      outcomes = new OutcomeCone(problem.phi(), likelihood, x);
      cones.add(outcomes);
    }
    mayDrift =
        (fitted || outcomes != null)
            && (trace == TraceCondition.FREE || trace == TraceCondition.PROPORTIONAL);
  }

  /** About how much memory it needs: three matrices with a row for each coordinate. */
  public static long bytesFor(Problem problem) {
    return 3L * Double.BYTES * problem.phi().coordinates() * problem.phi().coordinates();
  }

  /** Runs one phase, as a {@link DensePhases.Method}. */
  public static Status run(Bracket bracket, DensePhases.Monitor monitor) {
    try {
      return new InteriorPoint(bracket, monitor).follow();
    } catch (ArithmeticException lostInRounding) {
      return Status.STALLED;
    }
  }

  private Status follow() {
    int idle = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double length = step();
      bracket.offerEstimate(x);
      offerBound();
      Status verdict = monitor.step();
      if (verdict != null) {
        return verdict;
      }
      // The certificate follows within a few steps, unless rounding holds it back.
      idle = gap(0) < 1e-3 * (bracket.upper() - bracket.lower()) ? idle + 1 : 0;
      if (!(length > 1e-6) || idle > MOST_IDLE) {
        break;
      }
    }
    return Status.STALLED;
  }

  private double gap(double length) {
    return cones.stream().mapToDouble(cone -> cone.gap(length)).sum();
  }

  /** Takes one step, and returns its length. */
  private double step() {
    double gap = gap(0);
    // An error in the slope of this length costs the lower bound about as much as the gap.
    double tolerable = gap / (Math.sqrt(frame.size()) * x[0]);
    NewtonSystem system =
        careful
            ? new OrthogonalRows(cones, fixed, positivity.factor(), frame, monitor::checkpoint)
            : new NormalEquations(cones, fixed, free, curvature, monitor::checkpoint);
    double[] unbalanced = cost.clone();
    cones.forEach(cone -> Vectors.add(-1, cone.slope(), unbalanced));
    system.withoutFixed(unbalanced);
    NewtonSystem.Step affine = system.solve(aims(0, 0), unbalanced, 1e-3 * tolerable);
    if (!(Vectors.norm(affine.error()) <= 1e-2 * tolerable)
        && !careful
        && OrthogonalRows.affords(cones)) {
      careful = true;
      return step();
    }
    double reached = Math.min(1, room(affine));
    double centring = Math.pow(Math.max(0, Math.min(1, gap(reached) / gap)), 3);
    if (!mayDrift && Vectors.norm(unbalanced) > LAG * tolerable) {
      // The bound lags behind the gap until a whole step has balanced the slopes.
      centring = Math.max(centring, LAGGING_CENTRING);
    }
    double mu = centring * gap / cones.stream().mapToInt(Cone::degree).sum();
    // A drifting estimate is held by what is left unbalanced, so that falls only as fast as μ.
    Vectors.scale(mayDrift ? 1 - centring : 1, unbalanced);
    NewtonSystem.Step step = system.solve(aims(mu, 1), unbalanced, 1e-4 * tolerable);
    double length = Math.min(1, REACH * room(step));
    cones.forEach(cone -> cone.move(length));
    Vectors.add(length, step.change(), x);
    return length;
  }

  private List<double[]> aims(double mu, double correction) {
    return cones.stream().map(cone -> cone.aim(mu, correction)).toList();
  }

  /** Gives the cones their steps, and returns the length that reaches a boundary. */
  private double room(NewtonSystem.Step step) {
    double fall = 0;
    for (int k = 0; k < cones.size(); k++) {
      fall = Math.max(fall, cones.get(k).take(step.images().get(k)));
    }
    return 1 / fall;
  }

  private void offerBound() {
    double constant = 0;
    double[] slope = moduli == null ? cost : Vectors.plus(cost, 1, moduli.minorant());
    if (outcomes != null) {
      Minorant minorant = outcomes.minorant();
      constant = minorant.constant();
      slope = minorant.slope();
    }
    double[] w = residual == null ? new double[0] : Vectors.times(-1, residual.multipliers());
    bracket.offerBound(constant, slope, w, positivity.slope());
  }
}
