package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of the Kwiat group's matrix {@code tomo_input}. A row has the time, each detector's
 * singles, the coincidences, and two amplitudes per qubit. A qubit's second detector sees the
 * orthogonal state, and the coincidences are in binary order with qubit 1 as the high bit.
 */
final class KwiatMatrix {
  /** Crosstalk that is this close to independent between the qubits gets no warning. */
  private static final double INDEPENDENT = 1e-3;

  private record Layout(int qubits, int detectors) {
    int firstCoincidence() {
      return 1 + qubits * detectors;
    }

    int coincidences() {
      return detectors == 1 ? 1 : 1 << qubits;
    }

    /**
     * The column of a qubit's singles in coincidence k. With two detectors, Quantum-Tomography has
     * the last two qubits' first detectors, their second ones, and then a pair for each qubit
     * before them, from right to left.
     */
    int single(int qubit, int k) {
      int fromRight = qubits - 1 - qubit;
      int second = (k >> fromRight) & 1;
      return 1
          + (detectors == 1
              ? qubit
              : fromRight < 2 ? 1 - fromRight + 2 * second : 2 * fromRight + second);
    }

    int firstAmplitude() {
      return firstCoincidence() + coincidences();
    }

    /** No two layouts within the limit on qubits have the same width. */
    static @Nullable Layout of(int width) {
      for (int qubits = 1; qubits <= Dataset.MAX_QUBITS; qubits++) {
        for (Layout layout : List.of(new Layout(qubits, 1), new Layout(qubits, 2))) {
          if (layout.firstAmplitude() + 2 * qubits == width) {
            return layout;
          }
        }
      }
      return null;
    }
  }

  private final List<ConfigNode> rows;
  private final Map<String, ConfigNode> conf;
  private final Remarks remarks;
  private final Layout layout;

  KwiatMatrix(ConfigNode matrix, Map<String, ConfigNode> conf, Remarks remarks) {
    this.rows = matrix.list();
    this.conf = conf;
    this.remarks = remarks;
    int width = rows.isEmpty() ? 0 : rows.get(0).list().size();
    Layout found = Layout.of(width);
    if (found == null) {
      throw matrix.refusal(
          "a row of tomo_input has "
              + width
              + " entries; n qubits need 3n + 2, or 2ⁿ + 4n + 1 with two detectors each");
    }
    layout = found;
    requireAgreement("nqubits", layout.qubits);
    requireAgreement("ndetectors", layout.detectors);
  }

  /** Whether these cells have the width of a row, and end with kets of norm 1. */
  static boolean isRow(List<String> cells) {
    Layout layout = Layout.of(cells.size());
    if (layout == null) {
      return false;
    }
    try {
      for (int at = layout.firstAmplitude(); at < cells.size(); at += 2) {
        double[] a = Numbers.complex(cells.get(at).strip());
        double[] b = Numbers.complex(cells.get(at + 1).strip());
        if (Math.abs(Math.hypot(Math.hypot(a[0], a[1]), Math.hypot(b[0], b[1])) - 1) > 0.01) {
          return false;
        }
      }
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  private void requireAgreement(String key, int found) {
    ConfigNode stated = conf.get(key);
    if (stated != null && stated.integer() != found) {
      throw stated.refusal(
          key + " is " + stated.integer() + ", but the width of tomo_input means " + found);
    }
  }

  Dataset dataset() {
    remarks.note(
        "read as the Kwiat group's tomo_input: the time, singles, coincidences and kets of "
            + (layout.qubits == 1 ? "one qubit," : layout.qubits + " qubits, each")
            + (layout.detectors == 1 ? " with one detector" : " with two detectors")
            + ". H is |0⟩, and the first ket is qubit 1's.");
    double[] intensity = factors("intensity", rows.size());
    // As in the Kwiat group's code, efficiencies matter only with two detectors per qubit.
    double[] efficiency =
        layout.detectors == 1 ? new double[] {1} : factors("efficiency", layout.coincidences());
    double[][] contrasts = contrasts();
    double[] windows = windows();
    List<ProjectorCount> all = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      List<ConfigNode> cells = rows.get(i).list();
      try {
        if (cells.size() != rows.get(0).list().size()) {
          throw new BadInputException("it has not as many entries as the first; correct it");
        }
        if (windows.length == 0) {
          warnOfAccidentals(reals(cells.subList(1, layout.firstCoincidence())));
        }
        double time = real(cells.get(0)) * intensity[i];
        for (int k = 0; k < efficiency.length; k++) {
          double count = real(cells.get(layout.firstCoincidence() + k));
          double background = windows.length == 0 ? 0 : accidentals(cells, k, count, windows[k]);
          all.add(
              new ProjectorCount(
                  ProductState.NONE,
                  projector(cells, contrasts[k]),
                  count,
                  time * efficiency[k],
                  background));
        }
      } catch (BadInputException e) {
        throw e.at(rows.get(i).place() + ", row " + (i + 1) + " of tomo_input");
      }
    }
    if (all.stream().anyMatch(count -> count.time() != all.get(0).time())) {
      remarks.note("the expected counts are scaled by time × intensity × efficiency.");
    }
    return remarks.on(all);
  }

  /** Each coincidence's window; none if the conf has none or turns the correction off. */
  private double[] windows() {
    ConfigNode asked = conf.get("doaccidentalcorrection");
    ConfigNode window = conf.get("window");
    if (layout.qubits == 1
        || window == null
        || (asked != null && !asked.text().matches("(?i)['\"]?(1|yes|true)['\"]?"))) {
      return new double[0];
    }
    double[] given = window.check(() -> reals(window.isList() ? window.list() : List.of(window)));
    // Quantum-Tomography's exports drop the switch, and have the window [1] if nobody set one.
    if (asked == null
        && (given.length != layout.coincidences() || Arrays.equals(given, new double[] {1}))) {
      return new double[0];
    }
    if (given.length != 1 && given.length != layout.coincidences()) {
      throw window.refusal(
          "window has "
              + given.length
              + " numbers; give one for all coincidences, or one for each of a row's "
              + layout.coincidences());
    }
    double[] windows = new double[layout.coincidences()];
    Arrays.setAll(windows, k -> given[k % given.length]);
    return windows;
  }

  private double accidentals(List<ConfigNode> cells, int k, double count, double window) {
    double[] singles = new double[layout.qubits];
    Arrays.setAll(singles, qubit -> real(cells.get(layout.single(qubit, k))));
    // Files without singles have zeros in their place.
    if (Arrays.stream(singles).allMatch(single -> single == 0)) {
      return 0;
    }
    return KwiatAccidentals.expected(singles, count, window, real(cells.get(0)), remarks);
  }

  private void warnOfAccidentals(double[] singles) {
    ConfigNode window = conf.get("window");
    if (layout.qubits > 1
        && Arrays.stream(singles).anyMatch(count -> count > 0)
        && (window == null || !KwiatFormat.isZero(window))) {
      remarks.warn(
          "the singles were not used, so accidental coincidences stay in the data. To allow for them, set conf['DoAccidentalCorrection'] = 1 and conf['Window'] in ns.");
    }
  }

  private ProductState projector(List<ConfigNode> cells, double[] contrasts) {
    List<Bloch> factors = new ArrayList<>();
    for (int qubit = 0; qubit < layout.qubits; qubit++) {
      int at = layout.firstAmplitude() + 2 * qubit;
      Bloch ket = KwiatFormat.bloch(complex(cells.get(at)), complex(cells.get(at + 1)));
      double contrast = contrasts[qubit];
      factors.add(new Bloch(contrast * ket.x(), contrast * ket.y(), contrast * ket.z()));
    }
    return ProductState.of(factors);
  }

  /**
   * For each coincidence and qubit, the factor on the ket's Bloch vector: 1 for the first detector
   * and −1 for the second, or less in size with crosstalk.
   */
  private double[][] contrasts() {
    int size = 1 << layout.qubits;
    List<double[]> crosstalk = crosstalk(size);
    double[][] contrasts = new double[layout.coincidences()][layout.qubits];
    for (int k = 0; k < contrasts.length; k++) {
      double[] weights = new double[size];
      weights[k] = 1;
      weights = crosstalk.isEmpty() ? weights : crosstalk.get(k);
      double sum = Arrays.stream(weights).sum();
      for (int l = 0; l < size; l++) {
        for (int qubit = 0; qubit < layout.qubits; qubit++) {
          contrasts[k][qubit] += sign(l, qubit) * weights[l] / sum;
        }
      }
      for (int l = 0; l < size; l++) {
        double independent = 1;
        for (int qubit = 0; qubit < layout.qubits; qubit++) {
          independent *= (1 + sign(l, qubit) * contrasts[k][qubit]) / 2;
        }
        if (Math.abs(independent - weights[l] / sum) > INDEPENDENT) {
          remarks.warn(
              "the crosstalk is correlated between qubits, and only each qubit's average was applied.");
        }
      }
    }
    return contrasts;
  }

  private int sign(int outcome, int qubit) {
    return 1 - 2 * ((outcome >> (layout.qubits - 1 - qubit)) & 1);
  }

  /** Row k has the weights of the ideal outcomes in coincidence k. None for a unit matrix. */
  private List<double[]> crosstalk(int size) {
    ConfigNode matrix = conf.get("crosstalk");
    if (matrix == null || isUnset(matrix) || (matrix.isList() && KwiatFormat.isIdentity(matrix))) {
      return List.of();
    }
    List<double[]> weights = new ArrayList<>();
    for (ConfigNode row : matrix.list()) {
      double[] entries = row.check(() -> reals(row.list()));
      if (matrix.list().size() != size
          || entries.length != size
          || Arrays.stream(entries).anyMatch(entry -> entry < 0)
          || Arrays.stream(entries).sum() == 0) {
        throw row.refusal(
            "crosstalk needs " + size + " rows of " + size + " weights, none negative, not all 0");
      }
      weights.add(entries);
    }
    remarks.note(
        "the crosstalk was applied to the projectors, with each row scaled to a sum of 1.");
    return weights;
  }

  private double[] factors(String key, int length) {
    ConfigNode list = conf.get(key);
    if (list == null || isUnset(list)) {
      double[] ones = new double[length];
      Arrays.fill(ones, 1);
      return ones;
    }
    double[] factors = list.check(() -> reals(list.list()));
    if (factors.length != length || Arrays.stream(factors).anyMatch(factor -> factor <= 0)) {
      throw list.refusal(key + " needs " + length + " numbers above 0");
    }
    return factors;
  }

  /** The Kwiat group's code takes a whole number, such as −1, for the default. */
  private static boolean isUnset(ConfigNode value) {
    return !value.isList() && value.text().matches("-?\\d|None");
  }

  private static double[] reals(List<ConfigNode> cells) {
    return cells.stream().mapToDouble(KwiatMatrix::real).toArray();
  }

  private static double real(ConfigNode cell) {
    double[] number = complex(cell);
    if (number[1] != 0) {
      throw new BadInputException(Messages.quote(cell.text()) + " must be real; correct it");
    }
    return number[0];
  }

  /** The files of the Kwiat group's web page have i0.707 for 0.707i. */
  private static double[] complex(ConfigNode cell) {
    return Numbers.complex(cell.text().replaceFirst("i([\\d.]++(?:e-?\\d++)?)$", "$1i"));
  }
}
