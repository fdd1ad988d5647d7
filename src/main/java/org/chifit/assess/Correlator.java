package org.chifit.assess;

import java.util.List;
import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.operator.Paulis;

/**
 * Tr(Pρ) straight from a state's basis counts, with no fit: the mean parity of the outcomes on the
 * qubits where P is not I, over every setting that measures P's letters there.
 *
 * @param value NaN if no setting does
 * @param standardError √((1 − v²)/N), with one imagined trial of each parity so that it is never 0
 * @param shots N, the trials of those settings; one that gave no outcome counts as 0
 */
public record Correlator(String pauli, double value, double standardError, double shots) {
  /**
   * The correlator of a Pauli string such as {@code XIZ}. O(settings · 2ⁿ).
   *
   * @throws BadInputException if the data are not a state's counts of that width
   */
  public static Correlator of(Dataset data, String pauli) {
    requireStateCounts(data);
    String letters = pauli.strip().toUpperCase(Locale.ROOT);
    if (letters.length() != data.outputQubits()) {
      throw new BadInputException(
          "\"" + pauli + "\" needs one of I, X, Y or Z for each qubit: " + data.outputQubits());
    }
    return pooled(data.measurements(), Paulis.label(Paulis.index(letters), letters.length()));
  }

  /** The correlator of all qubits in each setting, in the data's order. */
  public static List<Correlator> ofSettings(Dataset data) {
    requireStateCounts(data);
    return data.measurements().stream()
        .map(setting -> pooled(List.of(setting), ((Counts) setting).pauliBasis()))
        .toList();
  }

  private static void requireStateCounts(Dataset data) {
    if (data.kind() != DataKind.COUNTS || data.inputQubits() > 0) {
      throw new BadInputException(
          "correlators come from a state's basis counts, but these data are " + data);
    }
    if (!data.isCounted()) {
      throw new BadInputException("the errors of correlators need counts; give a shots column");
    }
  }

  private static Correlator pooled(List<Measurement> settings, String pauli) {
    int mask = Integer.parseInt(pauli.replaceAll("[XYZ]", "1").replace('I', '0'), 2);
    double sum = 0;
    double seen = 0;
    double shots = 0;
    for (Measurement measurement : settings) {
      Counts counts = (Counts) measurement;
      if (shows(counts.pauliBasis(), pauli)) {
        for (int outcome = 0; outcome < 1 << pauli.length(); outcome++) {
          sum += (1 - 2 * (Integer.bitCount(outcome & mask) & 1)) * counts.count(outcome);
        }
        seen += counts.total();
        shots += counts.shots();
      }
    }
    if (shots == 0) {
      return new Correlator(pauli, Double.NaN, Double.NaN, 0);
    }
    double hedged = sum / (shots + 2);
    double variance = (seen + 2) / (shots + 2) - hedged * hedged;
    return new Correlator(pauli, sum / shots, Math.sqrt(variance / shots), shots);
  }

  private static boolean shows(String basis, String pauli) {
    for (int q = 0; q < pauli.length(); q++) {
      if (pauli.charAt(q) != 'I' && pauli.charAt(q) != basis.charAt(q)) {
        return false;
      }
    }
    return true;
  }
}
