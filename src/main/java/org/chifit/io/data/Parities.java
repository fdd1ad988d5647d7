package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Expectation;
import org.chifit.io.file.Limits;
import org.chifit.linalg.Dense;

/**
 * Turns settings in which some qubits were not read into Pauli expectation values.
 *
 * <p>Parities from the same shots are correlated, while the interval takes values as independent.
 * So a setting gives the parity of all its read qubits, and a shorter one only if no setting
 * measures that by itself.
 */
final class Parities {
  private Parities() {}

  /** The bases are those of the settings, with I where these have a stand-in. */
  static List<Expectation> of(List<Counts> settings, List<String> bases, Remarks remarks) {
    remarks.note(
        "some qubits were not read, so each setting was taken as the expectation value of its basis.");
    Set<List<Object>> measured = new HashSet<>();
    for (int k = 0; k < bases.size(); k++) {
      if (settings.get(k).shots() > 0) {
        measured.add(List.of(settings.get(k).input(), bases.get(k)));
      }
    }
    List<Expectation> rows = new ArrayList<>();
    for (int k = 0; k < bases.size(); k++) {
      Counts setting = settings.get(k);
      String basis = bases.get(k);
      double[] sums = setting.counts();
      Dense.walsh(sums, 0, sums.length);
      for (int mask = 1; mask < sums.length && setting.shots() > 0; mask++) {
        String pauli = part(basis, mask);
        boolean own = pauli.equals(basis);
        if (pauli.isEmpty() || (!own && measured.contains(List.of(setting.input(), pauli)))) {
          continue;
        }
        if (!own) {
          remarks.warn(
              "some expectation values come from the same shots, but are taken as independent. An interval may be too narrow.");
        }
        // Two imagined trials: 100 equal parities do not prove that the value is 1.
        double hedged = sums[mask] / (setting.shots() + 2);
        double sigma = Math.sqrt((1 - hedged * hedged) / setting.shots());
        rows.add(
            new Expectation(
                setting.input(),
                pauli,
                sums[mask] / setting.shots(),
                setting.isCounted() ? sigma : Double.NaN));
      }
      Limits.requireMemory(150L * rows.size());
    }
    return rows;
  }

  /** The basis on the qubits of the mask; empty if one of those was not read. */
  private static String part(String basis, int mask) {
    char[] letters = basis.toCharArray();
    for (int q = 0; q < letters.length; q++) {
      if (((mask >> (letters.length - 1 - q)) & 1) == 0) {
        letters[q] = 'I';
      } else if (letters[q] == 'I') {
        return "";
      }
    }
    return new String(letters);
  }
}
