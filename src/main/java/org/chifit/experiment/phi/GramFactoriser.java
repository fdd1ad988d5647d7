package org.chifit.experiment.phi;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.Couplings.Group;
import org.chifit.experiment.phi.Layout.Band;
import org.chifit.operator.ProductState;

/**
 * Factors ΦᵀΦ block by block. A block is a set of output Paulis that the equations tie together.
 * One that is too large is replaced by a bound that has a block per output Pauli.
 */
final class GramFactoriser {
  /** The longest side of a block that is factored; the cost is its cube. */
  static final int LARGEST = 1100;

  /** Misreading ties all Paulis together, but so weakly that the bound serves nearly as well. */
  private static final int LARGEST_MISREAD = 300;

  /** Output Paulis that are tied together, and the equations that tie them. */
  private static final class Component {
    final List<Integer> outputs = new ArrayList<>();
    final List<Group> groups = new ArrayList<>();
  }

  private final Layout layout;
  private final Couplings couplings;
  private final TraceCondition trace;
  private final int inputs;
  private final List<GramFactors.Block> blocks = new ArrayList<>();

  /** Outputs that were seen after the same inputs, in the same proportions, share a basis. */
  private final Map<DoubleBuffer, Eigenbasis> shared = new HashMap<>();

  GramFactoriser(Layout layout, Couplings couplings, TraceCondition trace) {
    this.layout = layout;
    this.couplings = couplings;
    this.trace = trace;
    inputs = layout.inputs.size();
  }

  GramFactors factors() {
    boolean exact = true;
    int largest = layout.misreadsCounts() ? LARGEST_MISREAD : LARGEST;
    boolean[] done = new boolean[layout.outputPaulis];
    for (Component component : components()) {
      if (Math.min(rowCount(component), columnCount(component)) > largest) {
        component.groups.forEach(couplings::addBound);
        exact = false;
        continue;
      }
      factor(component);
      for (int output : component.outputs) {
        done[output] = true;
      }
    }
    int[] lone = new int[layout.inputPaulis == 1 ? layout.outputPaulis : 1];
    double[] loneSquares = new double[lone.length];
    int count = 0;
    for (int output = 0; output < layout.outputPaulis; output++) {
      int free = done[output] ? 0 : freeInputs(output);
      if (free > 1) {
        factorAlone(output);
      } else if (free == 1) {
        lone[count] = output * layout.inputPaulis;
        for (int j = 0; j < inputs; j++) {
          loneSquares[count] += couplings.direct[output * inputs + j];
        }
        count += loneSquares[count] > 0 ? 1 : 0;
      }
    }
    return new GramFactors(
        Arrays.copyOf(lone, count), loneSquares, blocks, exact, layout.equations);
  }

  /** How many of this output's coordinates are free; they are its first. */
  private int freeInputs(int output) {
    if (output > 0 || trace == TraceCondition.FREE) {
      return layout.inputPaulis;
    }
    return trace == TraceCondition.FIXED ? 0 : 1;
  }

  private List<Component> components() {
    if (couplings.coupled.isEmpty()) {
      return List.of();
    }
    int[] parent = new int[layout.outputPaulis];
    Arrays.fill(parent, -1);
    for (Group group : couplings.coupled) {
      int last = group.support[group.support.length - 1];
      for (int output : group.support) {
        parent[output] = parent[output] < 0 && freeInputs(output) > 0 ? output : parent[output];
      }
      for (int output : group.support) {
        if (parent[output] >= 0) {
          parent[root(parent, output)] = root(parent, last);
        }
      }
    }
    Map<Integer, Component> byRoot = new TreeMap<>();
    for (int output = 0; output < parent.length; output++) {
      if (parent[output] == output) {
        byRoot.put(output, new Component());
      }
    }
    for (int output = 0; output < parent.length; output++) {
      Component component = parent[output] < 0 ? null : byRoot.get(root(parent, output));
      if (component != null) {
        component.outputs.add(output);
      }
    }
    for (Group group : couplings.coupled) {
      int last = group.support[group.support.length - 1];
      Component component = parent[last] < 0 ? null : byRoot.get(root(parent, last));
      if (component != null) {
        component.groups.add(group);
      }
    }
    return new ArrayList<>(byRoot.values());
  }

  private static int root(int[] parent, int from) {
    int at = from;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private long rowCount(Component component) {
    long rows = 0;
    for (Group group : component.groups) {
      for (Band band : group.bands) {
        rows += band.readout().rows();
      }
    }
    for (int output : component.outputs) {
      for (int j = 0; j < inputs; j++) {
        rows += couplings.direct[output * inputs + j] > 0 ? 1 : 0;
      }
    }
    return rows;
  }

  private int columnCount(Component component) {
    int columns = 0;
    for (int output : component.outputs) {
      columns += freeInputs(output);
    }
    return columns;
  }

  private void factor(Component component) {
    int[] coordinates = new int[columnCount(component)];
    int[] firstColumn = new int[layout.outputPaulis];
    int next = 0;
    for (int output : component.outputs) {
      firstColumn[output] = next;
      for (int i = 0; i < freeInputs(output); i++) {
        coordinates[next++] = output * layout.inputPaulis + i;
      }
    }
    List<SparseVector> rows = new ArrayList<>();
    for (int output : component.outputs) {
      for (int j = 0; j < inputs; j++) {
        double square = couplings.direct[output * inputs + j];
        if (square > 0) {
          rows.add(row(j, new int[] {output}, new double[] {1}, Math.sqrt(square), firstColumn));
        }
      }
    }
    for (Group group : component.groups) {
      for (Band band : group.bands) {
        for (int k = 0; k < band.readout().rows(); k++) {
          double weight = couplings.weight(band.offset() + k);
          rows.add(row(group.input, group.support, band.readout().row(k), weight, firstColumn));
        }
      }
    }
    blocks.add(new GramFactors.Block(Eigenbasis.of(rows, coordinates.length), coordinates, 1));
  }

  /** One equation on its block's columns. */
  private SparseVector row(
      int input, int[] support, double[] observable, double weight, int[] firstColumn) {
    SparseVector state = layout.inputs.get(input);
    int[] indices = new int[support.length * state.indices.length];
    double[] values = new double[indices.length];
    int count = 0;
    for (int m = 0; m < support.length; m++) {
      int free = freeInputs(support[m]);
      for (int k = 0; k < state.indices.length && state.indices[k] < free; k++) {
        indices[count] = firstColumn[support[m]] + state.indices[k];
        values[count++] = weight * observable[m] * state.values[k];
      }
    }
    return new SparseVector(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  private void factorAlone(int output) {
    double[] shares = Arrays.copyOfRange(couplings.direct, output * inputs, (output + 1) * inputs);
    double largest = 0;
    for (double share : shares) {
      largest = Math.max(largest, share);
    }
    if (largest == 0) {
      return;
    }
    for (int j = 0; j < inputs; j++) {
      shares[j] /= largest;
    }
    Eigenbasis basis = shared.get(DoubleBuffer.wrap(shares));
    if (basis == null) {
      basis = basisOf(shares);
      shared.put(DoubleBuffer.wrap(shares), basis);
    }
    int[] coordinates = new int[layout.inputPaulis];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = output * layout.inputPaulis + i;
    }
    blocks.add(new GramFactors.Block(basis, coordinates, largest));
  }

  private Eigenbasis basisOf(double[] shares) {
    List<ProductState> states = new ArrayList<>();
    List<SparseVector> rows = new ArrayList<>();
    boolean even = true;
    for (int j = 0; j < inputs; j++) {
      if (shares[j] > 0) {
        even &= shares[j] == 1;
        even &= layout.states.get(j).isProduct();
        states.add(layout.states.get(j));
        rows.add(layout.inputs.get(j).times(Math.sqrt(shares[j])));
      }
    }
    boolean worthTrying = even && layout.inputQubits > 1 && 4 * rows.size() > layout.inputPaulis;
    Eigenbasis product = worthTrying ? KroneckerBasis.of(states) : null;
    return product != null ? product : Eigenbasis.of(rows, layout.inputPaulis);
  }
}
