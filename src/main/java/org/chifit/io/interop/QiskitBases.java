package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Povm;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.data.Remarks;
import org.chifit.operator.ProductState;

/**
 * What one experiment's {@code p_idx} and {@code m_idx} count: the labels' one-qubit states and
 * read-outs if there are any, and else Qiskit's own.
 */
final class QiskitBases {
  private static final String FOUR = "p_idx 0 to 3 are the inputs 0 1 + r";
  private static final String SIX = "p_idx 0 to 5 are the inputs 0 1 + - r l";
  private static final List<String> PAULIS = List.of("Z", "X", "Y");

  private final Labels labels;
  private final int statedInputs;
  private final List<String> states;
  private final List<String> readouts;
  private boolean aboveThree;

  private QiskitBases(Labels labels, int statedInputs) {
    this.labels = labels;
    this.statedInputs = statedInputs;
    states =
        labels.stateNames().stream()
            .filter(name -> statedInputs == 0 && labels.state(name).qubits() == 1)
            .toList();
    readouts =
        labels.readoutNames().stream().filter(name -> labels.readout(name).qubits() == 1).toList();
  }

  /** Calibration circuits prepare 0 and 1 and read Z, whatever the tomography does. */
  static QiskitBases of(ReadOptions options, boolean calibration) {
    return new QiskitBases(calibration ? Labels.NONE : options.labels(), options.qiskitInputs());
  }

  /** A checked {@code p_idx}, whose meaning is known only once all have been read. */
  List<Integer> inputIndices(ConfigNode list) {
    List<Integer> indices = indices(list, "p_idx", "states", states, statedInputs == 4 ? 4 : 6);
    aboveThree |= indices.stream().anyMatch(index -> index > 3);
    return indices;
  }

  /** A checked {@code m_idx}. */
  List<Integer> readoutIndices(ConfigNode list) {
    List<Integer> indices = indices(list, "m_idx", "read-outs", readouts, PAULIS.size());
    for (int index : readouts.isEmpty() ? List.<Integer>of() : indices) {
      String name = readouts.get(index);
      if (labels.readout(name).outcomes() != 2) {
        throw list.refusal(
            "m_idx "
                + index
                + " is the read-out "
                + name
                + ", which needs two outcomes, one for each value of Qiskit's bit");
      }
    }
    return indices;
  }

  private static List<Integer> indices(
      ConfigNode list, String key, String what, List<String> names, int builtIn) {
    int size = names.isEmpty() ? builtIn : names.size();
    List<Integer> indices = new ArrayList<>();
    for (ConfigNode item : list.list()) {
      int index = item.integer();
      if (index < 0 || index >= size) {
        throw item.refusal(
            key
                + " "
                + index
                + " is not from 0 to "
                + (size - 1)
                + (names.isEmpty()
                    ? "; define the " + what + " of a custom basis with --labels"
                    : "; the labels' one-qubit " + what + " are only " + String.join(", ", names)));
      }
      indices.add(index);
    }
    return indices;
  }

  ProductState input(List<Integer> indices) {
    if (indices.isEmpty()) {
      return ProductState.NONE;
    }
    return states.isEmpty()
        ? ProductState.parse(cell(indices, List.of((isSix() ? "01+-rl" : "01+r").split("")), ""))
        : labels.state(cell(indices, states, " "));
  }

  Povm readout(List<Integer> indices) {
    return readouts.isEmpty()
        ? Povm.pauli(cell(indices, PAULIS, ""))
        : labels.readout(cell(indices, readouts, " "));
  }

  private static String cell(List<Integer> indices, List<String> names, String between) {
    return indices.stream().map(names::get).collect(Collectors.joining(between));
  }

  private boolean isSix() {
    return statedInputs == 6 || aboveThree;
  }

  /** Notes what the indices were taken to mean. */
  void explain(Remarks remarks, boolean process) {
    remarks.note(
        "read as Qiskit Experiments records. Qiskit's qubit 0 is qubit 1 here, the leftmost, so"
            + " bit strings were reversed, and a target matrix from Qiskit needs reverse_qargs(). "
            + (readouts.isEmpty()
                ? "m_idx 0 1 2 are Z X Y."
                : counted("m_idx", "read-outs", readouts)));
    if (process && !states.isEmpty()) {
      remarks.note(counted("p_idx", "states", states));
    } else if (process) {
      remarks.note(
          isSix()
              ? SIX + "."
              : FOUR + (statedInputs == 4 ? "." : "; for six states give --qiskit-inputs 6."));
    }
  }

  private static String counted(String key, String what, List<String> names) {
    return key
        + " counts the labels' one-qubit "
        + what
        + " from 0, in the order of their definitions: "
        + String.join(", ", names)
        + ".";
  }

  static void requireOneInputSet(Dataset merged) {
    List<String> notes = merged.notes();
    if (notes.stream().anyMatch(note -> note.contains(FOUR))
        && notes.stream().anyMatch(note -> note.contains(SIX))) {
      throw new BadInputException(
          "some Qiskit files have a p_idx above 3 and others have none; give --qiskit-inputs 6 if"
              + " all use six states, and otherwise convert each file on its own");
    }
  }

  /** Which of the labels' numbers were normalised, if any label is in use. */
  List<String> labelNotes() {
    return states.isEmpty() && readouts.isEmpty() ? List.of() : labels.notes();
  }
}
