package org.chifit.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.RowScales;
import org.chifit.linalg.Vectors;
import org.ojalgo.function.constant.PrimitiveMath;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The data in the form that the dense back ends share: ‖b − Φx‖² = ‖β − Ax‖² + floor², for every x
 * that has the coordinates which the trace condition fixes. A = ΣVᵀ holds the nonzero singular
 * values of Φ's other columns, so it has no more rows than unknowns, and they are orthogonal.
 *
 * <p>ojAlgo decomposes each group of coupled columns on its smaller side, at a cubic cost.
 */
@Internal
public final class DenseProblem {
  /** Eigenvalues of ΦᵀΦ below this share of the largest are rounding. */
  private static final double RANK_THRESHOLD = 1e-13;

  /** The rows of A that act on one group of coordinates, as the columns of a matrix. */
  private static final class Block {
    final int[] coordinates;
    final MatrixStore<Double> rows;

    Block(int[] coordinates, MatrixStore<Double> rows) {
      this.coordinates = coordinates;
      this.rows = rows;
    }
  }

  private final RowScales scales;
  private final double[] origin;
  private final int[] free;
  private final List<Block> blocks = new ArrayList<>();
  private final double[] squaredSingularValues;
  private final double[] values;
  private final double floor;

  /** Compresses the problem's data. */
  public DenseProblem(Problem problem) {
    CoefficientMatrix phi = problem.phi();
    TraceCondition trace = problem.trace();
    int inputPaulis = 1 << (2 * phi.inputQubits());
    scales = phi.scales();
    origin = new double[phi.coordinates()];
    origin[0] = trace == TraceCondition.FIXED ? 1 : 0;
    free = IntStream.range(0, origin.length).filter(i -> !trace.fixes(i, inputPaulis)).toArray();
    decompose(phi);
    squaredSingularValues =
        blocks.stream()
            .flatMapToDouble(
                block ->
                    IntStream.range(0, block.rows.getColDim())
                        .mapToObj(block.rows::sliceColumn)
                        .mapToDouble(row -> row.dot(row)))
            .toArray();

    // The second pass refines the first, which the floor of exact data needs, and sharp rows
    // need more.
    double[] fit = origin.clone();
    for (int pass = 0; pass < (scales.sharp() ? 4 : 2); pass++) {
      double[] misfit = problem.values().clone();
      Vectors.add(-1, phi.apply(fit), misfit);
      double[] weights = apply(phi.adjoint(misfit));
      for (int k = 0; k < weights.length; k++) {
        weights[k] /= squaredSingularValues[k] * squaredSingularValues[k];
      }
      Vectors.add(1, adjoint(weights), fit);
    }
    values = apply(fit);
    floor = problem.residualAt(fit);
  }

  private void decompose(CoefficientMatrix phi) {
    boolean[] open = new boolean[origin.length];
    for (int i : free) {
      open[i] = true;
    }
    // Uneven weights would hide couplings and rank, so those come from mild, irregular ones.
    double[] mild = phi.weights();
    Arrays.setAll(mild, k -> mild[k] == 0 ? 0 : 2 + Math.sin(k));
    CoefficientMatrix even = scales.even() ? phi : phi.withWeights(mild);
    for (int first : free) {
      if (open[first]) {
        int[] group = coupledTo(even, first, open);
        blocks.add(new Block(group, singularRows(even, group)));
      }
    }
    double largest = 0;
    for (Block block : blocks) {
      for (int k = 0; k < block.rows.getColDim(); k++) {
        largest = Math.max(largest, squaredLength(block.rows, k));
      }
    }
    double threshold = RANK_THRESHOLD * largest;
    blocks.replaceAll(
        block -> {
          int[] kept =
              IntStream.range(0, block.rows.getColDim())
                  .filter(k -> squaredLength(block.rows, k) > threshold)
                  .toArray();
          return new Block(block.coordinates, R064Store.FACTORY.copy(block.rows.columns(kept)));
        });
    blocks.removeIf(block -> block.rows.getColDim() == 0);
    if (!scales.even()) {
      blocks.replaceAll(block -> bySvd(phi, block.coordinates, block.rows.getColDim()));
    }
  }

  /** The first columns of VΣ by an SVD, which keeps the small ones that a Gram matrix loses. */
  private static Block bySvd(CoefficientMatrix phi, int[] group, int rank) {
    int[] equations = equationsOf(phi, group);
    R064Store part = R064Store.FACTORY.make(equations.length, group.length);
    for (int j = 0; j < group.length; j++) {
      part.fillColumn(j, R064Store.wrap(gather(column(phi, group[j]), equations)));
    }
    SingularValue<Double> svd = SingularValue.R064.make(part);
    svd.decompose(part);
    double[] singular = svd.getSingularValues().toRawCopy1D();
    int[] kept = IntStream.range(0, rank).filter(k -> singular[k] > 1e-15 * singular[0]).toArray();
    R064Store rows = R064Store.FACTORY.copy(svd.getV().columns(kept));
    for (int k : kept) {
      rows.modifyColumn(k, PrimitiveMath.MULTIPLY.by(singular[k]));
    }
    return new Block(group, rows);
  }

  private static double squaredLength(MatrixStore<Double> matrix, int column) {
    return matrix.sliceColumn(column).dot(matrix.sliceColumn(column));
  }

  /** The open coordinates that a chain of nonzero entries of ΦᵀΦ joins to one; closes them. */
  private static int[] coupledTo(CoefficientMatrix phi, int first, boolean[] open) {
    int[] group = new int[open.length];
    int size = 0;
    group[size++] = first;
    open[first] = false;
    for (int next = 0; next < size; next++) {
      double[] products = phi.adjoint(column(phi, group[next]));
      for (int i = 0; i < open.length; i++) {
        if (open[i] && Math.abs(products[i]) > 1e-14 * products[group[next]]) {
          open[i] = false;
          group[size++] = i;
        }
      }
    }
    return Arrays.copyOf(group, size);
  }

  private static double[] column(CoefficientMatrix phi, int coordinate) {
    if (Thread.currentThread().isInterrupted()) {
      throw new StoppingRule.Stopped(Status.INTERRUPTED);
    }
    return phi.apply(Vectors.unit(phi.coordinates(), coordinate));
  }

  /** The equations that depend on these coordinates. */
  private static int[] equationsOf(CoefficientMatrix phi, int[] group) {
    boolean[] used = new boolean[phi.equations()];
    for (int coordinate : group) {
      double[] column = column(phi, coordinate);
      for (int k = 0; k < used.length; k++) {
        used[k] |= column[k] != 0;
      }
    }
    return IntStream.range(0, used.length).filter(k -> used[k]).toArray();
  }

  /** VΣ for these columns of Φ, zero singular values included. */
  private static MatrixStore<Double> singularRows(CoefficientMatrix phi, int[] group) {
    int[] equations = equationsOf(phi, group);
    if (equations.length == 0) {
      return R064Store.FACTORY.make(group.length, 1);
    }
    if (equations.length < group.length) {
      R064Store rows = R064Store.FACTORY.make(group.length, equations.length);
      for (int k = 0; k < equations.length; k++) {
        rows.fillColumn(k, R064Store.wrap(gather(phi.row(equations[k]), group)));
      }
      return rows.multiply(eigen(rows.transpose().multiply(rows)).getV());
    }
    R064Store gram = R064Store.FACTORY.make(group.length, group.length);
    for (int j = 0; j < group.length; j++) {
      gram.fillColumn(j, R064Store.wrap(gather(phi.adjoint(column(phi, group[j])), group)));
    }
    Eigenvalue<Double> eigen = eigen(gram);
    MatrixStore<Double> vectors = eigen.getV();
    MatrixStore<Double> squares = eigen.getD();
    for (int k = 0; k < group.length; k++) {
      double singular = Math.sqrt(Math.max(squares.doubleValue(k, k), 0));
      for (int i = 0; i < group.length; i++) {
        gram.set(i, k, singular * vectors.doubleValue(i, k));
      }
    }
    return gram;
  }

  private static Eigenvalue<Double> eigen(MatrixStore<Double> symmetric) {
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(symmetric, true);
    eigen.decompose(symmetric);
    return eigen;
  }

  /** The entries at these positions. */
  public static double[] gather(double[] entries, int[] positions) {
    double[] part = new double[positions.length];
    Arrays.setAll(part, i -> entries[positions[i]]);
    return part;
  }

  /** The coordinates that the trace condition leaves free, ascending. */
  public int[] free() {
    return free;
  }

  /** A new x with these values in its free coordinates, and the trace condition's in the others. */
  public double[] complete(double[] freeValues) {
    double[] x = origin.clone();
    for (int i = 0; i < free.length; i++) {
      x[free[i]] = freeValues[i];
    }
    return x;
  }

  /** The least residual if positivity is not asked for. */
  public double floor() {
    return floor;
  }

  /** The bound on ‖β − Ax‖ that a bound on ‖b − Φx‖ amounts to. */
  public double compressed(double radius) {
    return Math.sqrt(Math.max(0, (radius - floor) * (radius + floor)));
  }

  /** β. */
  public double[] values() {
    return values;
  }

  /** β − Ax. */
  public double[] misfit(double[] x) {
    double[] misfit = apply(x);
    Arrays.setAll(misfit, k -> values[k] - misfit[k]);
    return misfit;
  }

  /** Ax, which ignores the fixed coordinates. */
  public double[] apply(double[] x) {
    double[] result = new double[squaredSingularValues.length];
    int at = 0;
    for (Block block : blocks) {
      R064Store part = R064Store.FACTORY.make(1, block.rows.getColDim());
      part.fillByMultiplying(R064Store.wrap(gather(x, block.coordinates), 1), block.rows);
      System.arraycopy(part.data, 0, result, at, part.data.length);
      at += part.data.length;
    }
    return result;
  }

  /** Aᵀw, which is 0 in the fixed coordinates. */
  public double[] adjoint(double[] w) {
    double[] result = new double[origin.length];
    int at = 0;
    for (Block block : blocks) {
      int end = at + block.rows.getColDim();
      R064Store part = R064Store.FACTORY.make(block.coordinates.length, 1);
      part.fillByMultiplying(block.rows, R064Store.wrap(Arrays.copyOfRange(w, at, end)));
      for (int i = 0; i < part.data.length; i++) {
        result[block.coordinates[i]] = part.data[i];
      }
      at = end;
    }
    return result;
  }
}
