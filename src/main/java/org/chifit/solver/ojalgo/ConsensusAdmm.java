package org.chifit.solver.ojalgo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.AndersonAcceleration;
import org.chifit.solver.Bracket;
import org.chifit.solver.DensePhases;
import org.chifit.solver.DenseProblem;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Status;
import org.chifit.solver.TwoPhase;
import org.jspecify.annotations.Nullable;

/**
 * The alternating direction method of multipliers in consensus form (Boyd, Parikh, Chu, Peleato and
 * Eckstein, Found. Trends Mach. Learn. 3, 1, 2011, §7.1). It has one copy z of x for positivity,
 * one for the l1 norm, one for a trace inequality, and one of Φx for a likelihood. The state holds
 * s = z + multiplier/penalty for each copy. The step for x itself takes the data, the fixed
 * coordinates and a linear cost exactly.
 */
final class ConsensusAdmm {
  private static final double RELAXATION = 1.6;
  private static final int CHECK_EVERY = 10;
  private static final int MEMORY = 10;

  /** The iteration is at rest once its step is this small beside its state. */
  private static final double ROUNDING = 1e-15;

  private final Bracket bracket;
  private final DenseProblem data;
  private final Objective objective;
  private final List<UnaryOperator<double[]>> steps = new ArrayList<>();
  private final @Nullable Predictions predictions;
  private final int length;

  /** How many of the copies are of x itself; they come first. */
  private final int count;

  private final double[][] copies;
  private final double[][] multipliers;
  private double[] dataMultipliers;
  private double[] x;
  private double penalty;

  /** The penalty to aim for, over ‖multiplier‖/‖x‖. */
  private double stiffness = 10;

  ConsensusAdmm(Bracket bracket) {
    this.bracket = bracket;
    Problem problem = bracket.problem();
    Frame frame = problem.frame();
    data = bracket.data();
    objective = problem.objective();
    x = bracket.best();
    length = x.length;
    dataMultipliers = new double[data.values().length];
    steps.add(s -> Projections.positive(frame, s));
    if (objective instanceof Objective.L1) {
      steps.add(s -> Projections.shrink(frame, 1 / penalty, s));
    }
    if (problem.trace() == TraceCondition.AT_MOST) {
      steps.add(s -> Projections.traceAtMost(problem.phi().inputQubits(), s));
    }
    count = steps.size();
    double trace = TwoPhase.centre(problem)[0];
    if (objective instanceof Objective.Likelihood likelihood) {
      Predictions outcomes = new Predictions(problem.phi(), likelihood, data);
      steps.add(s -> outcomes.nearest(s, penalty));
      predictions = outcomes;
      penalty = (1 + Arrays.stream(likelihood.counts()).sum()) / (length * trace * trace);
    } else {
      predictions = null;
      penalty =
          objective instanceof Objective.Residual
              ? 0.3 * data.typicalSquaredSingularValue()
              : 1 / trace;
    }
    copies = new double[steps.size()][];
    multipliers = new double[steps.size()][];
  }

  Status run(DensePhases.Monitor monitor) {
    double[] state = joined(this::original);
    AndersonAcceleration anderson = new AndersonAcceleration(state.length, MEMORY);
    int nextTuning = 2 * CHECK_EVERY;
    for (int iteration = 1; ; iteration++) {
      double[] step = step(state);
      double norm = Vectors.norm(step);
      boolean resting = !(norm > ROUNDING * Vectors.norm(state));
      if (iteration % CHECK_EVERY == 0 || resting || monitor.iterationsLeft() == 1) {
        report();
      }
      Status verdict = monitor.step();
      if (verdict != null) {
        return verdict;
      }
      if (resting) {
        return Status.STALLED;
      }
      if (iteration == nextTuning) {
        // Ever rarer changes leave the penalty fixed for as long as convergence takes.
        nextTuning += 2 * CHECK_EVERY + iteration / 4;
        if (tunePenalty()) {
          state = joined(k -> Vectors.plus(copies[k], 1 / penalty, multipliers[k]));
          anderson.reset();
          continue;
        }
      }
      anderson.advance(state, step, norm);
    }
  }

  /** Updates the copies, multipliers and x from this state, and returns the change of state. */
  private double[] step(double[] state) {
    for (int k = 0; k < copies.length; k++) {
      double[] s =
          Arrays.copyOfRange(state, k * length, k < count ? (k + 1) * length : state.length);
      copies[k] = steps.get(k).apply(s);
      multipliers[k] = Vectors.times(penalty, Vectors.plus(s, -1, copies[k]));
    }
    double[] target = new double[length];
    for (int k = 0; k < count; k++) {
      target = Vectors.plus(target, 1.0 / count, reflection(k));
    }
    double weight = count * penalty;
    if (objective instanceof Objective.Linear linear) {
      target = Vectors.plus(target, -1 / weight, linear.cost());
    }
    target = data.complete(DenseProblem.gather(target, data.free()));
    x =
        predictions == null
            ? fit(target, weight)
            : predictions.fit(target, count, reflection(count));
    return joined(k -> Vectors.times(RELAXATION, Vectors.plus(original(k), -1, copies[k])));
  }

  private double[] reflection(int k) {
    return Vectors.plus(copies[k], -1 / penalty, multipliers[k]);
  }

  /** What copy k is a copy of. */
  private double[] original(int k) {
    return k < count || predictions == null ? x : predictions.at(x);
  }

  /** One part for each copy, end to end. */
  private double[] joined(IntFunction<double[]> part) {
    double[] all = new double[0];
    for (int k = 0; k < copies.length; k++) {
      double[] next = part.apply(k);
      all = Arrays.copyOf(all, all.length + next.length);
      System.arraycopy(next, 0, all, k * length, next.length);
    }
    return all;
  }

  /** The x nearest the target within the ball, or that minimises ‖β − Ax‖² + weight·distance². */
  private double[] fit(double[] target, double weight) {
    double[] pull = data.misfit(target);
    double damping = objective instanceof Objective.Residual ? weight : dampingForBall(pull);
    double[] squares = data.squaredSingularValues();
    Arrays.setAll(pull, k -> pull[k] / (squares[k] + damping));
    dataMultipliers = Vectors.times(weight, pull);
    return Vectors.plus(target, 1, data.adjoint(pull));
  }

  /**
   * The 1/λ at which the misfit r/(1 + λσ²) lies on the ball; infinite if r is inside. Newton's
   * method on the reciprocal of the norm, which is concave, rises to λ from below.
   */
  private double dampingForBall(double[] misfit) {
    double ball = bracket.ball();
    double[] squares = data.squaredSingularValues();
    double lambda = 0;
    for (int round = 0; round < 100 && Double.isFinite(lambda); round++) {
      double sum = 0;
      double slope = 0;
      for (int k = 0; k < misfit.length; k++) {
        double shrinkage = 1 / (1 + lambda * squares[k]);
        double term = misfit[k] * misfit[k] * shrinkage * shrinkage;
        sum += term;
        slope += term * squares[k] * shrinkage;
      }
      if (Math.sqrt(sum) <= ball * (1 + 1e-14)) {
        break;
      }
      lambda += (Math.sqrt(sum) / ball - 1) * sum / slope;
    }
    return 1 / lambda;
  }

  private void report() {
    double constant = 0;
    double[] slope = new double[length];
    if (predictions != null) {
      Minorant tangent = predictions.tangent();
      constant = tangent.constant();
      slope = tangent.slope();
    } else if (objective instanceof Objective.L1) {
      slope = multipliers[1];
    } else if (objective instanceof Objective.Linear linear) {
      slope = linear.cost();
    }
    bracket.offerEstimate(copies[0]);
    bracket.offerBound(constant, slope, dataMultipliers, Vectors.times(-1, multipliers[0]));
  }

  /** Moves the penalty towards the multipliers' size over that of x. Returns whether it changed. */
  private boolean tunePenalty() {
    double size = Vectors.norm(data.adjoint(dataMultipliers));
    for (double[] multiplier : multipliers) {
      size = Math.max(size, Vectors.norm(multiplier));
    }
    if (Double.isFinite(bracket.radius())) {
      // A stiffer penalty lowers the price of becoming feasible; a softer one raises the bound.
      double value = bracket.problem().objectiveAt(x);
      double balance = Math.abs((bracket.upper() - value) / (value - bracket.lower()));
      stiffness *= balance > 10 ? 2 : balance < 0.1 ? 0.5 : 1;
      stiffness = Math.min(1000, Math.max(3, stiffness));
    }
    double wanted = stiffness * size / Vectors.norm(x);
    if (objective instanceof Objective.Residual) {
      // The multipliers of nearly exact data vanish, but the objective's curvature stays.
      wanted = Math.max(wanted, 0.03 * data.typicalSquaredSingularValue());
    }
    double ratio = wanted / penalty;
    if (!Double.isFinite(ratio) || (ratio > 0.5 && ratio < 2)) {
      return false;
    }
    penalty *= Math.min(10, Math.max(0.1, ratio));
    return true;
  }
}
