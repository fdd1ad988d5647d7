package org.chifit.experiment;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Paulis;
import org.jspecify.annotations.Nullable;

/**
 * A read-out with any effects: a product of blocks, each of which reads some neighbouring qubits.
 * An outcome has one digit for each block, and the first block's is the most significant.
 * Immutable.
 *
 * <p>A herald, or the outcome of an unknown detector, is a last block on a <i>register</i>: further
 * output qubits that are only ever read in Z. An instrument is then a channel like any other.
 */
@Internal
public final class Povm implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The read-out of no qubits, with its one outcome. */
  public static final Povm NONE = new Povm(List.of(), List.of(), 1);

  private static final int MOST_OUTCOMES = 4096;
  private static final int MOST_VALUES = 64;

  /** One block. Nobody changes its effects, which hold Tr(P·E)/d by outcome and Pauli index. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(String name, double[][] effects) implements Serializable {
    /** Its width. */
    public int qubits() {
      return Integer.numberOfTrailingZeros(effects[0].length) / 2;
    }

    /** The two outcomes along a unit vector. */
    static Block along(String name, double x, double y, double z) {
      return new Block(
          name, new double[][] {{0.5, x / 2, y / 2, z / 2}, {0.5, -x / 2, -y / 2, -z / 2}});
    }
  }

  private final List<Block> blocks;
  private final List<String> register;
  private final int slots;
  private final String label;

  private Povm(List<Block> blocks, List<String> register, int slots) {
    this.blocks = List.copyOf(blocks);
    this.register = List.copyOf(register);
    this.slots = slots;
    List<String> names = new ArrayList<>();
    for (Block block : blocks.subList(0, blocks.size() - (register.isEmpty() ? 0 : 1))) {
      names.add(block.name);
    }
    label = String.join(String.join("", names).matches("[XYZ]*") ? "" : " ", names);
  }

  /** One block with these effects, which the caller has checked. */
  public static Povm of(String name, List<ComplexMatrix> effects) {
    double[][] rows = new double[effects.size()][];
    Arrays.setAll(
        rows, k -> Vectors.times(1.0 / effects.get(k).rows(), Paulis.expectations(effects.get(k))));
    return NONE.then(new Block(name, rows), List.of());
  }

  /** A basis such as {@code XZ}. */
  public static Povm pauli(String letters) {
    MeasurementChecks.letters("basis", letters, "XYZ");
    Povm all = NONE;
    for (int q = 0; q < letters.length(); q++) {
      char c = letters.charAt(q);
      all =
          all.then(
              Block.along(String.valueOf(c), c == 'X' ? 1 : 0, c == 'Y' ? 1 : 0, c == 'Z' ? 1 : 0),
              List.of());
    }
    return all;
  }

  /** This read-out with the other on the qubits to its right. */
  public Povm tensor(Povm other) {
    Povm all = this;
    for (Block block : other.blocks) {
      all = all.then(block, List.of());
    }
    return all;
  }

  /**
   * This read-out with a register for these values, whose place is an outcome's last digit. States
   * of the register that are left over count as the last value, so that the branches sum to a
   * channel.
   */
  public Povm withRegister(List<String> values) {
    if (values.isEmpty() || values.size() > MOST_VALUES) {
      throw new BadInputException(
          "a herald or a detector has 1 to " + MOST_VALUES + " values, not " + values.size());
    }
    int qubits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(values.size() - 1));
    double[][] effects = new double[values.size()][1 << (2 * qubits)];
    for (int state = 0; state < 1 << qubits; state++) {
      double[] projector = {1};
      for (int q = qubits - 1; q >= 0; q--) {
        projector = Vectors.kron(projector, new double[] {0.5, 0, 0, 0.5 - ((state >> q) & 1)});
      }
      Vectors.add(1, projector, effects[Math.min(state, values.size() - 1)]);
    }
    return then(new Block("", effects), values);
  }

  /** The read-out of the qubits alone. */
  public Povm withoutRegister() {
    return register.isEmpty()
        ? this
        : new Povm(blocks.subList(0, blocks.size() - 1), List.of(), outcomes() / register.size());
  }

  private Povm then(Block block, List<String> values) {
    if (!register.isEmpty()) {
      throw new IllegalStateException("a register is the last block");
    }
    MeasurementChecks.width("the read-out", qubits() + block.qubits());
    if (outcomes() * block.effects.length > MOST_OUTCOMES) {
      throw new BadInputException("a read-out may have at most " + MOST_OUTCOMES + " outcomes");
    }
    List<Block> all = new ArrayList<>(blocks);
    all.add(block);
    return new Povm(all, values, outcomes() * block.effects.length);
  }

  /** The same with outcomes that never occur, up to this many in all. */
  Povm padded(int all) {
    return new Povm(blocks, register, all);
  }

  /** The blocks, with the register's last. */
  public List<Block> blocks() {
    return blocks;
  }

  /** The values of the register; none if there is no register. */
  public List<String> register() {
    return register;
  }

  /**
   * A linear figure of one value's branch, or with null of the sum of all, as a figure of the map
   * onto the qubits and the register. Both are in Pauli coordinates.
   */
  public double[] onBranch(double[] c, int inputQubits, @Nullable String value) {
    double[][] effects = blocks.get(blocks.size() - 1).effects;
    double[] effect =
        value == null ? Vectors.unit(effects[0].length, 0) : effects[register.indexOf(value)];
    int inputs = 1 << (2 * inputQubits);
    double[] whole = new double[c.length * effect.length];
    for (int output = 0; output < whole.length / inputs; output++) {
      Dense.axpy(
          effect[output % effect.length],
          c,
          output / effect.length * inputs,
          whole,
          output * inputs,
          inputs);
    }
    return whole;
  }

  /** The width of the register. */
  public int registerQubits() {
    return register.isEmpty() ? 0 : blocks.get(blocks.size() - 1).qubits();
  }

  /** The width, with the register's. */
  public int qubits() {
    int qubits = 0;
    for (Block block : blocks) {
      qubits += block.qubits();
    }
    return qubits;
  }

  /** The number of outcomes. */
  public int outcomes() {
    int outcomes = 1;
    for (Block block : blocks) {
      outcomes *= block.effects.length;
    }
    return outcomes;
  }

  /**
   * The outcomes and, after them, the empty places that make all settings of a data set equally
   * long.
   */
  public int slots() {
    return slots;
  }

  /** The blocks' names as a {@code basis} cell has them; the register has none. */
  public String label() {
    return label;
  }

  /** Whether it is a Pauli basis and no more. */
  public boolean isPauli() {
    return register.isEmpty() && label.matches("[XYZ]+");
  }

  /** An outcome's digits without the register's: a plain number for one block, else base 36. */
  public String digits(int outcome) {
    int own = blocks.size() - (register.isEmpty() ? 0 : 1);
    int rest = outcome / Math.max(1, register.size());
    StringBuilder digits = new StringBuilder();
    for (int b = own - 1; b >= 0; b--) {
      int radix = blocks.get(b).effects.length;
      digits.insert(0, Integer.toString(rest % radix, own == 1 ? 10 : Character.MAX_RADIX));
      rest /= radix;
    }
    return digits.toString();
  }

  /** The effect of an outcome, as a dense matrix. */
  public ComplexMatrix effect(int outcome) {
    double[] all = {1 << qubits()};
    int rest = outcome;
    for (int b = blocks.size() - 1; b >= 0; b--) {
      double[][] effects = blocks.get(b).effects;
      all = Vectors.kron(effects[rest % effects.length], all);
      rest /= effects.length;
    }
    return Paulis.fromExpectations(all);
  }

  /** The register's value in an outcome; there is a register. */
  public String valueOf(int outcome) {
    return register.get(outcome % register.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Povm that
        && label.equals(that.label)
        && register.equals(that.register)
        && slots == that.slots
        && blocks.size() == that.blocks.size())) {
      return false;
    }
    for (int b = 0; b < blocks.size(); b++) {
      if (!Arrays.deepEquals(blocks.get(b).effects, that.blocks.get(b).effects)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return 31 * label.hashCode() + slots;
  }
}
