package org.chifit.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * Some qubits of a register. {@link #reduce} turns data of the register into data of the state
 * Tr_others ρ, or of the process ρ ↦ Tr_others Λ(ρ ⊗ τ), where τ is the others' input. Immutable.
 */
public final class Subsystem {
  /** Counted from 0, in the order of the result. */
  private final int[] kept;

  private final @Nullable ProductState given;

  private Subsystem(int[] kept, @Nullable ProductState given) {
    this.kept = kept;
    this.given = given;
  }

  /** These distinct qubits, counted from 1 at the left. The first named becomes qubit 1. */
  public static Subsystem of(int... qubits) {
    if (qubits.length == 0 || Arrays.stream(qubits).anyMatch(qubit -> qubit < 1)) {
      throw new BadInputException("name the qubits to keep, counted from 1 at the left, as in 1,2");
    }
    if (Arrays.stream(qubits).distinct().count() < qubits.length) {
      throw new BadInputException("a qubit is named twice; name each once");
    }
    return new Subsystem(Arrays.stream(qubits).map(qubit -> qubit - 1).toArray(), null);
  }

  /** Uses only the rows in which the other qubits, from left to right, start in this state. */
  public Subsystem given(ProductState others) {
    return new Subsystem(kept, others);
  }

  /**
   * The data of the kept qubits, in time linear in their size. Its notes say what was summed and
   * what τ is; its warnings say what had to be left out. Inputs may name all qubits, or only the
   * kept ones from left to right.
   *
   * @throws BadInputException if a qubit does not exist, or if no measurement is left
   */
  public Dataset reduce(Dataset data) {
    if (!data.isPlain() || !data.setup().gateOn().isEmpty()) {
      throw new BadInputException(
          "a subsystem needs product states and Pauli bases, with no herald and no bystanders");
    }
    Split output = outputSplit(data);
    Split input = inputSplit(data, output);
    List<Measurement> rows = select(data, input);
    Marginals marginals = new Marginals(output, rows);
    if (marginals.all().isEmpty()) {
      throw new BadInputException(
          "nothing is left of " + name() + ": " + Marginals.requirement(data.kind()));
    }
    List<Measurement> reduced = new ArrayList<>();
    OtherInputs others = new OtherInputs();
    for (Marginals.Marginal marginal : marginals.all()) {
      Measurement one = marginal.maker().apply(input.kept(marginal.input()));
      reduced.add(one);
      others.add(
          one, data.kind().isCounted() ? one.precision() : 1, input.others(marginal.input()));
    }
    List<String> notes = new ArrayList<>(data.notes());
    List<String> warnings = new ArrayList<>(data.warnings());
    notes.add(
        "Kept "
            + name()
            + " of "
            + data.outputQubits()
            + (output.dropped() == 0 ? ", in that order." : ": " + Marginals.rule(data.kind())));
    if (marginals.unmatched() > 0) {
      warnings.add(
          "Left out "
              + marginals.unmatched()
              + " of the "
              + rows.size()
              + " rows: "
              + Marginals.requirement(data.kind())
              + ".");
    }
    if (data.inputQubits() > 0 && output.dropped() > 0) {
      (others.isBalanced() ? notes : warnings).add(others.assumption());
    }
    Device device = data.device().orElse(null);
    if (device != null && device.assignment().isPresent() && output.dropped() > 0) {
      warnings.add(
          "Read-out errors that depend on the other qubits were averaged over their outcomes.");
    }
    Dataset part = Dataset.of(reduced).withNotes(notes).withWarnings(warnings);
    part = data.setup().leaks() ? part.withLeakage() : part;
    return device == null ? part : part.withDevice(device.keep(input.kept(), output.kept()));
  }

  /**
   * The noise of a reduced value over that of the data's: √2 per spin dropped for peaks, else 1.
   */
  public double noiseGain(Dataset data) {
    return data.kind().isEnsemble() ? Math.sqrt(1 << outputSplit(data).dropped()) : 1;
  }

  private Split outputSplit(Dataset data) {
    int highest = Arrays.stream(kept).max().orElseThrow() + 1;
    if (highest > data.outputQubits()) {
      throw new BadInputException(
          "there is no qubit "
              + highest
              + "; the data's qubits count from 1 to "
              + data.outputQubits());
    }
    return new Split(kept, data.outputQubits());
  }

  private Split inputSplit(Dataset data, Split output) {
    int width = data.inputQubits();
    if (width == data.outputQubits()) {
      return output;
    }
    if (width != 0 && width != kept.length) {
      throw new BadInputException(
          "the inputs have a width of "
              + width
              + " and the read-outs of "
              + data.outputQubits()
              + "; an input must name every qubit, or just the kept ones");
    }
    int[] sorted = Arrays.stream(kept).sorted().toArray();
    return new Split(
        IntStream.range(0, width).map(k -> Arrays.binarySearch(sorted, kept[k])).toArray(), width);
  }

  private List<Measurement> select(Dataset data, Split input) {
    ProductState wanted = given;
    if (wanted == null) {
      return data.measurements();
    }
    if (wanted.qubits() != input.dropped()) {
      throw new BadInputException(
          "the others' input "
              + wanted.label()
              + " has a width of "
              + wanted.qubits()
              + ", but the data's inputs have "
              + input.dropped()
              + " besides the kept qubits");
    }
    List<Measurement> rows =
        data.measurements().stream().filter(m -> input.others(m.input()).equals(wanted)).toList();
    if (rows.isEmpty()) {
      throw new BadInputException(
          "in no row do the other qubits start in "
              + wanted.label()
              + "; in the first they start in "
              + input.others(data.measurements().get(0).input()).label());
    }
    return rows;
  }

  private String name() {
    return Arrays.stream(kept)
        .mapToObj(qubit -> Integer.toString(qubit + 1))
        .collect(Collectors.joining(", ", kept.length == 1 ? "qubit " : "qubits ", ""));
  }
}
