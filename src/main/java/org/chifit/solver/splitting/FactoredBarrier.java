package org.chifit.solver.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.HermitianEigen;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;
import org.chifit.solver.Bracket;
import org.chifit.solver.DensePhases;
import org.chifit.solver.DenseProblem;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Status;
import org.chifit.solver.TwoPhase;

/**
 * A barrier method (Boyd and Vandenberghe, Convex Optimization, 2004, §11.3) for sharp rows that
 * press the estimate against the cone. The cone's multiplier is then as large as their weights, and
 * a splitting, which adds it to the estimate, has no digits left for either.
 *
 * <p>The matrix is kept as LL† and steps to L(I + Δ)L†, so that the least eigenvalues keep their
 * digits. In Δ the Hessian of −ln det is the identity, and every other term is some {@link
 * NewtonRows rows}. Under {@code at-most}, a second diagonal block holds I − Λ†(I). One instance
 * runs the phases of one solve.
 */
final class FactoredBarrier implements DensePhases.Method {
  private static final double GROWTH = 10;

  /** A centring that takes more steps than this is lost in rounding. */
  private static final int MOST_STEPS = 40;

  /** Beyond this t·(the objective's size), rounding hides the barrier. */
  private static final double END_OF_PATH = 1e15;

  private final TraceCondition trace;
  private final Frame frame;
  private final int n;

  /** The side of the second block, and of both together. */
  private final int slack;

  private final int side;
  private final int inputPaulis;
  private final double[] centre;

  /** The coordinates that an equation holds: the fixed ones, or those tied to the second block. */
  private final int[] held;

  /** L at the best estimate so far, from which the next phase starts. */
  private ComplexMatrix best;

  FactoredBarrier(Problem problem) {
    trace = problem.trace();
    frame = problem.frame();
    n = frame.size();
    inputPaulis = 1 << (2 * frame.inputQubits());
    slack = problem.trace() == TraceCondition.AT_MOST ? 1 << frame.inputQubits() : 0;
    side = n + slack;
    centre = TwoPhase.centre(problem);
    held =
        IntStream.range(0, inputPaulis)
            .filter(i -> slack > 0 || problem.trace().fixes(i, inputPaulis))
            .toArray();
    double[] diagonal = new double[side * side];
    for (int i = 0; i < side; i++) {
      diagonal[i * side + i] = Math.sqrt(i < n ? centre[0] / n : 1 - centre[0]);
    }
    best = ComplexMatrix.ofReal(side, side, diagonal);
  }

  @Override
  public Status run(Bracket bracket, DensePhases.Monitor monitor) {
    Problem problem = bracket.problem();
    boolean leastSquares = problem.objective() instanceof Objective.Residual;
    ComplexMatrix factor = best;
    double t = 0;
    int steps = 0;
    for (boolean central = true; steps++ < MOST_STEPS; ) {
      if (central) {
        double size = Math.pow(problem.gapScale(bracket.upper()), leastSquares ? 2 : 1);
        t = Math.max(GROWTH * t, side / size);
        steps = 0;
        if (!(t > 0 && t * size < END_OF_PATH)) {
          break;
        }
      }
      Newton newton = new Newton(bracket, factor, t);
      if (!Double.isFinite(newton.squaredDecrement)) {
        break;
      }
      factor = newton.next();
      double before = bracket.upper();
      bracket.offerEstimate(coordinates(block(factor)));
      best = bracket.upper() < before ? factor : best;
      newton.offerBound();
      Status verdict = monitor.step();
      if (verdict != null) {
        return verdict;
      }
      central = newton.squaredDecrement < 1;
    }
    return Status.STALLED;
  }

  /** The first block of LL†, packed. */
  private double[] block(ComplexMatrix factor) {
    double[] both = factor.times(factor.adjoint()).packed();
    double[] packed = new double[n * n];
    Arrays.setAll(packed, k -> both[k / n * side + k % n]);
    return packed;
  }

  private double[] coordinates(double[] packed) {
    double[] x = new double[packed.length];
    frame.toPauli(packed, x);
    return x;
  }

  /** The packed G of both blocks' size for which ⟨G, M(x)⟩ = ⟨slope, x⟩. */
  private double[] matrixOf(double[] slope) {
    double[] packed = new double[slope.length];
    frame.toMatrix(slope, packed);
    double[] both = new double[side * side];
    for (int k = 0; k < packed.length; k++) {
      both[k / n * side + k % n] = n * packed[k];
    }
    return both;
  }

  /** One Newton step for t·objective + barrier. */
  private final class Newton {
    private final Bracket bracket;
    private final DenseProblem data;
    private final ComplexMatrix factor;
    private final ComplexMatrix adjoint;
    private final double t;
    private final double[] matrix;
    private final double[] cost;
    private final NewtonRows rows = new NewtonRows();
    private final NewtonRows.Step step;
    private final double[] misfit;

    /** ball² − ‖misfit‖², and what the data's rows are multiplied by. */
    private final double room;

    private final double dataScale;
    private final List<Modulus> moduli = new ArrayList<>();
    private final double squaredDecrement;

    /**
     * One pair of entries of the l1 norm, of length z. With q = √(1 + t²z²) its term is q − ln(1 +
     * q), whose Hessian is a row along the pair's direction and the next row across it.
     */
    private record Modulus(
        int at,
        int mirror,
        double z,
        double cos,
        double sin,
        double along,
        double across,
        int row) {}

    Newton(Bracket bracket, ComplexMatrix factor, double t) {
      this.bracket = bracket;
      this.factor = factor;
      this.t = t;
      adjoint = factor.adjoint();
      data = bracket.data();
      matrix = block(factor);
      double[] x = coordinates(matrix);
      misfit = data.misfit(x);
      room = bracket.ball() * bracket.ball() - Vectors.squaredNorm(misfit);
      // The ball's barrier counts as much as the cone's, or the steps would creep along it.
      dataScale = Math.sqrt(Double.isFinite(room) ? 2 * side / room : t);
      addEquations();
      addData();
      Objective objective = bracket.problem().objective();
      cost = objective instanceof Objective.Linear linear ? linear.cost() : new double[x.length];
      if (objective instanceof Objective.L1) {
        cost[0] = 1;
        addModuli();
      }
      double[] pull = Vectors.times(-t, cost);
      // Without a tilt, the barrier would fall for ever along a positive matrix that no datum sees.
      pull[0] -= slack > 0 || trace == TraceCondition.FIXED ? 0 : 0.5 / centre[0];
      step =
          rows.solve(
              Vectors.plus(ComplexMatrix.identity(side).packed(), 1, scaled(matrixOf(pull))));
      double sum = Vectors.squaredNorm(step.u());
      for (int k = held.length; k < rows.size(); k++) {
        sum += rows.image(step, k) * rows.image(step, k);
      }
      squaredDecrement = sum;
    }

    /** L†GL, packed: the row of Δ for a linear function ⟨G, ·⟩. */
    private double[] scaled(double[] packed) {
      return adjoint.times(ComplexMatrix.ofPacked(side, packed)).times(factor).packed();
    }

    private void addEquations() {
      double[] identity = ComplexMatrix.identity(side).packed();
      for (int i : held) {
        double[] g = matrixOf(Vectors.unit(n * n, i));
        if (slack > 0) {
          double[] pauli = Paulis.fromExpectations(Vectors.unit(inputPaulis, i)).packed();
          for (int k = 0; k < pauli.length; k++) {
            g[(n + k / slack) * side + n + k % slack] = pauli[k];
          }
        }
        double[] row = scaled(g);
        rows.add(row, (i == 0 ? 1 : 0) - Vectors.dot(row, identity), false);
      }
    }

    private void addData() {
      double[] radial = new double[side * side];
      for (int k = 0; k < misfit.length; k++) {
        double[] slope = data.adjoint(Vectors.times(dataScale, Vectors.unit(misfit.length, k)));
        double[] row = scaled(matrixOf(slope));
        rows.add(row, dataScale * misfit[k], true);
        Vectors.add(radialShare(k), row, radial);
      }
      rows.add(radial, 0, true);
    }

    /** The ball's barrier curves more towards its surface: one more row, a sum of the data's. */
    private double radialShare(int k) {
      return Math.sqrt(2 / room) * misfit[k];
    }

    private void addModuli() {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          double angle = Math.atan2(matrix[j * n + i], matrix[i * n + j]);
          double z = Math.sqrt(2) * Math.hypot(matrix[i * n + j], matrix[j * n + i]);
          double q = Math.hypot(1, t * z);
          double across = t / Math.sqrt(1 + q);
          double along = across / Math.sqrt(q);
          double cos = Math.sqrt(2) * Math.cos(angle);
          double sin = Math.sqrt(2) * Math.sin(angle);
          int row = rows.add(pair(i, j, along * cos, along * sin), -along * q * z, true);
          rows.add(pair(i, j, -across * sin, across * cos), 0, true);
          moduli.add(new Modulus(i * n + j, j * n + i, z, cos, sin, along, across, row));
        }
      }
    }

    private double[] pair(int i, int j, double below, double above) {
      double[] g = new double[side * side];
      g[i * side + j] = below;
      g[j * side + i] = above;
      return scaled(g);
    }

    /** L after the best step along Δ, with columns that are orthogonal. */
    ComplexMatrix next() {
      HermitianEigen delta = HermitianEigen.ofPacked(side, step.u());
      double[] values = delta.values();
      DoubleUnaryOperator slope = slopeAlong(values);
      double low = 0;
      double high = values[0] < -0.99 ? -0.99 / values[0] : 1;
      for (int halving = 0; halving < 40; halving++) {
        double middle = halving == 0 ? high : (low + high) / 2;
        boolean falls = slope.applyAsDouble(middle) <= 0;
        low = falls ? middle : low;
        high = falls ? high : middle;
      }
      double length = low;
      ComplexMatrix moved =
          factor.times(
              delta.with(Arrays.stream(values).map(v -> Math.sqrt(1 + length * v)).toArray()));
      return moved.times(HermitianEigen.of(moved.adjoint().times(moved)).vectors());
    }

    /**
     * The derivative along the step; NaN outside the ball. It is summed as changes from its value
     * at 0, which is known, since the terms themselves nearly cancel.
     */
    private DoubleUnaryOperator slopeAlong(double[] eigenvalues) {
      double[] gain = new double[misfit.length];
      Arrays.setAll(gain, k -> rows.image(step, held.length + k) / dataScale);
      double square = Vectors.squaredNorm(gain);
      double inward = Vectors.dot(gain, misfit);
      return a -> {
        double sum = -squaredDecrement;
        for (double value : eigenvalues) {
          sum += a * value * value / (1 + a * value);
        }
        if (Double.isFinite(room)) {
          double left = room + a * (2 * inward - a * square);
          sum += left > 0 ? 2 * side * ((a * square - inward) / left + inward / room) : Double.NaN;
        } else {
          sum += a * t * square;
        }
        for (Modulus modulus : moduli) {
          double z = modulus.z();
          double out = rows.image(step, modulus.row()) / modulus.along();
          double aside = rows.image(step, modulus.row() + 1) / modulus.across();
          double q = Math.sqrt(1 + t * t * (Math.pow(z + a * out, 2) + Math.pow(a * aside, 2)));
          sum += t * t * ((z + a * out) * out + a * aside * aside) / (1 + q);
          sum -= t * t * z * out / (1 + Math.hypot(1, t * z));
        }
        return sum;
      };
    }

    /** The rows' multipliers over t are those of the problem, wherever Δ ⪯ I. */
    void offerBound() {
      double[] multipliers = Vectors.times(1 / t, step.multipliers());
      double radial = multipliers[held.length + misfit.length];
      double[] w = new double[misfit.length];
      Arrays.setAll(w, k -> dataScale * (multipliers[held.length + k] + radial * radialShare(k)));
      double[] signs = new double[n * n];
      for (Modulus modulus : moduli) {
        double out = -multipliers[modulus.row()] * modulus.along();
        double aside = -multipliers[modulus.row() + 1] * modulus.across();
        double keep = Math.min(1, 1 / Math.hypot(out, aside)) / n;
        signs[modulus.at()] = keep * (out * modulus.cos() - aside * modulus.sin());
        signs[modulus.mirror()] = keep * (out * modulus.sin() + aside * modulus.cos());
      }
      double[] slope = Vectors.plus(cost, 1, coordinates(signs));
      double[] cone = Vectors.plus(slope, -1, data.adjoint(w));
      for (int k = 0; k < held.length; k++) {
        cone[held[k]] -= multipliers[k];
      }
      bracket.offerBound(0, slope, w, cone);
    }
  }
}
