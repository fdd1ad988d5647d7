package org.chifit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.chifit.BadInputException;
import org.chifit.estimate.QubitReadings.Cell;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Device} estimated from counts taken with no gate between input and read-out. Immutable.
 *
 * <p>Each qubit's misreading comes from its inputs 0 and 1. Two richer models are taken only where
 * the counts reject the plainer one at the 0.1% level, since each figure adds its noise: a whole
 * assignment matrix, and tilted inputs. The cost is O(settings · n · 2ⁿ).
 *
 * <pre>{@code
 * Dataset corrected = data.withDevice(Calibration.of(counts).device());
 * }</pre>
 */
public final class Calibration {
  private static final double LEVEL = 1e-3;

  /** An interval builds one Φ for each of an assignment matrix's 4ⁿ entries. */
  private static final int MOST_JOINT_QUBITS = 4;

  /** Probabilities in the count column are tested as if they had about three decimals. */
  private static final double TRIALS_OF_PROBABILITIES = 1e6;

  private final List<Counts> settings;
  private final double trialsPerCount;
  private final List<QubitReadings> qubits = new ArrayList<>();
  private final boolean preparationKnown;
  private final Device device;
  private final List<String> warnings;

  private Calibration(Dataset counts, Device known) {
    settings = settings(counts);
    boolean exact = settings.stream().allMatch(setting -> setting.total() < 1.01) && !isWhole();
    trialsPerCount = exact ? TRIALS_OF_PROBABILITIES : 1;
    preparationKnown = known.hasPreparationErrors();
    for (int qubit = 0; qubit < counts.outputQubits(); qubit++) {
      qubits.add(new QubitReadings(qubit, settings, trialsPerCount));
      qubits.get(qubit).requireContrast();
    }
    Device estimate = estimate(known);
    device = exact ? estimate.withVariations(List.of()) : estimate;
    List<String> all = new ArrayList<>(counts.warnings());
    if (rejects(device, settings, 0)) {
      all.add(
          "The calibration counts differ from the device that was fitted to them by more than"
              + " their shot noise. Crosstalk between qubits, or drift, is not corrected.");
    }
    for (QubitReadings qubit : qubits) {
      qubit.warnOfMiscalibratedPulse(device, all);
    }
    warnings = List.copyOf(all);
  }

  /**
   * The calibration of a device whose inputs 0 and 1 are taken as perfect.
   *
   * @throws BadInputException unless the data are counts in which every qubit is prepared in both
   *     eigenstates of some basis, and read in it
   */
  public static Calibration of(Dataset counts) {
    return of(counts, Device.ideal(counts.outputQubits(), counts.outputQubits()));
  }

  /** The same where errors of preparation are known, so that they do not pass for misreading. */
  public static Calibration of(Dataset counts, Device known) {
    if (counts.kind() != DataKind.COUNTS || counts.inputQubits() != counts.outputQubits()) {
      throw new BadInputException(
          "a calibration has the columns input,basis,outcome,count, with an input that says what"
              + " each qubit was prepared in; these data are "
              + counts);
    }
    if (known.hasReadoutErrors()) {
      throw new BadInputException(
          "the device has read-out errors already; give only its preparation errors beside a"
              + " calibration");
    }
    return new Calibration(counts, counts.withDevice(known).device().orElseThrow());
  }

  private static List<Counts> settings(Dataset counts) {
    List<Counts> seen = new ArrayList<>();
    for (Measurement measurement : counts.measurements()) {
      if (measurement instanceof Counts setting && setting.total() > 0) {
        seen.add(setting);
      }
    }
    return seen;
  }

  private boolean isWhole() {
    return settings.stream()
        .flatMapToDouble(setting -> Arrays.stream(setting.counts()))
        .allMatch(count -> count == Math.rint(count));
  }

  private Device estimate(Device known) {
    Device read = withMisread(known, null);
    List<Device> variations = new ArrayList<>();
    List<Counts> computational = computationalStates();
    if (!computational.isEmpty() && !preparationKnown && isCorrelated(known, computational)) {
      read = known.withAssignment(assignment(computational));
      varyAssignment(known, computational, variations);
    } else {
      for (QubitReadings qubit : qubits) {
        variations.add(withMisread(known, qubit.up));
        variations.add(withMisread(known, qubit.down));
      }
    }
    int tests = qubits.stream().mapToInt(qubit -> qubit.size() - 2).sum();
    double threshold =
        NormalDistribution.of(0, 1).inverseSurvivalProbability(LEVEL / 2 / Math.max(1, tests));
    for (QubitReadings qubit : qubits) {
      qubit.findDeviant(read, variations, threshold);
    }
    variations.replaceAll(variation -> withInputs(variation, null));
    for (QubitReadings qubit : qubits) {
      for (Cell cell : qubit.deviant) {
        variations.add(withInputs(read, cell));
      }
    }
    return withInputs(read, null).withVariations(variations);
  }

  private Device withMisread(Device start, @Nullable Cell moved) {
    Device changed = start;
    for (QubitReadings qubit : qubits) {
      changed = qubit.withMisread(changed, moved);
    }
    return changed;
  }

  private Device withInputs(Device start, @Nullable Cell moved) {
    Device changed = start;
    for (QubitReadings qubit : qubits) {
      changed = qubit.withInputs(changed, moved);
    }
    return changed;
  }

  /** The settings that read each computational state in Z, in order; none if one is missing. */
  private List<Counts> computationalStates() {
    int n = qubits.size();
    if (n < 2 || n > MOST_JOINT_QUBITS) {
      return List.of();
    }
    List<Counts> found = new ArrayList<>();
    for (int bits = 0; bits < 1 << n; bits++) {
      String label = Integer.toBinaryString(bits | (1 << n)).substring(1);
      ProductState state = ProductState.parse(label);
      settings.stream()
          .filter(
              setting ->
                  setting.input().equals(state) && setting.pauliBasis().equals("Z".repeat(n)))
          .findFirst()
          .ifPresent(found::add);
    }
    return found.size() == 1 << n ? found : List.of();
  }

  /** Whether these settings reject the independent misreading that fits them best. */
  private boolean isCorrelated(Device known, List<Counts> computational) {
    Device best = known;
    for (int qubit = 0; qubit < qubits.size(); qubit++) {
      best = new QubitReadings(qubit, computational, trialsPerCount).withMisread(best, null);
    }
    return rejects(best, computational, 2 * qubits.size());
  }

  /**
   * Pearson's test. Three imagined counts in each variance keep a rare reading, which many settings
   * are bound to show, from deciding it; they make it reject less often than its level.
   */
  private boolean rejects(Device model, List<Counts> rows, int fitted) {
    double sum = 0;
    for (Counts setting : rows) {
      double[] p = model.readings(setting.input(), setting.pauliBasis());
      for (int outcome = 0; outcome < p.length; outcome++) {
        double mean = trialsPerCount * setting.total() * p[outcome];
        sum += Math.pow(trialsPerCount * setting.count(outcome) - mean, 2) / (mean + 3);
      }
    }
    double freedom = rows.size() * ((1 << qubits.size()) - 1.0) - fitted;
    return ChiSquaredDistribution.of(freedom).survivalProbability(sum) < LEVEL;
  }

  private static double[][] assignment(List<Counts> computational) {
    return computational.stream()
        .map(row -> Arrays.stream(row.counts()).map(count -> count / row.total()).toArray())
        .toArray(double[][]::new);
  }

  /** A row's covariance is Σₖ pₖ(eₖ − p)(eₖ − p)ᵀ/N, so each reading k is a source of noise. */
  private void varyAssignment(Device known, List<Counts> computational, List<Device> variations) {
    for (int t = 0; t < computational.size(); t++) {
      double trials = trialsPerCount * computational.get(t).total();
      for (int k = 0; k < computational.size(); k++) {
        double[][] matrix = assignment(computational);
        double[] p = matrix[t];
        double step = Math.min(0.25, Math.sqrt((p[k] + 1 / trials / p.length) / trials));
        Arrays.setAll(p, reading -> (1 - step) * p[reading]);
        p[k] = Math.min(1, p[k] + step);
        variations.add(known.withAssignment(matrix));
      }
    }
  }

  /** The estimate. It carries its own shot noise, which a fidelity interval then allows for. */
  public Device device() {
    return device;
  }

  /** The errors that these counts cannot tell apart or cannot see, each as a sentence. */
  public List<String> ambiguities() {
    List<String> all = new ArrayList<>();
    all.add(
        "The calibration cannot tell a wrongly prepared 0 or 1 from a misread one. "
            + (preparationKnown
                ? "What the given preparation errors do not explain counts as misreading."
                : "Both count as misreading, which overcorrects if the preparation was at fault."));
    List<String> unread = new ArrayList<>();
    for (int axis = 1; axis < 4; axis++) {
      int basis = axis;
      if (!qubits.stream().allMatch(qubit -> qubit.isReadIn(basis))) {
        unread.add("IXYZ".substring(axis, axis + 1));
      }
    }
    if (!unread.isEmpty()) {
      all.add(
          "It lacks read-outs in "
              + String.join(" and ", unread)
              + ", so it sees no error in the rotations before those, and no input's components"
              + " there. Such errors stay in the estimate.");
    }
    if (qubits.stream().anyMatch(qubit -> qubit.size() > 2)) {
      all.add(
          "It cannot tell a tilted input from a tilted read-out; a clear tilt counts as the input's.");
    }
    if (qubits.size() > 1 && (preparationKnown || computationalStates().isEmpty())) {
      all.add("Qubits are taken to be misread independently.");
    }
    return List.copyOf(all);
  }

  /** What is wrong with the counts, or is left unexplained in them. */
  public List<String> warnings() {
    return warnings;
  }
}
