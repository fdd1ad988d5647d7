package org.chifit.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Which measurements can stand in one {@link Dataset}, and how repeated ones add up. */
@Internal
public final class Measurements {
  private static final int NAMED_SETTINGS = 8;

  private Measurements() {}

  /** Refuses a measurement that cannot be in one data set with {@code first}. */
  public static void requireAlike(Measurement first, Measurement other) {
    if (first.getClass() != other.getClass()) {
      throw new BadInputException(
          DataKind.of(other).label()
              + " cannot be mixed with "
              + DataKind.of(first).label()
              + "; fit each kind alone");
    }
    if (first instanceof Counts one && one.isCounted() != ((Counts) other).isCounted()) {
      throw new BadInputException(
          "probabilities without shots cannot be mixed with counts; give their shots");
    }
    requireWidth("input", first.input().qubits(), other.input().qubits());
    if (!heraldsOf(first).equals(heraldsOf(other))) {
      throw new BadInputException(
          "the heralds are "
              + heraldsOf(other)
              + ", but earlier rows have "
              + heraldsOf(first)
              + "; list the same in every file");
    }
    // A herald adds to this width, so it is compared first.
    requireWidth("read-out", first.outputQubits(), other.outputQubits());
    // Such counts may be a calibration, which is as wide as the state that it serves.
    if (!(other instanceof Counts && other.input().qubits() == other.outputQubits())) {
      requireFittable(other);
    }
    if (carriesSigma(first) != carriesSigma(other)) {
      throw new BadInputException(
          (carriesSigma(first)
                  ? "no sigma, but earlier rows have one"
                  : "a sigma, but earlier rows have none")
              + "; give it on every row or on none");
    }
  }

  /** Refuses a measurement of more than {@link Dataset#MAX_QUBITS}. */
  public static void requireFittable(Measurement row) {
    MeasurementChecks.width("input plus read-out", row.input().qubits() + row.outputQubits());
  }

  private static void requireWidth(String part, int earlier, int qubits) {
    if (qubits != earlier) {
      throw new BadInputException(
          "the "
              + part
              + " has "
              + qubits
              + (qubits == 1 ? " qubit" : " qubits")
              + ", but earlier rows have "
              + earlier
              + "; all rows must have one width");
    }
  }

  static boolean carriesSigma(Measurement measurement) {
    return !DataKind.of(measurement).isCounted() && !Double.isNaN(measurement.precision());
  }

  /** The same of one row. */
  public static @Nullable Povm registerOf(Measurement row) {
    Povm povm = row instanceof Counts counts ? counts.povm() : null;
    return povm == null || povm.register().isEmpty() ? null : povm;
  }

  static List<String> heraldsOf(Measurement row) {
    Povm register = registerOf(row);
    return register == null ? List.of() : register.register();
  }

  private record Setting(ProductState input, String basis) {
    // Written out: the generated pair costs tens of milliseconds at start-up.
    @Override
    public boolean equals(Object other) {
      return other instanceof Setting that && basis.equals(that.basis) && input.equals(that.input);
    }

    @Override
    public int hashCode() {
      return input.hashCode() * 0x9E3779B1 + basis.hashCode();
    }
  }

  static List<Measurement> addRepeats(
      List<? extends Measurement> measurements, List<String> warnings) {
    int slots = 0;
    for (Measurement measurement : measurements) {
      slots = Math.max(slots, measurement.equations());
    }
    Map<Setting, Counts> settings = new LinkedHashMap<>();
    for (Measurement measurement : measurements) {
      Counts counts = ((Counts) measurement).padded(slots);
      settings.merge(new Setting(counts.input(), counts.basis()), counts, Counts::plus);
    }
    List<Measurement> kept = new ArrayList<>();
    List<Measurement> empty = new ArrayList<>();
    for (Counts counts : settings.values()) {
      (counts.shots() > 0 ? kept : empty).add(counts);
    }
    if (kept.isEmpty()) {
      throw new BadInputException("every count is 0, so there is nothing to fit");
    }
    if (!empty.isEmpty()) {
      int more = empty.size() - NAMED_SETTINGS;
      warnings.add(
          "Left out for having no counts: "
              + empty.stream()
                  .limit(NAMED_SETTINGS)
                  .map(Measurement::label)
                  .collect(Collectors.joining("; "))
              + (more > 0 ? "; and " + more + " more." : "."));
    }
    return kept;
  }

  static boolean usesMinusWithoutY(List<Measurement> measurements) {
    boolean minus = false;
    for (Measurement measurement : measurements) {
      ProductState input = measurement.input();
      if (input.isNamed()) {
        return false;
      }
      for (int qubit = 0; qubit < input.qubits(); qubit++) {
        if (input.factor(qubit).y() != 0) {
          return false;
        }
        minus |= input.factor(qubit).x() == -1;
      }
    }
    return minus;
  }

  /** Refuses a run that cannot be one of this many passes. */
  static void requireRepeatable(Dataset run, int passes) {
    if (passes < 0 || run.hasPasses()) {
      throw new BadInputException(
          passes < 0
              ? "passes must not be negative, but one is " + passes
              : "a run has passes of its own");
    }
    if (run.inputQubits() != run.outputQubits()) {
      throw new BadInputException(
          "passes are for a gate with as many input as output qubits, but these are data of "
              + Channel.describe(run.inputQubits(), run.outputQubits()));
    }
  }
}
