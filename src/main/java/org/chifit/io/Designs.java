package org.chifit.io;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Labels;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.jspecify.annotations.Nullable;

/** Reads the design that {@code --inputs}, {@code --readout} and {@code --gate-on} describe. */
@Internal
public final class Designs {
  private Designs() {}

  /**
   * Each input with each read-out. With bystanders, the register is as wide as the widest label, or
   * reaches to the gate's last qubit if that is further.
   *
   * @param inputs one-qubit states as in {@code 01+r}, or any labels with commas between them
   * @param readout a set by name or file, or labels with commas between them
   */
  public static Design standard(
      Target ideal,
      Labels names,
      @Nullable String inputs,
      String readout,
      @Nullable String gateOn) {
    if (inputs != null && ideal.inputQubits() == 0) {
      throw new BadInputException("a state has no inputs; leave --inputs out");
    }
    List<ProductState> states =
        inputs == null
            ? List.of()
            : BadInputException.within("--inputs", () -> inputs(names, inputs));
    boolean named =
        Stream.of(readout.split("[, ]", -1)).anyMatch(word -> names.readoutNames().contains(word))
            || (readout.contains(",") && !InputFile.exists(readout));
    int wide = 0;
    if (gateOn != null) {
      int[] qubits = BadInputException.within("--gate-on " + gateOn, () -> qubits(gateOn));
      if (qubits.length != ideal.inputQubits() || qubits.length != ideal.outputQubits()) {
        throw new BadInputException(
            "--gate-on "
                + gateOn
                + ": the target is "
                + ideal
                + "; name one qubit for each of a gate's");
      }
      wide = Math.max(qubits.length, Arrays.stream(qubits).max().orElseThrow());
      wide = Math.max(wide, states.isEmpty() ? 0 : states.get(0).qubits());
      wide = Math.max(wide, named ? names.readout(cells(readout).get(0)).qubits() : 0);
    }
    int in = Math.max(wide, ideal.inputQubits());
    int out = Math.max(wide, ideal.outputQubits());
    ReadoutSet readouts =
        named
            ? BadInputException.within(
                "--readout", () -> ReadoutSet.products(names, cells(readout), out))
            : ReadoutSets.read(readout, out);
    Design design =
        inputs == null
            ? Design.of(in, readouts)
            : BadInputException.within(
                "--inputs",
                () ->
                    states.stream().allMatch(state -> state.qubits() == 1 && !state.isNamed())
                        ? Design.of(
                            in, states.stream().map(state -> state.factor(0)).toList(), readouts)
                        : Design.ofStates(in, states, readouts));
    return placed(design, gateOn);
  }

  /** The design with its gate on these qubits, if any are given. */
  public static Design placed(Design design, @Nullable String gateOn) {
    return gateOn == null
        ? design
        : BadInputException.within("--gate-on " + gateOn, () -> design.withGateOn(qubits(gateOn)));
  }

  /** The numbers in a list such as {@code 1,2}. */
  public static int[] qubits(String list) {
    try {
      return cells(list).stream().mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException e) {
      throw new BadInputException("give qubit numbers such as 1,2", e);
    }
  }

  /** The states that {@code --inputs} lists. */
  public static List<ProductState> inputs(Labels names, String inputs) {
    List<ProductState> listed = cells(inputs).stream().map(names::state).toList();
    return listed.size() > 1 || listed.get(0).isNamed()
        ? listed
        : listed.get(0).factors().stream().map(one -> ProductState.of(List.of(one))).toList();
  }

  /** A comma inside a Bloch vector does not end a cell. */
  private static List<String> cells(String list) {
    return Stream.of(list.split(",(?![^(]*\\))", -1)).map(String::strip).toList();
  }

  /** The numbers of {@code --passes 0,1,2,4}, in rising order. */
  @Internal
  public static List<Integer> passes(String list) {
    Set<Integer> passes = new TreeSet<>();
    for (String word : list.split(",", -1)) {
      if (!passes.add(
          BadInputException.within(
              "--passes " + Messages.quote(list), () -> Numbers.passes(word.strip())))) {
        throw new BadInputException(
            "--passes lists " + word.strip() + " twice; give each number once");
      }
    }
    return List.copyOf(passes);
  }
}
