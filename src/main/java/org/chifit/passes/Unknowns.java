package org.chifit.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chifit.experiment.Spelling;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;

/**
 * What a joint fit looks for, as one vector z: the gate's transfer matrix below its first row, then
 * the inputs' Pauli expectations, then the Pauli coefficients of the read-outs' observables.
 */
final class Unknowns {
  /**
   * One unknown input or observable, on the qubits from {@code qubit} on.
   *
   * @param names as it is called on each of its qubits
   * @param setting what else tells it from others
   */
  record Part(boolean input, int qubit, List<String> names, String setting) {
    int paulis() {
      return 1 << (2 * names.size());
    }

    /** An input's trace is 1. */
    int fixed() {
      return input ? 1 : 0;
    }
  }

  final int qubits;

  /** The side of the transfer matrix. */
  final int paulis;

  /** Where the inputs start in z, where the observables do, and its length. */
  final int inputsFrom;

  final int readoutsFrom;
  final int size;

  final boolean joint;

  /** Whether the read-outs are an ensemble's signal, and so have no bound. */
  final boolean signal;

  final List<Cone> cones = new ArrayList<>();

  /** Each part's offset in z. */
  final Map<Part, Integer> offsets = new LinkedHashMap<>();

  private final List<Double> intended = new ArrayList<>();
  private final List<List<Part>> states = new ArrayList<>();
  private final List<Spelling> readouts;

  /** The unknowns of these data, with inputs and read-outs that are joint or each qubit's own. */
  Unknowns(PassData data, boolean joint) {
    this.joint = joint;
    qubits = data.qubits;
    paulis = 1 << (2 * qubits);
    inputsFrom = paulis * paulis - paulis;
    readouts = data.readouts;
    signal = readouts.get(0).kind() == Spelling.Kind.SIGNAL;
    cones.add(new Cone(Frame.choi(qubits, qubits), paulis, List.of(new Cone.Run(0, 1))));
    data.inputs.forEach(this::addInput);
    readoutsFrom = inputsFrom + intended.size();
    readouts.forEach(this::addReadout);
    size = inputsFrom + intended.size();
  }

  private void addInput(ProductState state) {
    List<ProductState> factors =
        state.factors().stream().map(bloch -> ProductState.of(List.of(bloch))).toList();
    List<Part> parts = parts(true, factors.stream().map(ProductState::label).toList(), "");
    states.add(parts);
    for (Part part : parts) {
      if (add(part, (joint ? state : factors.get(part.qubit)).expectations())) {
        bound(part, 1);
      }
    }
  }

  private void addReadout(Spelling readout) {
    boolean outcomes = joint && readout.kind() == Spelling.Kind.OUTCOMES;
    for (List<String> word : readout.words()) {
      for (Part part : parts(false, word, readout.setting())) {
        double[] meant =
            part.names.stream().map(Spelling::intended).reduce(Vectors::kron).orElseThrow();
        if (!isUnread(part) && add(part, meant) && !signal && !outcomes) {
          bound(part, 1);
          bound(part, -1);
        }
      }
    }
    // A joint effect is the identity, which is the first word, and a sum of the others.
    for (List<Double> factors : outcomes ? readout.factors() : List.<List<Double>>of()) {
      List<Cone.Run> runs = new ArrayList<>();
      for (int k = 1; k < factors.size(); k++) {
        runs.add(
            new Cone.Run(
                offset(new Part(false, 0, readout.words().get(k), readout.setting())),
                factors.get(k) / factors.get(0)));
      }
      cones.add(new Cone(Frame.choi(0, qubits), 0, runs));
    }
  }

  private List<Part> parts(boolean input, List<String> names, String setting) {
    return joint
        ? List.of(new Part(input, 0, names, setting))
        : IntStream.range(0, qubits)
            .mapToObj(q -> new Part(input, q, List.of(names.get(q)), ""))
            .toList();
  }

  private static boolean isUnread(Part part) {
    return part.names.stream().allMatch(Spelling.UNREAD::equals);
  }

  /** Returns whether the part is new. */
  private boolean add(Part part, double[] meant) {
    boolean added = offsets.putIfAbsent(part, inputsFrom + intended.size()) == null;
    if (added) {
      Arrays.stream(meant).skip(part.fixed()).forEach(intended::add);
    }
    return added;
  }

  private void bound(Part part, double sign) {
    cones.add(
        new Cone(
            Frame.choi(0, part.names.size()),
            part.fixed(),
            List.of(new Cone.Run(offset(part), sign))));
  }

  int offset(Part part) {
    return Objects.requireNonNull(offsets.get(part));
  }

  /** This gate with the intended inputs and read-outs. */
  double[] intended(Target gate) {
    double[] z = ofGate(gate.channel().coordinates());
    for (int k = inputsFrom; k < size; k++) {
      z[k] = intended.get(k - inputsFrom);
    }
    return z;
  }

  /** A vector with these entries for the transfer matrix, and 0 for the apparatus. */
  double[] ofGate(double[] coordinates) {
    double[] z = new double[size];
    System.arraycopy(coordinates, paulis, z, 0, inputsFrom);
    return z;
  }

  /** The curvature of a prior that has one standard deviation for the gate and one for the rest. */
  double[] prior(double gate, double apparatus) {
    return IntStream.range(0, size)
        .mapToDouble(k -> Math.pow(k < inputsFrom ? gate : apparatus, -2))
        .toArray();
  }

  /** The transfer matrix. Its first entry is 1, or 0 for a step. */
  Grid gate(double[] z, double first) {
    Grid gate = Grid.zero(paulis, paulis);
    gate.entries()[0] = first;
    System.arraycopy(z, 0, gate.entries(), paulis, inputsFrom);
    return gate;
  }

  Channel channel(double[] z) {
    return Channel.ofCoordinates(qubits, qubits, gate(z, 1).entries());
  }

  /** A column of Pauli expectations for each input. */
  Grid states(double[] z) {
    return Grid.ofRows(states.stream().map(parts -> product(parts, z)).toList()).transposed();
  }

  /** A row of Pauli coefficients for each equation of each read-out. */
  Grid effects(double[] z) {
    List<double[]> rows = new ArrayList<>();
    for (Spelling readout : readouts) {
      List<double[]> words =
          readout.words().stream()
              .map(word -> product(parts(false, word, readout.setting()), z))
              .toList();
      for (List<Double> factors : readout.factors()) {
        double[] row = new double[paulis];
        for (int k = 0; k < words.size(); k++) {
          Vectors.add(factors.get(k), words.get(k), row);
        }
        rows.add(row);
      }
    }
    return Grid.ofRows(rows);
  }

  private double[] product(List<Part> parts, double[] z) {
    double[] product = {1};
    for (Part part : parts) {
      product = Vectors.kron(product, value(part, z));
    }
    return product;
  }

  double[] value(Part part, double[] z) {
    double[] value = Vectors.unit(part.paulis(), 0);
    Integer offset = offsets.get(part);
    if (offset != null) {
      System.arraycopy(z, offset, value, part.fixed(), value.length - part.fixed());
    }
    return value;
  }
}
