package org.chifit.witness;

import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.operator.Target;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Finds weights w and an offset with ±F(x) ≥ wᵀΦx + offset for every physical x, where F(x) = cᵀx
 * is the fidelity to a pure target. It never sees a measured value.
 *
 * <p>The weights are the multipliers of min ±F(x) subject to ‖Φ(x − x₀)‖ ≤ radius, with x₀ the
 * depolarised target, which makes the bound minus radius·‖w‖ greatest at x₀. The offset is a
 * certified bound on min (±c − Φᵀw)ᵀx. A rough solve of either loosens the bound and cannot break
 * it. A workspace for one thread.
 */
@Internal
public final class Witnesses {
  private static final int MOST_ITERATIONS = 600;
  private static final double PURITY_ROUNDING = 1e-6;

  /** In units of one equation. A ball with no interior has no multipliers. */
  private static final double LEAST_RADIUS = 1e-5;

  /** What a solve may cost the bound: this share of the radius, and at most the next figure. */
  private static final double RELATIVE_LOSS = 0.02;

  private static final double GREATEST_LOSS = 2e-4;

  /** The second tuning of an upper end whose first says nothing. */
  private static final double LOW_REFERENCE = 0.5;

  private final CoefficientMatrix phi;
  private final Channel target;
  private final TraceCondition trace;
  private final ProgressListener listener;
  private final Frame frame;
  private final double radius;
  private double loss;
  private @Nullable Solution hint;
  private @Nullable Solution last;

  /**
   * Witnesses on the rows of Φ with their weights.
   *
   * @param trace free or proportional if the data have an unknown flux; F is then that of x/x[0]
   * @param radius the number of standard deviations in a margin, times that of a weighted row
   */
  public Witnesses(
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double radius,
      ProgressListener listener) {
    this.phi = phi;
    this.target = target.channel();
    this.trace = trace;
    this.listener = listener;
    frame = Frame.choi(phi.inputQubits(), phi.outputQubits());
    double unit = typical(phi.weights());
    this.radius = Math.max(radius, LEAST_RADIUS * unit);
    loss = Math.min(GREATEST_LOSS, RELATIVE_LOSS * this.radius / unit);
  }

  /** The geometric mean of the positive ones, which a row of tiny sigma does not rule. */
  private static double typical(double[] rowWeights) {
    double logarithms = 0;
    int count = 0;
    for (double weight : rowWeights) {
      logarithms += weight > 0 && weight != 1 ? Math.log(weight) : 0;
      count += weight > 0 ? 1 : 0;
    }
    return Math.exp(logarithms / count);
  }

  /** Starts its tunings where the last solve of these witnesses, on like rows, ended. */
  public void startFrom(Witnesses earlier) {
    hint = earlier.last;
  }

  /** Makes its solves so precise that each costs a bound about this much. */
  void loseAtMost(double fidelity) {
    loss = fidelity;
  }

  /** Whether the fidelity to this target is linear: it is a gate, an isometry or a pure state. */
  public static boolean isPure(Target target) {
    Channel channel = target.channel();
    return Math.abs(channel.purity() - 1) < PURITY_ROUNDING
        && channel.distance(channel.nearestTracePreserving()) < PURITY_ROUNDING;
  }

  /** Refuses a target that is not {@link #isPure pure}. */
  public static void requirePure(Target target) {
    if (!isPure(target)) {
      throw new BadInputException(
          "a fidelity interval needs a unitary gate or a pure state as its target, but this one"
              + " is mixed or lossy");
    }
  }

  /** The coordinates of the mixture of a pure target and full noise that has this fidelity. */
  public static double[] depolarised(Target target, double fidelity) {
    double side = 1 << (target.inputQubits() + target.outputQubits());
    double[] x = target.channel().coordinates();
    double kept = (fidelity * side - 1) / (side - 1);
    for (int k = 1; k < x.length; k++) {
      x[k] *= kept;
    }
    return x;
  }

  /** The coordinates at which weights are tuned for this fidelity. */
  static double[] reference(Target target, TraceCondition trace, double fidelity) {
    // Where loss is allowed, half the error is loss: weights tuned without any would not see it.
    double kept = trace == TraceCondition.AT_MOST ? (1 + fidelity) / 2 : 1;
    return Vectors.times(kept, depolarised(target, fidelity / kept));
  }

  /**
   * The best witness for one reference.
   *
   * @param weights one for each equation, of the values without Φ's row weights
   * @param worst the physical x within the radius that is worst for the bound
   * @param bound the bound on ±F to expect at the reference
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Tuning(double[] weights, double[] worst, double bound) {}

  /** Solves for the weights that are best at the depolarised target of this fidelity. */
  public Tuning tune(End end, double fidelity) {
    double[] x0 = reference(target, trace, fidelity);
    double[] cost = cost(end);
    boolean flux = trace == TraceCondition.FREE || trace == TraceCondition.PROPORTIONAL;
    // The solver's gap is relative. At a fixed trace a constant makes it absolute; at an unknown
    // flux the constant is what keeps a change of scale from passing for one of fidelity.
    double shift = (trace == TraceCondition.FIXED ? 1 : 0) - end.sign * fidelity;
    shift = trace == TraceCondition.AT_MOST ? 0 : shift;
    cost[0] += shift;
    Problem problem =
        Problem.leastSquares(phi, phi.apply(x0), frame, trace)
            .minimising(new Objective.Linear(cost), radius);
    Solution solution =
        solve(hint == null ? problem : problem.startingFrom(hint), flux ? 30 * loss : loss);
    last = solution;
    Solution.Iterate iterate = solution.iterate();
    double[] w = iterate == null ? new double[phi.equations()] : iterate.dataMultipliers();
    w = Double.isFinite(Vectors.dot(w, w)) ? phi.weigh(w) : new double[w.length];
    return new Tuning(w, solution.coordinates(), solution.objective() - shift);
  }

  /** The weights of this end, for the values without Φ's row weights. */
  double[] weights(End end) {
    Tuning tuning = tune(end, end.reference());
    boolean silent = tuning.bound() < end.trivial() + 0.01;
    return (silent && end == End.UPPER ? tune(end, LOW_REFERENCE) : tuning).weights();
  }

  /** Φᵀw, for Φ without its row weights. */
  double[] slope(double[] weights) {
    return phi.unweighted().adjoint(weights);
  }

  /**
   * A certified lower bound on ±F(x) − slopeᵀx over the physical x, of trace 1 unless loss is
   * allowed. It costs one eigenvalue for a state and one linear SDP for a gate, which is quickest
   * straight after the tuning that gave the slope.
   */
  double offset(End end, double[] slope) {
    double[] g = cost(end);
    Vectors.add(-1, slope, g);
    double rounding = 1e-12 * (1 + Math.sqrt(Vectors.dot(g, g) * frame.size()));
    if (phi.inputQubits() == 0 || trace == TraceCondition.FREE) {
      frame.toMatrix(g, g);
      double least = frame.size() * new PositiveCone(frame.size()).leastEigenvalue(g);
      return (trace == TraceCondition.AT_MOST ? Math.min(0, least) : least) - rounding;
    }
    boolean lossy = trace == TraceCondition.AT_MOST;
    double shift = lossy ? 0 : 1 - Vectors.dot(g, depolarised(target, end.reference()));
    g[0] += shift;
    Problem problem =
        Problem.leastSquares(
                phi, new double[phi.equations()], frame, lossy ? trace : TraceCondition.FIXED)
            .minimising(new Objective.Linear(g), Double.POSITIVE_INFINITY);
    Solution solution = solve(last == null ? problem : problem.startingFrom(last), loss);
    last = solution;
    return solution.lowerBound() - shift - rounding;
  }

  private double[] cost(End end) {
    return Vectors.times((double) end.sign / frame.size(), target.coordinates());
  }

  private Solution solve(Problem problem, double tolerance) {
    return Solvers.named("splitting")
        .with(new Settings(tolerance, MOST_ITERATIONS, Double.POSITIVE_INFINITY))
        .solve(problem, listener);
  }
}
