package org.chifit.experiment;

import java.util.Arrays;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * How often each outcome was seen in one setting. An outcome is a binary number whose high bit is
 * qubit 1; bit 0 stands for the eigenvalue +1. Counts need not be whole numbers.
 */
public final class Counts implements Measurement {
  private static final long serialVersionUID = 1L;

  /** Room for the rounding of a sum of fractional counts. */
  private static final double SUM_ROUNDING = 1e-9;

  /** Room for the rounding of probabilities that were typed. */
  private static final double SHARE_ROUNDING = 0.021;

  private final ProductState input;
  private final String basis;
  private final @Nullable Povm povm;
  private final double[] counts;
  private final double total;
  private final double shots;

  /** Whether the counts are probabilities. The shots are then the runs that were added up. */
  private final boolean shares;

  /** A setting in which every trial gave an outcome. */
  public Counts(ProductState input, String basis, double[] counts) {
    this(input, basis, counts, sum(counts));
  }

  /**
   * A setting in which some trials may have given no outcome.
   *
   * @param basis X, Y or Z for each of n qubits
   * @param counts 2ⁿ counts, by outcome; copied
   * @param shots the number of trials, at least the sum of the counts
   */
  public Counts(ProductState input, String basis, double[] counts, double shots) {
    this(input, basis, null, counts, shots, false);
  }

  /**
   * The counts of any read-out, one for each of its {@link Povm#slots}.
   *
   * @param shots NaN if every trial gave an outcome
   */
  @Internal
  public static Counts of(ProductState input, Povm readout, double[] counts, double shots) {
    return new Counts(
        input,
        readout.label(),
        unlessPlain(readout),
        counts,
        Double.isNaN(shots) ? sum(counts) : shots,
        false);
  }

  private static @Nullable Povm unlessPlain(Povm readout) {
    return readout.isPauli() && readout.slots() == readout.outcomes() ? null : readout;
  }

  private Counts(
      ProductState input,
      String basis,
      @Nullable Povm povm,
      double[] counts,
      double shots,
      boolean shares) {
    this.shares = shares;
    MeasurementChecks.width("input", input.qubits());
    if (povm == null) {
      MeasurementChecks.letters("basis", basis, "XYZ");
    }
    this.povm = povm;
    int outcomes = povm == null ? 1 << basis.length() : povm.slots();
    if (counts.length != outcomes) {
      throw new BadInputException(
          "basis " + basis + " has " + outcomes + " outcomes, not " + counts.length);
    }
    this.input = input;
    this.basis = basis;
    this.counts = counts.clone();
    for (double count : this.counts) {
      MeasurementChecks.notNegative("count", shares ? Math.abs(count) : count);
    }
    total = sum(this.counts);
    MeasurementChecks.finite("the sum of the counts", total);
    MeasurementChecks.notNegative("shots", shots);
    if (!shares && shots < total * (1 - SUM_ROUNDING)) {
      throw new BadInputException(
          label()
              + ": the counts add up to "
              + MeasurementChecks.plain(total)
              + ", more than its "
              + MeasurementChecks.plain(shots)
              + " shots; shots is the number of trials of the whole setting");
    }
    this.shots = shares ? shots : Math.max(shots, total);
  }

  /** Probabilities from an unknown number of trials. After mitigation some may be negative. */
  @Internal
  public static Counts ofProbabilities(ProductState input, Povm readout, double[] probabilities) {
    return new Counts(input, readout.label(), unlessPlain(readout), probabilities, 1, true);
  }

  /** False for probabilities that came without shots: {@link #shots()} then tells nothing. */
  public boolean isCounted() {
    return !shares;
  }

  /** The same trials under other labels, or sorted into other outcomes. */
  @Internal
  public Counts like(ProductState otherInput, String otherBasis, double[] sorted) {
    Povm heralded = povm == null ? null : Povm.pauli(otherBasis).withRegister(povm.register());
    return new Counts(
        otherInput,
        otherBasis,
        heralded,
        sorted,
        shares || lost() > 0 ? shots : sum(sorted),
        shares);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  @Override
  public ProductState input() {
    return input;
  }

  /** The read-out, unless it is a Pauli basis and no more. */
  @Internal
  public @Nullable Povm povm() {
    return povm;
  }

  /** The {@link #basis()}, for a use that needs Pauli bases. */
  @Internal
  public String pauliBasis() {
    if (povm != null) {
      throw new BadInputException(
          label() + ": this needs Pauli bases, with no named read-out and no herald");
    }
    return basis;
  }

  /**
   * The same counts from another read-out with as many outcomes, or with empty places after them.
   */
  Counts readBy(Povm other) {
    return new Counts(
        input, other.label(), other, Arrays.copyOf(counts, other.slots()), shots, shares);
  }

  /** The same with empty places after its outcomes, up to this many in all. */
  Counts padded(int slots) {
    return slots == counts.length
        ? this
        : readBy((povm == null ? Povm.pauli(basis) : povm).padded(slots));
  }

  /** The Pauli measured on each qubit, such as {@code XZ}, or the names of its {@link Labels}. */
  public String basis() {
    return basis;
  }

  /** How often this outcome was seen. */
  public double count(int outcome) {
    return counts[outcome];
  }

  /** A copy of all 2ⁿ counts. */
  public double[] counts() {
    return counts.clone();
  }

  /** The sum of the counts. */
  public double total() {
    return total;
  }

  /** The number of trials: above {@link #total()} where some gave no outcome. */
  public double shots() {
    return shots;
  }

  @Override
  public int outputQubits() {
    return povm == null ? basis.length() : povm.qubits();
  }

  @Override
  public String label() {
    return basis.isEmpty()
        ? "input " + input.label()
        : MeasurementChecks.label(input, "basis " + basis);
  }

  /** Two runs of one setting as one. */
  Counts plus(Counts other) {
    if (!Objects.equals(povm, other.povm)) {
      throw new BadInputException(label() + " has two definitions");
    }
    double[] both = counts.clone();
    for (int outcome = 0; outcome < both.length; outcome++) {
      both[outcome] += other.counts[outcome];
    }
    boolean lossless = !shares && shots == total && other.shots == other.total;
    return new Counts(input, basis, povm, both, lossless ? sum(both) : shots + other.shots, shares);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Counts that
        && input.equals(that.input)
        && basis.equals(that.basis)
        && shares == that.shares
        && Objects.equals(povm, that.povm)
        && Arrays.equals(counts, that.counts)
        && Double.compare(shots, that.shots) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(input, basis, Arrays.hashCode(counts), shots);
  }

  @Override
  public String toString() {
    return label() + ": " + Arrays.toString(counts) + " of " + MeasurementChecks.plain(shots);
  }

  @Internal
  @Override
  public int equations() {
    return counts.length;
  }

  @Internal
  @Override
  public double reading(int outcome) {
    return counts[outcome];
  }

  @Internal
  @Override
  public double value(int outcome) {
    return shots > 0 ? counts[outcome] / shots : 0;
  }

  @Internal
  @Override
  public double precision() {
    return shots;
  }

  /** Fewer trials than counts stand for a setting in which every trial gave an outcome. */
  @Internal
  @Override
  public Counts with(double[] readings, double trials) {
    if (shares) {
      // New readings are probabilities of one run, whatever was added up before.
      return new Counts(input, basis, povm, readings, 1, true);
    }
    return new Counts(input, basis, povm, readings, Math.max(trials, sum(readings)), false);
  }

  @Internal
  @Override
  public double lost() {
    return total < shots * (1 - (shares ? SHARE_ROUNDING : SUM_ROUNDING)) ? shots - total : 0;
  }

  @Internal
  @Override
  public String equationLabel(int outcome) {
    if (povm != null) {
      String value = povm.register().isEmpty() ? "" : povm.valueOf(outcome);
      return label()
          + ", outcome "
          + (basis.isEmpty()
              ? value
              : povm.digits(outcome) + (value.isEmpty() ? "" : ", herald " + value));
    }
    return label() + ", outcome " + Integer.toBinaryString(counts.length + outcome).substring(1);
  }

  @Internal
  @Override
  public int outcomes() {
    return povm == null ? counts.length : povm.outcomes();
  }
}
