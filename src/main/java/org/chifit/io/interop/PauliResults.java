package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/**
 * Expectations whose settings are in forest's notation. They are held by qubit number, since the
 * qubits' places are known only at the end of the file.
 */
final class PauliResults {
  /** The value and error are those of the bare Pauli; an unknown error or number of shots is 0. */
  private record Result(
      Map<Integer, Bloch> input,
      Map<Integer, String> paulis,
      double value,
      double error,
      double shots) {}

  /** The arrow, also as a legacy code page leaves it. */
  private static final Pattern ARROW = Pattern.compile("[^\\p{ASCII}]++|->|\\?");

  private static final Pattern STATE = Pattern.compile("(?:([XYZ])([-+01])|SIC([0-3]))_(\\d{1,9})");
  private static final Pattern PAULI = Pattern.compile("\\G\\*?([IXYZ])(\\d{1,9}+)");
  private static final Bloch ZERO = new Bloch(0, 0, 1);

  /** Errors up to this are rounding, and stand for 0. */
  private static final double NO_ERROR = 1e-12;

  private final Remarks remarks;
  private final Map<String, Map<Integer, Bloch>> inputs = new HashMap<>();
  private final Map<String, Map<Integer, String>> observables = new HashMap<>();
  private final SortedSet<Integer> qubits = new TreeSet<>();
  private final List<Result> results = new ArrayList<>();

  PauliResults(Remarks remarks) {
    this.remarks = remarks;
  }

  void add(String setting, double expectation, double standardError, double shots) {
    String[] sides = ARROW.split(setting.replace(" ", ""), -1);
    if (sides.length != 2) {
      throw new BadInputException(
          "setting " + Messages.quote(setting) + " is not like X+_0 * Z-_1→(1+0j)*X0Z1");
    }
    boolean bare = sides[1].isEmpty() || Character.isLetter(sides[1].charAt(0));
    int star = bare ? -1 : sides[1].indexOf('*');
    double[] factor = star < 0 ? new double[] {1, 0} : Numbers.complex(sides[1].substring(0, star));
    double value = expectation / factor[0];
    double error = standardError / Math.abs(factor[0]);
    if (factor[1] != 0 || !Double.isFinite(value + error)) {
      throw new BadInputException(
          "setting " + Messages.quote(setting) + ": the coefficient must be real and not 0");
    }
    Map<Integer, Bloch> input = inputs.computeIfAbsent(sides[0], this::input);
    Map<Integer, String> paulis =
        observables.computeIfAbsent(sides[1].substring(star + 1), this::paulis);
    if (paulis.isEmpty()) {
      remarks.note("results of the identity were left out, since it is not measured.");
    } else {
      results.add(new Result(input, paulis, value, error, shots));
    }
    Limits.requireMemory(
        128L * results.size() + 150L * (qubits.size() + 2) * (inputs.size() + observables.size()));
  }

  static double optional(ConfigNode record, String key) {
    double value = record.find(key).map(ConfigNode::number).orElse(0.0);
    if (value < 0) {
      throw new BadInputException(key + " is negative; correct it, or delete the record");
    }
    return value;
  }

  private Map<Integer, Bloch> input(String text) {
    Map<Integer, Bloch> factors = new LinkedHashMap<>();
    int previous = -1;
    for (String word : text.isEmpty() ? new String[0] : text.split("\\*", -1)) {
      Matcher state = STATE.matcher(word);
      if (!state.matches()) {
        throw new BadInputException(
            "input " + Messages.quote(word) + " is not like X+_0, Z-_1 or SIC2_0");
      }
      int qubit = put(factors, state.group(4), bloch(state));
      if (qubit < previous) {
        remarks.warn(
            "the inputs list their qubits out of order. They were sorted by number, and a target"
                + " must follow that order.");
      }
      previous = qubit;
    }
    return factors;
  }

  /** SIC 1 to 3 are (|0⟩ + √2·w|1⟩)/√3 with w = 1, exp(−2πi/3) and exp(2πi/3). */
  private static Bloch bloch(Matcher state) {
    if (state.group(3) == null) {
      String sign = "+0".contains(state.group(2)) ? "+" : "-";
      return ProductState.parse(state.group(1) + sign).factor(0);
    }
    double x = Math.sqrt(2) / 3;
    double y = Math.sqrt(2.0 / 3);
    return switch (state.group(3)) {
      case "0" -> ZERO;
      case "1" -> new Bloch(2 * x, 0, -1.0 / 3);
      case "2" -> new Bloch(-x, -y, -1.0 / 3);
      default -> new Bloch(-x, y, -1.0 / 3);
    };
  }

  private Map<Integer, String> paulis(String text) {
    Map<Integer, String> factors = new HashMap<>();
    int end = text.equals("I") ? 1 : 0;
    for (Matcher pauli = PAULI.matcher(text); pauli.find(); end = pauli.end()) {
      put(factors, pauli.group(2), pauli.group(1));
    }
    if (end < text.length()) {
      throw new BadInputException("observable " + Messages.quote(text) + " is not like X0Z1");
    }
    factors.values().removeIf("I"::equals);
    return factors;
  }

  private <T> int put(Map<Integer, T> factors, String number, T factor) {
    int qubit = Integer.parseInt(number);
    qubits.add(qubit);
    if (qubits.size() > Dataset.MAX_QUBITS) {
      throw new BadInputException("more qubits than the limit of " + Dataset.MAX_QUBITS);
    }
    if (factors.put(qubit, factor) != null) {
      throw new BadInputException("the setting names qubit " + qubit + " twice; keep one");
    }
    return qubit;
  }

  SortedSet<Integer> qubits() {
    return qubits;
  }

  Dataset finish() {
    boolean state =
        inputs.values().stream().allMatch(each -> each.values().stream().allMatch(ZERO::equals));
    if (state) {
      remarks.note("every input is |0⟩, so these are data of the state that the program makes.");
    }
    double least =
        results.stream()
            .mapToDouble(Result::error)
            .filter(e -> e > NO_ERROR)
            .min()
            .orElse(Double.NaN);
    IdentityHashMap<Map<Integer, Bloch>, ProductState> states = new IdentityHashMap<>();
    List<Expectation> all = new ArrayList<>();
    for (Result result : results) {
      StringBuilder observable = new StringBuilder();
      qubits.forEach(qubit -> observable.append(result.paulis.getOrDefault(qubit, "I")));
      ProductState input =
          state ? ProductState.NONE : states.computeIfAbsent(result.input, this::product);
      all.add(new Expectation(input, observable.toString(), result.value, sigma(result, least)));
    }
    return remarks.on(all);
  }

  private ProductState product(Map<Integer, Bloch> factors) {
    return ProductState.of(qubits.stream().map(q -> factors.getOrDefault(q, ZERO)).toList());
  }

  /** When all N shots agree the error is 0; one shot against the rest would give 2/N. */
  private double sigma(Result result, double least) {
    if (result.error > NO_ERROR) {
      return result.error;
    }
    if (Double.isNaN(least)) {
      return least;
    }
    remarks.note(
        "a std_err of 0 became the shot noise, at least 2/total_counts, or without total_counts"
            + " the file's least std_err.");
    double variance = Math.max(0, 1 - result.value * result.value);
    return result.shots < 1
        ? least
        : Math.max(2 / result.shots, Math.sqrt(variance / result.shots));
  }
}
