package org.chifit.solver.csdp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.solver.Bracket;
import org.chifit.solver.DenseProblem;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.TwoPhase;

/**
 * A problem as SDPA poses it: minimise cᵀy subject to Σ yᵢFᵢ − F₀ ⪰ 0, with the same optimal value.
 *
 * <p>y holds the free Pauli coordinates, the objective, one share of the squared misfit for each
 * group of rows, and for the l1 norm one modulus for each pair of entries. There are no equations,
 * and each coordinate enters the positivity block as one sparse Pauli string. The data are
 * compressed to their rank and cut into small arrow blocks, since a block costs its side cubed.
 *
 * <p>For the l1 norm in the Pauli-error basis of U, the coordinates are those of Λ followed by U†.
 * They meet the same trace condition, and keep the many blocks of the moduli sparse.
 */
@Internal
public final class SdpaProblem {
  private static final int LARGEST_SIZE = 64;
  private static final int GROUP = 8;

  /** Entries are scaled to order 1, and below this they are rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Takes entries on or above the diagonal, counted from 0. */
  private interface Entries {
    void add(int block, int row, int column, double value);
  }

  private final Problem problem;
  private final DenseProblem data;
  private final Frame frame;
  private final Frame plain;
  private final int size;
  private final int[] free;
  private final boolean leastSquares;
  private final double[] linearCost;

  /** The units of x, of the misfit and of the objective. */
  private final double unit;

  private final double misfitUnit;
  private final double objectiveUnit;

  /** The bound on the compressed misfit in its unit; negative if ε is below the floor. */
  private final double ball;

  private final int rows;
  private final int groups;
  private final int pairs;
  private final int firstGroupBlock;

  SdpaProblem(Problem problem, DenseProblem data, double radius) {
    this.problem = problem;
    this.data = data;
    plain = OperatorBasis.pauli().frame(problem.phi().inputQubits(), problem.phi().outputQubits());
    frame = problem.objective() instanceof Objective.L1 ? problem.frame() : plain;
    size = frame.size();
    free = data.free();
    leastSquares = problem.objective() instanceof Objective.Residual;
    unit = problem.trace() == TraceCondition.AT_MOST ? 1 : TwoPhase.centre(problem)[0];
    linearCost =
        problem.objective() instanceof Objective.Linear linear
            ? linear.cost()
            : Arrays.copyOf(new double[] {1}, size * size);
    double room = Double.isFinite(radius) ? (radius - data.floor()) * (radius + data.floor()) : 0;
    misfitUnit = positive(Math.max(Math.sqrt(Math.abs(room)), 0.1 * problem.valuesNorm()));
    objectiveUnit = leastSquares ? misfitUnit : positive(unit * Vectors.norm(linearCost));
    ball = Math.copySign(Math.sqrt(Math.abs(room)), room) / misfitUnit;
    rows = leastSquares || Double.isFinite(radius) ? data.values().length + 1 : 0;
    groups = (rows + GROUP - 1) / GROUP;
    pairs = problem.objective() instanceof Objective.L1 ? size * (size - 1) / 2 : 0;
    firstGroupBlock = problem.trace() == TraceCondition.AT_MOST ? 2 : 1;
  }

  /**
   * The problem in this form, for any SDP solver.
   *
   * @throws BadInputException if it is too large, or no semidefinite program
   */
  public static SdpaProblem of(Problem problem) {
    requirePossible(problem);
    return new SdpaProblem(problem, new DenseProblem(problem), problem.epsilon());
  }

  /** Refuses what {@link #of} would, at once. */
  public static void requirePossible(Problem problem) {
    Optional<String> obstacle = obstacle(problem);
    if (obstacle.isPresent()) {
      throw new BadInputException("an SDPA file " + obstacle.get() + "; fit without saving one");
    }
  }

  /** Why the problem has no such form, as a predicate of a sentence; empty if it has. */
  static Optional<String> obstacle(Problem problem) {
    if (problem.objective() instanceof Objective.Likelihood) {
      return Optional.of(
          "takes the methods ls and cs but not mle, which is no semidefinite program");
    }
    return problem.phi().coordinates() > LARGEST_SIZE * LARGEST_SIZE
        ? Optional.of("takes processes of up to three qubits and states of up to six")
        : Optional.empty();
  }

  private static double positive(double scale) {
    return scale > 0 ? scale : 1;
  }

  int variables() {
    return free.length + 1 + groups + pairs;
  }

  /** Writes SDPA sparse format, in memory that does not grow with the file. */
  public void write(Appendable out) throws IOException {
    out.append("\"chifit-sdpa/1: the least c'y is the fit's objective.\n")
        .append(
            "\"Times "
                + unit
                + ", the first "
                + free.length
                + " variables are the Pauli coordinates ")
        .append(free[0] == 0 && free[1] > 1 ? "0 and " + free[1] : String.valueOf(free[0]))
        .append(" to " + free[free.length - 1] + ".\n")
        .append(
            pairs > 0
                ? "\"In a Pauli-error basis they are those of the error before the gate.\n"
                : "");
    List<Integer> sides = blockSides();
    out.append(variables() + "\n" + sides.size() + "\n")
        .append(sides.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
    for (int i = 0; i < variables(); i++) {
      out.append(i == free.length ? objectiveUnit + " " : "0 ");
    }
    out.append('\n');
    StringBuilder lines = new StringBuilder();
    for (int matrix = 0; matrix <= variables(); matrix++) {
      double[] y = new double[variables()];
      if (matrix > 0) {
        y[matrix - 1] = 1;
      }
      int number = matrix;
      evaluate(
          y,
          matrix == 0 ? -1 : 0,
          (block, row, column, value) -> {
            if (Math.abs(value) > NEGLIGIBLE) {
              lines.append(number).append(' ').append(block + 1).append(' ').append(row + 1);
              lines.append(' ').append(column + 1).append(' ').append(value).append('\n');
            }
          });
      out.append(lines);
      lines.setLength(0);
    }
  }

  /** A negative side stands for a diagonal block. */
  private List<Integer> blockSides() {
    List<Integer> sides = new ArrayList<>(List.of(2 * size));
    if (problem.trace() == TraceCondition.AT_MOST) {
      sides.add(2 << frame.inputQubits());
    }
    for (int g = 0; g < groups; g++) {
      sides.add(1 + Math.min(GROUP, rows - g * GROUP));
    }
    for (int p = 0; p < pairs; p++) {
      sides.add(2);
    }
    sides.add(leastSquares || groups == 0 ? -1 : -2);
    return sides;
  }

  /** The entries of Σ yᵢFᵢ − one·F₀. */
  private void evaluate(double[] y, double one, Entries out) {
    double[] x = coordinates(y, one);
    embed(0, matrix(frame, x).scale(size / unit), out);
    if (problem.trace() == TraceCondition.AT_MOST) {
      int side = 1 << frame.inputQubits();
      ComplexMatrix survival = Paulis.fromExpectations(Arrays.copyOf(x, side * side)).scale(side);
      embed(1, ComplexMatrix.identity(side).scale(one).minus(survival), out);
    }
    int last = firstGroupBlock + groups + pairs;
    double objective = y[free.length];
    if (groups > 0) {
      double spare = arrows(x, y, one, leastSquares ? objective : one * ball, out);
      out.add(last, 0, 0, spare);
    }
    if (!leastSquares) {
      double linear = Vectors.dot(linearCost, x) / objectiveUnit;
      int place = Math.min(groups, 1);
      out.add(last, place, place, objective - linear - moduli(x, y, out));
    }
  }

  /**
   * ‖v‖ ≤ r as [[s, vᵀ], [v, rI]] ⪰ 0 for each group of rows, with Σs ≤ r. Returns r − Σs. The last
   * row is the floor, which a ball has already allowed for.
   */
  private double arrows(double[] x, double[] y, double one, double r, Entries out) {
    double[] v = Arrays.copyOf(data.apply(x), rows);
    Arrays.setAll(
        v,
        k -> k < rows - 1 ? one * data.values()[k] - v[k] : leastSquares ? one * data.floor() : 0);
    double spare = r;
    for (int g = 0; g < groups; g++) {
      double share = y[free.length + 1 + g];
      spare -= share;
      out.add(firstGroupBlock + g, 0, 0, share);
      for (int k = 1; k <= Math.min(GROUP, rows - g * GROUP); k++) {
        out.add(firstGroupBlock + g, 0, k, v[g * GROUP + k - 1] / misfitUnit);
        out.add(firstGroupBlock + g, k, k, leastSquares ? r : one * Math.abs(ball));
      }
    }
    return spare;
  }

  /**
   * |a + ib| ≤ m as [[m + a, b], [b, m − a]] ⪰ 0 for each entry below the diagonal. Returns 2Σm.
   */
  private double moduli(double[] x, double[] y, Entries out) {
    if (pairs == 0) {
      return 0;
    }
    ComplexMatrix matrix = matrix(frame, x).scale(size / unit);
    double sum = 0;
    int pair = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++, pair++) {
        int block = firstGroupBlock + groups + pair;
        double modulus = y[free.length + 1 + groups + pair];
        out.add(block, 0, 0, modulus + matrix.re(i, j));
        out.add(block, 0, 1, matrix.im(i, j));
        out.add(block, 1, 1, modulus - matrix.re(i, j));
        sum += 2 * modulus / size;
      }
    }
    return sum;
  }

  /** A Hermitian A + iB is positive exactly when [[A, −B], [B, A]] is. */
  private static void embed(int block, ComplexMatrix matrix, Entries out) {
    int n = matrix.rows();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        out.add(block, i, n + j, -matrix.im(i, j));
        if (j >= i) {
          out.add(block, i, j, matrix.re(i, j));
          out.add(block, n + i, n + j, matrix.re(i, j));
        }
      }
    }
  }

  private double[] coordinates(double[] y, double one) {
    double[] x = new double[size * size];
    x[0] = one;
    for (int i = 0; i < free.length; i++) {
      x[free[i]] = unit * y[i];
    }
    plain.toMatrix(x, x);
    frame.toPauli(x, x);
    return x;
  }

  private ComplexMatrix matrix(Frame of, double[] x) {
    double[] packed = new double[x.length];
    of.toMatrix(x, packed);
    return ComplexMatrix.ofPacked(size, packed);
  }

  /** The g for which ⟨g, x⟩ = Tr(A·M(x)), given A's entries on and below the diagonal. */
  private double[] functional(Frame of, double[] re, double[] im) {
    double[] g = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        g[i * size + j] = (re[i * size + j] + im[i * size + j]) / size;
        g[j * size + i] = (re[i * size + j] - im[i * size + j]) / size;
      }
    }
    of.toPauli(g, g);
    return g;
  }

  /** Offers a solver's estimate, and the bound that its multipliers give. */
  void offer(Answer answer, Bracket bracket) {
    bracket.offerEstimate(coordinates(answer.variables(), 1));
    double[] w = new double[data.values().length];
    Arrays.setAll(
        w,
        k ->
            groups == 0
                ? 0
                : -2
                    * answer.multiplier(firstGroupBlock + k / GROUP, 0, 1 + k % GROUP)
                    / misfitUnit);
    double[] slope =
        leastSquares ? new double[size * size] : pairs > 0 ? signs(answer) : linearCost;
    bracket.offerBound(0, slope, w, coneMultiplier(answer));
  }

  private double[] coneMultiplier(Answer answer) {
    double[] re = new double[size * size];
    double[] im = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        re[i * size + j] =
            size / unit * (answer.multiplier(0, j, i) + answer.multiplier(0, size + j, size + i));
        im[i * size + j] =
            size / unit * (answer.multiplier(0, j, size + i) - answer.multiplier(0, i, size + j));
      }
    }
    return functional(frame, re, im);
  }

  /** A linear function that is nowhere above the l1 norm: no entry has a modulus above 1. */
  private double[] signs(Answer answer) {
    double[] re = new double[size * size];
    double[] im = new double[size * size];
    int block = firstGroupBlock + groups;
    for (int i = 0; i < size; i++) {
      re[i * size + i] = 1;
      for (int j = 0; j < i; j++, block++) {
        double a = answer.multiplier(block, 1, 1) - answer.multiplier(block, 0, 0);
        double b = -2 * answer.multiplier(block, 0, 1);
        double divisor = Math.max(2 * unit / size, Math.hypot(a, b));
        re[i * size + j] = a / divisor;
        im[i * size + j] = b / divisor;
      }
    }
    return functional(frame, re, im);
  }
}
