package org.chifit.experiment.phi;

import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Misreading;
import org.chifit.experiment.Peak;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Turns measurements into read-outs, and builds each distinct one once. */
final class Readouts {
  private static final String PAULIS = "IXYZ";

  /** R†PR for the rotations I, X and Y and for P = X, Y and Z, as a signed Pauli number. */
  private static final int[][] ROTATED = {{1, 2, 3}, {1, -3, 2}, {3, 2, -1}};

  private final Map<String, List<Readout>> named = new HashMap<>();
  private final Map<ProductState, List<Readout>> projectors = new HashMap<>();
  private final Map<Povm, List<Readout>> general = new HashMap<>();
  private final Map<IntBuffer, int[]> supports = new HashMap<>();

  private final Misreading misreading;
  private double @Nullable [] gramBound;

  /** Peaks are an ensemble's signal, which nothing misreads. */
  Readouts(Misreading misreading) {
    this.misreading = misreading;
  }

  /** The read-outs of a measurement's equations, in order. */
  List<Readout> of(Measurement measurement) {
    Povm povm = measurement instanceof Counts counts ? counts.povm() : null;
    if (povm != null) {
      return general.computeIfAbsent(
          povm, unused -> List.of(new Effects(povm, misreading, this::shared)));
    }
    boolean projector = measurement instanceof ProjectorCount;
    ProductState state = projector ? ((ProjectorCount) measurement).projector() : ProductState.NONE;
    String name = name(measurement);
    List<Readout> readouts = projector ? projectors.get(state) : named.get(name);
    if (readouts == null) {
      readouts = build(measurement);
      if (projector) {
        projectors.put(state, readouts);
      } else {
        named.put(name, readouts);
      }
    }
    return readouts;
  }

  private static String name(Measurement measurement) {
    if (measurement instanceof Counts counts) {
      return counts.basis();
    }
    if (measurement instanceof Peak peak) {
      return peak.row() + peak.rotation() + peak.col();
    }
    return measurement instanceof Expectation value ? "=" + value.observable() : "";
  }

  private List<Readout> build(Measurement measurement) {
    if (measurement instanceof Counts counts) {
      return List.of(basis(counts.basis()));
    }
    if (measurement instanceof Peak peak) {
      return List.of(single(quadrature(peak, 0)), single(quadrature(peak, 1)));
    }
    if (measurement instanceof Expectation value) {
      return List.of(single(parity(value.observable())));
    }
    return List.of(single(projector(((ProjectorCount) measurement).projector())));
  }

  private Readout basis(String letters) {
    SparseVector vector = SparseVector.ONE;
    for (int q = 0; q < letters.length(); q++) {
      double[] factor = {1, 0, 0, 0};
      factor[PAULIS.indexOf(letters.charAt(q))] = 1;
      vector = vector.withQubit(factor);
    }
    Readout.Basis ideal = new Readout.Basis(shared(vector.indices));
    if (misreading.isNone()) {
      return ideal;
    }
    gramBound = gramBound == null ? misreading.gramBound() : gramBound;
    return new MisreadBasis(ideal, misreading, gramBound);
  }

  /** The product of contrast·P + bias·I over the letters that are not I. */
  private SparseVector parity(String letters) {
    SparseVector vector = SparseVector.ONE;
    for (int q = 0; q < letters.length(); q++) {
      int pauli = PAULIS.indexOf(letters.charAt(q));
      double[] factor = {pauli == 0 ? 1 : misreading.bias(q), 0, 0, 0};
      factor[pauli] = pauli == 0 ? 1 : misreading.contrast(q);
      vector = vector.withQubit(factor);
    }
    return vector;
  }

  /** The product of (1 − e₀)Π + e₁(I − Π) for Π = (I + n·σ)/2, whichever way n points. */
  private SparseVector projector(ProductState state) {
    if (!state.isProduct()) {
      return SparseVector.of(state).times(1.0 / (1 << state.qubits()));
    }
    SparseVector vector = SparseVector.ONE;
    for (int q = 0; q < state.qubits(); q++) {
      Bloch n = state.factor(q);
      double half = misreading.contrast(q) / 2;
      vector =
          vector.withQubit((1 + misreading.bias(q)) / 2, half * n.x(), half * n.y(), half * n.z());
    }
    return vector;
  }

  /**
   * The observable of a peak's real (0) or imaginary (1) part. Before the rotation, |col⟩⟨row| is
   * (X ∓ iY)/2 on the spin that flips and (I ± Z)/2 on the others.
   */
  private static SparseVector quadrature(Peak peak, int part) {
    String rotation = peak.rotation();
    SparseVector vector = SparseVector.ONE;
    for (int q = 0; q < rotation.length(); q++) {
      int bit = 1 << (rotation.length() - 1 - q);
      boolean flips = (((peak.row() - 1) ^ (peak.col() - 1)) & bit) != 0;
      double up = ((peak.row() - 1) & bit) == 0 ? 0.5 : -0.5;
      double coefficient = !flips ? up : part == 0 ? 0.5 : -up;
      int rotated = ROTATED[PAULIS.indexOf(rotation.charAt(q))][flips ? part : 2];
      double[] factor = {flips ? 0 : 0.5, 0, 0, 0};
      factor[Math.abs(rotated)] = Integer.signum(rotated) * coefficient;
      vector = vector.withQubit(factor);
    }
    return vector;
  }

  private Readout single(SparseVector observable) {
    return new Readout.Single(new SparseVector(shared(observable.indices), observable.values));
  }

  private int[] shared(int[] support) {
    int[] known = supports.putIfAbsent(IntBuffer.wrap(support), support);
    return known == null ? support : known;
  }
}
