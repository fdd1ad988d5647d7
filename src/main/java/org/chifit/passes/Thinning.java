package org.chifit.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.linalg.Cholesky;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Unitary;

/**
 * Chooses the rows to measure at every number of passes, by dropping those that are missed least.
 * What counts is the variance of the frame-free fidelity, and that of the angles.
 *
 * <p>With H the information of all rows and U the weighted derivatives of one, dropping it adds
 * bᵀ(I − UH⁻¹Uᵀ)⁻¹b to the variance of cᵀz, where b = UH⁻¹c.
 */
final class Thinning {
  /** Each round drops this share of the rows that are still too many. */
  private static final double DROPPED = 0.1;

  /** Keeps the cost of a row finite where no other row sees what it sees. */
  private static final double RIDGE = 1e-9;

  private final List<Grid> rows = new ArrayList<>();
  private final double[] prior;

  /** The gradient of the frame-free fidelity, and then those of the angles. */
  private final Grid figures;

  /** For a design that has the same rows, so many and in the same order, in each of its runs. */
  Thinning(Prediction at, int candidates, Unitary target) {
    Unknowns unknowns = at.unknowns;
    prior = unknowns.prior(JointFit.WHOLE_RANGE, JointFit.APPARATUS_RANGE);
    Prediction.Slopes slopes = at.new Slopes();
    List<double[]> columns =
        IntStream.range(0, prior.length)
            .mapToObj(k -> slopes.times(Vectors.unit(prior.length, k)))
            .toList();
    double[] weights = at.data.weights(at.means);
    int each = at.data.starts[1] / candidates;
    for (int row = 0; row < candidates; row++) {
      List<double[]> equations = new ArrayList<>();
      for (int k = 0; k < at.runs * each; k++) {
        int equation = at.data.starts[k / each] + row * each + k % each;
        double root = Math.sqrt(weights[equation]);
        equations.add(columns.stream().mapToDouble(column -> root * column[equation]).toArray());
      }
      rows.add(Grid.ofRows(equations));
    }
    List<double[]> gradients = new ArrayList<>();
    gradients.add(FrameFree.gradient(at.gate(), target));
    gradients.addAll(Turns.angles(at.gate(), unknowns.qubits, at.data.passes[at.runs - 1]));
    figures = Grid.ofRows(gradients.stream().map(unknowns::ofGate).toList());
  }

  /** The places of the best rows, ascending, if the passes grow by about this factor. */
  int[] keep(int size, double growth) {
    List<Integer> kept = IntStream.range(0, rows.size()).boxed().toList();
    while (kept.size() > size) {
      double[] costs = costs(kept, growth);
      kept =
          kept.stream()
              .sorted(Comparator.comparingDouble(row -> costs[row]))
              .skip((long) Math.ceil(DROPPED * (kept.size() - size)))
              .toList();
    }
    return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** What dropping each of these rows adds to the variances, each in its own unit. */
  private double[] costs(List<Integer> kept, double growth) {
    Grid whitening = whitening(kept);
    Grid white = figures.times(whitening);
    double[] units = new double[figures.rows()];
    Arrays.fill(units, Math.pow(Forecast.SAFE_ANGLE / growth, 2));
    units[0] = Vectors.squaredNorm(Arrays.copyOf(white.entries(), white.cols()));
    double[] costs = new double[rows.size()];
    for (int row : kept) {
      Grid own = rows.get(row).times(whitening);
      Grid across = own.transposed();
      int n = own.rows();
      double[] diagonal = new double[n];
      Arrays.fill(diagonal, 1 + RIDGE);
      Cholesky rest =
          new Quadratic(Vectors.times(-1, own.times(across).entries()), diagonal).factor();
      double[] shares = white.times(across).entries();
      for (int k = 0; k < units.length; k++) {
        double[] b = Arrays.copyOfRange(shares, k * n, (k + 1) * n);
        costs[row] +=
            rest == null ? Double.POSITIVE_INFINITY : Vectors.dot(b, rest.solve(b)) / units[k];
      }
    }
    return costs;
  }

  /** A matrix W with WWᵀ = H⁻¹. The inverse itself would lose twice as many digits. */
  private Grid whitening(List<Integer> kept) {
    int n = prior.length;
    Grid information = Grid.zero(n, n);
    kept.stream().map(rows::get).forEach(row -> information.add(row.transposed().times(row)));
    Cholesky factor = new Quadratic(information.entries(), prior).factor();
    if (factor == null) {
      throw new BadInputException(
          "so many passes and so high a precision are too much for 16 digits; ask for fewer passes");
    }
    return Grid.ofRows(
            IntStream.range(0, n).mapToObj(k -> factor.solveFactor(Vectors.unit(n, k))).toList())
        .transposed();
  }
}
