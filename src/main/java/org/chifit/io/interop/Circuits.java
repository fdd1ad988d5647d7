package org.chifit.io.interop;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Limits;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.qasm.GateNames;
import org.chifit.io.qasm.QasmGate;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * A counts design as OpenQASM circuits, with the list {@code chifit-circuits/1} that {@link
 * CircuitsFormat} reads once it holds the counts.
 *
 * <p>Tools disagree on which end of a bit string is qubit 0. So the first circuit only flips that
 * qubit, and its counts show the order of whichever tool ran it.
 */
public final class Circuits {
  static final String FORMAT = "chifit-circuits/1";

  /** The format of a list with passes, which a reader of the first version would pool. */
  static final String FORMAT_WITH_PASSES = "chifit-circuits/2";

  static final String ORDER_CIRCUIT = "bit-order";

  /** The name of the list within a folder of circuits. */
  public static final String LIST = "circuits.json";

  /** A Bloch vector this near to length 1 is a pure state that was typed with few decimals. */
  private static final double PURE = 0.999;

  private static final Map<String, List<String>> PREPARATIONS =
      Map.of(
          "Z+", List.of(),
          "Z-", List.of("x"),
          "X+", List.of("h"),
          "X-", List.of("x", "h"),
          "Y+", List.of("h", "s"),
          "Y-", List.of("h", "sdg"));

  private static final Map<Character, List<String>> READ_OUTS =
      Map.of('X', List.of("h"), 'Y', List.of("sdg", "h"), 'Z', List.of());

  private final Dataset design;
  private final QasmGate gate;
  private final boolean barriers;

  /** The number of circuits before the design's own: one bit has no order. */
  private final int extra;

  /** The circuits of a design around a gate as wide as the design, with or without barriers. */
  public Circuits(Dataset design, QasmGate gate, boolean barriers) {
    if (design.kind() != DataKind.COUNTS) {
      throw new BadInputException(
          "circuits need a design of counts, not of "
              + design.kind().label()
              + "; plan one with chifit design --readout counts");
    }
    if (!design.isPlain()) {
      throw new BadInputException(
          "circuits are written for product inputs and Pauli bases only, not for joint states, named read-outs, heralds or detectors; write the design as a table, and build its circuits yourself");
    }
    if (!design.setup().gateOn().isEmpty()) {
      throw new BadInputException(
          "circuits do not take --gate-on; give a target on all qubits, with I on the bystanders");
    }
    for (Measurement setting : design.measurements()) {
      for (Bloch state : setting.input().factors()) {
        if (Math.hypot(Math.hypot(state.x(), state.y()), state.z()) < PURE) {
          throw new BadInputException(
              setting.label() + ": gates cannot prepare a mixed input; give vectors of length 1");
        }
      }
    }
    long passes = IntStream.range(0, design.size()).mapToLong(design::passes).sum();
    if (design.hasPasses()
        && passes * (String.join("", gate.body()) + gate.barrier()).length()
            > Limits.FILE_BYTES / 2) {
      throw new BadInputException(
          "these circuits would hold the gate "
              + passes
              + " times, which is too much text; use fewer passes");
    }
    this.design = design;
    this.gate = gate;
    this.barriers = barriers;
    extra = design.outputQubits() > 1 ? 1 : 0;
  }

  /** The number of circuits. */
  public int size() {
    return extra + design.size();
  }

  /** Writes the list with each circuit's text in it. */
  public void writeJson(Writer out) throws IOException {
    writeList(true, out);
  }

  /** Writes a new folder, whole or not at all, with a file for each circuit and the list. */
  public void writeFolder(Path folder) {
    OutputFiles.writeFolder(
        folder,
        draft -> {
          for (int k = 0; k < size(); k++) {
            Files.writeString(draft.resolve(name(k) + ".qasm"), program(k));
          }
          try (Writer out = Files.newBufferedWriter(draft.resolve(LIST))) {
            writeList(false, out);
          }
        });
  }

  private void writeList(boolean withText, Writer out) throws IOException {
    Iterable<Object> records =
        () -> IntStream.range(0, size()).<Object>mapToObj(k -> entry(k, withText)).iterator();
    JsonOutput.write(
        Json.of("format", design.hasPasses() ? FORMAT_WITH_PASSES : FORMAT)
            .with("circuits", records),
        out);
  }

  private Map<String, @Nullable Object> entry(int index, boolean withText) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("circuit", name(index));
    if (index >= extra) {
      if (design.inputQubits() > 0) {
        entry.put("input", setting(index).input().label());
      }
      if (design.hasPasses()) {
        entry.put("passes", design.passes(index - extra));
      }
      entry.put("basis", setting(index).basis());
    }
    entry.put(withText ? "qasm" : "file", withText ? program(index) : name(index) + ".qasm");
    entry.put("counts", null);
    return entry;
  }

  private Counts setting(int index) {
    return (Counts) design.measurements().get(index - extra);
  }

  /** Numbered so that the files sort in the order of the list. */
  private String name(int index) {
    String number =
        String.format(Locale.ROOT, "%0" + ("" + design.size()).length() + "d", index + 1 - extra);
    if (index < extra) {
      return number + "-" + ORDER_CIRCUIT;
    }
    String input = setting(index).input().label();
    boolean named = !input.isEmpty() && !input.contains("(");
    return number
        + (named ? "-" + input.replace('+', 'p').replace('-', 'm') : "")
        + (design.hasPasses() ? "-x" + design.passes(index - extra) : "")
        + "-"
        + setting(index).basis();
  }

  private String program(int index) {
    String text = withBarriers(index);
    return barriers ? text : QasmGate.withoutBarriers(text);
  }

  private String withBarriers(int index) {
    List<String> steps = new ArrayList<>();
    if (index < extra) {
      apply(List.of("x"), 0, steps);
      return gate.program("Shows the order of the bits.", steps, design.outputQubits());
    }
    Counts setting = setting(index);
    for (int qubit = 0; qubit < design.inputQubits(); qubit++) {
      apply(preparation(setting.input().factor(qubit)), qubit, steps);
    }
    steps.add(gate.barrier());
    int passes = design.passes(index - extra);
    for (int pass = 0; pass < passes; pass++) {
      steps.addAll(gate.body());
      steps.add(gate.barrier());
    }
    for (int qubit = 0; qubit < design.outputQubits(); qubit++) {
      apply(READ_OUTS.getOrDefault(setting.basis().charAt(qubit), List.of()), qubit, steps);
    }
    return gate.program(
        setting.label()
            + (design.hasPasses() ? ", passes " + passes : "")
            + "; leftmost is "
            + gate.qubit(0),
        steps,
        design.outputQubits());
  }

  private void apply(List<String> gates, int qubit, List<String> steps) {
    gates.forEach(name -> steps.add(name + " " + gate.qubit(qubit) + ";"));
  }

  static List<String> preparation(Bloch state) {
    double polar = Math.atan2(Math.hypot(state.x(), state.y()), state.z());
    double azimuth = Math.atan2(state.y(), state.x());
    return PREPARATIONS.getOrDefault(
        ProductState.of(List.of(state)).label(),
        List.of(GateNames.call("ry", polar), GateNames.call("rz", azimuth)));
  }
}
