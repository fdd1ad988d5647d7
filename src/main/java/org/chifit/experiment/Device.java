package org.chifit.experiment;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * Known errors of preparation and read-out. {@link Dataset#withDevice} folds them into Φ, so that
 * the values stay as measured and keep their noise. Qubits are counted from 0. Immutable.
 *
 * <pre>{@code
 * Dataset corrected = data.withDevice(Device.ideal(2, 2).withMisread(0, 0.01, 0.05));
 * }</pre>
 */
public final class Device implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Preparation> inputs;
  private final Misreading misreading;
  private final List<Device> variations;

  private Device(List<Preparation> inputs, Misreading misreading, List<Device> variations) {
    this.inputs = List.copyOf(inputs);
    this.misreading = misreading;
    this.variations = List.copyOf(variations);
  }

  /** A device without errors; it has no input qubits if it only reads out states. */
  public static Device ideal(int inputQubits, int outputQubits) {
    if (inputQubits < 0
        || outputQubits < 1
        || Math.max(inputQubits, outputQubits) > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "a device reads out from 1 to " + Dataset.MAX_QUBITS + " qubits, and prepares no more");
    }
    return new Device(
        Collections.nCopies(inputQubits, Preparation.IDEAL),
        Misreading.none(outputQubits),
        List.of());
  }

  /** With this probability the qubit is prepared in the state orthogonal to the intended one. */
  public Device withPreparation(int qubit, double flip) {
    return with(qubit, inputs.get(qubit).withFlip(Misreading.probability("preparation", flip)));
  }

  /** One intended state of the qubit is really another; no flip is added to that. */
  public Device withInput(int qubit, Bloch intended, Bloch actual) {
    return with(qubit, inputs.get(qubit).with(intended, actual));
  }

  private Device with(int qubit, Preparation preparation) {
    List<Preparation> changed = new ArrayList<>(inputs);
    changed.set(qubit, preparation);
    return new Device(changed, misreading, List.of());
  }

  /**
   * The qubit's outcome is misread, in every basis alike and whatever the others show. This drops
   * the correlations of an {@linkplain #withAssignment assignment matrix}.
   *
   * @param zero the probability that 0 is read as 1, or that a projector blocks its state
   * @param one the probability that 1 is read as 0, or that a projector passes the orthogonal state
   */
  public Device withMisread(int qubit, double zero, double one) {
    return new Device(inputs, misreading.with(qubit, zero, one), List.of());
  }

  /**
   * Correlated misreading, in place of any other. Expectations and projectors, which do not show
   * whole outcomes, get each qubit's average over the others' outcomes.
   *
   * @param matrix in row t, the probability of each reading when the true outcome is t
   * @throws BadInputException unless it is 2ⁿ × 2ⁿ and invertible, with rows that add up to 1
   */
  public Device withAssignment(double[][] matrix) {
    return new Device(inputs, Misreading.joint(outputQubits(), matrix), List.of());
  }

  /** This estimate of a device, with what it becomes when each source of noise moves by 1 σ. */
  @Internal
  public Device withVariations(List<Device> moved) {
    return new Device(inputs, misreading, moved);
  }

  /** What {@link #withVariations} gave; nothing for a device that is taken as exact. */
  @Internal
  public List<Device> variations() {
    return variations;
  }

  /**
   * The standard error that a calibration leaves in a figure such as {@code d -> d.misread0(0)}; 0
   * for a device that is taken as exact.
   */
  @Internal
  public double standardError(ToDoubleFunction<Device> figure) {
    double variance = 0;
    for (Device variation : variations) {
      variance += Math.pow(figure.applyAsDouble(variation) - figure.applyAsDouble(this), 2);
    }
    return Math.sqrt(variance);
  }

  /** The number of qubits that it prepares. */
  public int inputQubits() {
    return inputs.size();
  }

  /** The number of qubits that it reads out. */
  public int outputQubits() {
    return misreading.qubits();
  }

  /** The probability of {@link #withPreparation}. */
  public double preparation(int qubit) {
    return inputs.get(qubit).flip();
  }

  /** The actual states of {@link #withInput}, by the intended ones. */
  public Map<Bloch, Bloch> inputs(int qubit) {
    return inputs.get(qubit).states();
  }

  /** The probability that the qubit's 0 is read as 1, averaged over the others' outcomes. */
  public double misread0(int qubit) {
    return misreading.zero(qubit);
  }

  /** The probability that the qubit's 1 is read as 0, averaged over the others' outcomes. */
  public double misread1(int qubit) {
    return misreading.one(qubit);
  }

  /** A copy of the matrix of {@link #withAssignment}; empty if qubits are misread independently. */
  public Optional<double[][]> assignment() {
    return Optional.ofNullable(misreading.matrix());
  }

  /** Whether some input is not as intended. */
  @Internal
  public boolean hasPreparationErrors() {
    for (Preparation input : inputs) {
      if (!input.isIdeal()) {
        return true;
      }
    }
    return false;
  }

  /** Whether some outcome can be misread. */
  @Internal
  public boolean hasReadoutErrors() {
    return !misreading.isNone();
  }

  /** The state that one qubit is in when this one is intended. */
  @Internal
  public Bloch prepared(int qubit, Bloch intended) {
    return inputs.get(qubit).of(intended);
  }

  /** The state that is prepared when this one is intended. */
  @Internal
  public ProductState prepared(ProductState intended) {
    if (!hasPreparationErrors() || !intended.isProduct()) {
      return intended;
    }
    List<Bloch> factors = new ArrayList<>();
    for (int qubit = 0; qubit < intended.qubits(); qubit++) {
      factors.add(prepared(qubit, intended.factor(qubit)));
    }
    return ProductState.of(factors);
  }

  /** The probability of each reading when this input is measured at once, with no gate. O(n·2ⁿ). */
  @Internal
  public double[] readings(ProductState intended, String basis) {
    double[] p = new double[1 << outputQubits()];
    p[0] = 1;
    for (int qubit = 0; qubit < outputQubits(); qubit++) {
      double mean =
          prepared(qubit, intended.factor(qubit)).expectation("IXYZ".indexOf(basis.charAt(qubit)));
      for (int k = (2 << qubit) - 1; k >= 0; k--) {
        p[k] = p[k / 2] * (k % 2 == 0 ? 1 + mean : 1 - mean) / 2;
      }
    }
    misreading.multiply(false, p, 0, new double[p.length]);
    return p;
  }

  /** The device of these qubits, in this order. Correlations with the others are averaged. */
  @Internal
  public Device keep(int[] inputQubits, int[] outputQubits) {
    List<Preparation> kept = new ArrayList<>();
    for (int qubit : inputQubits) {
      kept.add(inputs.get(qubit));
    }
    List<Device> moved = new ArrayList<>();
    for (Device variation : variations) {
      moved.add(variation.keep(inputQubits, outputQubits));
    }
    return new Device(kept, misreading.keep(outputQubits), moved);
  }

  /** The part of this device that these data involve, or a refusal if it does not suit them. */
  Device suitedTo(Dataset data) {
    Measurement first = data.measurements().get(0);
    Povm register = data.register();
    int in = first.input().qubits();
    int out =
        data.isDetector()
            ? outputQubits()
            : first.outputQubits() - (register == null ? 0 : register.registerQubits());
    boolean prepares = in > 0 && hasPreparationErrors();
    if (out != outputQubits() || (prepares && in != inputQubits())) {
      boolean reads = out != outputQubits();
      throw new BadInputException(
          (reads ? "its read-outs" : "its inputs")
              + " have a width of "
              + (reads ? outputQubits() : inputQubits())
              + ", but those of the data have "
              + (reads ? out : in)
              + "; describe the same qubits as the data files, in the same order");
    }
    for (int qubit = 0; qubit < Math.max(in, outputQubits()); qubit++) {
      if (qubit < outputQubits() && misread0(qubit) + misread1(qubit) >= 1) {
        throw uninformative(qubit, "misread0 and misread1 must add up to less than 1");
      }
      if (prepares && qubit < in && preparation(qubit) >= 0.5) {
        throw uninformative(qubit, "preparation must be below 0.5");
      }
    }
    return part(prepares, in, data.kind() != DataKind.PEAKS && !data.isDetector());
  }

  private Device part(boolean prepares, int inputQubits, boolean misreads) {
    List<Device> moved = new ArrayList<>();
    for (Device variation : variations) {
      moved.add(variation.part(prepares, inputQubits, misreads));
    }
    return new Device(
        prepares ? inputs : Collections.nCopies(inputQubits, Preparation.IDEAL),
        misreads ? misreading : Misreading.none(outputQubits()),
        moved);
  }

  private static BadInputException uninformative(int qubit, String rule) {
    return new BadInputException(
        "qubit " + (qubit + 1) + " is wrong at least as often as right; " + rule);
  }

  @Internal
  public Device wellRead() {
    return new Device(inputs, Misreading.none(outputQubits()), List.of());
  }

  @Internal
  public Misreading misreading() {
    return misreading;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Device that
        && inputs.equals(that.inputs)
        && misreading.equals(that.misreading)
        && variations.equals(that.variations);
  }

  @Override
  public int hashCode() {
    return Objects.hash(inputs, misreading);
  }

  /** Every figure in full. A journal compares devices by this text. */
  @Override
  public String toString() {
    return "preparation " + inputs + ", " + misreading;
  }
}
