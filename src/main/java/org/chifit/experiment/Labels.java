package org.chifit.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;

/**
 * Names for a laboratory's own states and read-outs. In a cell, names are separated by spaces,
 * cover the qubits from left to right, and mix with the built-in ones. Immutable.
 *
 * <pre>{@code
 * Labels labels = Labels.NONE.withState("pair", States.bell()).withAxis("m", 0.6, 0, 0.8);
 * Counts setting = labels.counts(labels.state("pair"), "m Z", new double[] {450, 50, 48, 452});
 * }</pre>
 */
public final class Labels {
  /** The built-in names alone. */
  public static final Labels NONE = new Labels(Map.of(), Map.of(), List.of());

  /**
   * The defect that rounding each number to three decimals can explain, in a space of dimension 2.
   */
  private static final double ROUNDED = 2e-3;

  private static final int LARGEST_SIDE = 256;

  /** A smaller defect is mended without a note. */
  private static final double UNREMARKED = 1e-7;

  private final Map<String, ProductState> states;
  private final Map<String, Povm> readouts;
  private final List<String> notes;

  private Labels(Map<String, ProductState> states, Map<String, Povm> readouts, List<String> notes) {
    this.states = states;
    this.readouts = readouts;
    this.notes = notes;
  }

  /** Names a state on any number of qubits, as an input or a projector. */
  public Labels withState(String name, State state) {
    return with(name, ProductState.named(name, state), 0);
  }

  /**
   * Names a state given as a column, which is a ket, or as a density matrix. One whose numbers were
   * rounded is normalised, with a note.
   */
  public Labels withState(String name, ComplexMatrix state) {
    String what = "the state " + name;
    ComplexMatrix density = square(state);
    ComplexMatrix positive = positive(density, what);
    double defect = Math.abs(density.trace() - 1);
    if (defect > allowance(density)) {
      throw new BadInputException(
          what
              + " has "
              + (state.cols() == 1 ? "a squared norm of " : "a trace of ")
              + Text.significant(density.trace(), 4)
              + ", not 1");
    }
    State normalised = State.ofDensity(positive.scale(1 / positive.trace()));
    return with(
        name,
        ProductState.named(name, normalised),
        Math.max(defect, positive.minus(density).largestModulus()));
  }

  /**
   * Names the read-out of one qubit along a unit vector; outcome 0 is the state that it points to.
   */
  public Labels withAxis(String name, double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (!(Math.abs(length - 1) <= ROUNDED)) {
      throw new BadInputException(
          "the axis " + name + " has a length of " + Text.significant(length, 4) + ", not 1");
    }
    ComplexMatrix up =
        Paulis.fromExpectations(new double[] {1, x / length, y / length, z / length});
    return withReadout(name, List.of(up, ComplexMatrix.identity(2).minus(up)))
        .noting(name, Math.abs(length - 1));
  }

  /**
   * Names a read-out with one outcome for each of these effects, which are positive and sum to the
   * identity. A column stands for the projector on that ket. Rounded numbers are normalised, with a
   * note.
   */
  public Labels withReadout(String name, List<ComplexMatrix> effects) {
    requireFree(name, readouts.containsKey(name), name.matches("(?i)[IXYZ]+"));
    if (effects.isEmpty()) {
      throw new BadInputException("the read-out " + name + " has no outcomes");
    }
    List<ComplexMatrix> all = new ArrayList<>();
    int side = effects.get(0).rows();
    ComplexMatrix sum =
        positive(square(effects.get(0)), "outcome 0 of the read-out " + name).scale(0);
    for (ComplexMatrix given : effects) {
      String what = "outcome " + all.size() + " of the read-out " + name;
      if (given.rows() != side) {
        throw new BadInputException(
            what + " has dimension " + given.rows() + ", but outcome 0 has " + side);
      }
      all.add(positive(square(given), what));
      sum = sum.plus(all.get(all.size() - 1));
    }
    double defect = sum.minus(ComplexMatrix.identity(side)).largestModulus();
    if (defect > allowance(sum) * Math.max(1, Math.sqrt((double) all.size() / side))) {
      throw new BadInputException(
          "the effects of the read-out "
              + name
              + " do not sum to the identity: an entry is off by "
              + Text.significant(defect, 2));
    }
    // S^(−1/2)·E·S^(−1/2) stays positive, and sums to the identity.
    ComplexMatrix root = sum.mapEigenvalues(value -> 1 / Math.sqrt(value));
    all.replaceAll(effect -> root.times(effect).times(root));
    Map<String, Povm> more = new LinkedHashMap<>(readouts);
    more.put(name, Povm.of(name, all));
    return new Labels(states, more, notes).noting(name, defect);
  }

  /**
   * A ket's projector, or any other matrix as it is. A ket that is too long stays one, to be
   * refused.
   */
  private static ComplexMatrix square(ComplexMatrix given) {
    return given.cols() == 1 && given.rows() <= LARGEST_SIDE ? given.times(given.adjoint()) : given;
  }

  private static double allowance(ComplexMatrix matrix) {
    return ROUNDED * Math.sqrt(matrix.rows() / 2.0);
  }

  /** The matrix without the asymmetry and the negative eigenvalues that rounding can leave. */
  private static ComplexMatrix positive(ComplexMatrix matrix, String what) {
    if (matrix.rows() != matrix.cols()
        || Integer.bitCount(matrix.rows()) != 1
        || matrix.rows() < 2
        || matrix.rows() > LARGEST_SIDE) {
      throw new BadInputException(
          what
              + " has dimension "
              + matrix.rows()
              + ", but needs 2, 4, 8 or a higher power of 2 up to "
              + LARGEST_SIDE
              + ", and as a matrix must be square");
    }
    if (!(matrix.minus(matrix.adjoint()).largestModulus() <= allowance(matrix))) {
      throw new BadInputException(what + " is not Hermitian");
    }
    ComplexMatrix hermitian = matrix.plus(matrix.adjoint()).scale(0.5);
    double least = hermitian.eigenvalues()[0];
    if (least < -allowance(matrix)) {
      throw new BadInputException(
          what + " is not positive: it has the eigenvalue " + Text.significant(least, 3));
    }
    return least < -1e-12 ? hermitian.mapEigenvalues(value -> Math.max(0, value)) : hermitian;
  }

  private Labels with(String name, ProductState state, double defect) {
    requireFree(name, states.containsKey(name), name.matches("([XYZ][+-]|[01rlHVDARL+-])+"));
    Map<String, ProductState> more = new LinkedHashMap<>(states);
    more.put(name, state);
    return new Labels(more, readouts, notes).noting(name, defect);
  }

  private static void requireFree(String name, boolean taken, boolean builtIn) {
    if (!name.matches("[\\p{L}\\d_][\\p{L}\\d_.+-]{0,39}")) {
      throw new BadInputException(
          "\""
              + Text.oneLine(name)
              + "\" cannot be a name; use up to 40 letters, digits and _ . + -, and start with a letter or a digit");
    }
    if (taken || builtIn) {
      throw new BadInputException(
          "the name "
              + name
              + (taken ? " is defined twice" : " clashes with a built-in label")
              + "; choose another");
    }
  }

  /** The same with a note that this name's numbers were normalised, unless the defect is tiny. */
  private Labels noting(String name, double defect) {
    if (defect <= UNREMARKED) {
      return this;
    }
    List<String> more = new ArrayList<>(notes);
    more.add(
        "The numbers of "
            + name
            + " were normalised; they were off by "
            + Text.significant(defect, 2)
            + ".");
    return new Labels(states, readouts, List.copyOf(more));
  }

  /** Which definitions were normalised, in plain words. */
  public List<String> notes() {
    return notes;
  }

  /** The state that a cell such as {@code pair Z+} stands for. */
  public ProductState state(String cell) {
    if (states.isEmpty()) {
      return ProductState.parse(cell);
    }
    ProductState all = ProductState.NONE;
    // A space inside a Bloch vector does not end a name.
    for (String word : cell.strip().split(" +(?![^(]*\\))", -1)) {
      ProductState named = states.get(word);
      try {
        all = all.tensor(named != null ? named : ProductState.parse(word));
      } catch (BadInputException e) {
        throw named != null ? e : undefined("state", word, states.keySet());
      }
    }
    return all;
  }

  /** The read-out that a cell such as {@code bell Z} stands for. */
  @Internal
  public Povm readout(String cell) {
    Povm all = Povm.NONE;
    for (String word : cell.strip().split(" +", -1)) {
      Povm named = readouts.get(word);
      if (named == null && !word.matches("(?i)[XYZ]+")) {
        throw undefined("read-out", word, readouts.keySet());
      }
      all = all.tensor(named != null ? named : Povm.pauli(word.toUpperCase(Locale.ROOT)));
    }
    return all;
  }

  private static BadInputException undefined(String what, String word, Set<String> known) {
    return new BadInputException(
        "\""
            + Text.oneLine(word)
            + "\" is no built-in "
            + what
            + ", and the labels "
            + (known.isEmpty()
                ? "define none"
                : "define only "
                    + String.join(", ", known.stream().limit(12).toList())
                    + (known.size() > 12 ? " and others" : "")));
  }

  /**
   * The counts of one setting. An outcome has one digit for each read-out in the cell, and the
   * counts are in the order of those digits.
   */
  public Counts counts(ProductState input, String basis, double[] counts) {
    return Counts.of(input, readout(basis), counts, Double.NaN);
  }

  /** The names of the states, in the order of their definitions. */
  @Internal
  public List<String> stateNames() {
    return List.copyOf(states.keySet());
  }

  /** The names of the read-outs, in the order of their definitions. */
  @Internal
  public List<String> readoutNames() {
    return List.copyOf(readouts.keySet());
  }
}
