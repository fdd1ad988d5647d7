package org.chifit.passes;

import java.util.ArrayList;
import java.util.List;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Paulis;
import org.chifit.operator.Unitary;

/**
 * Turns the frame until the apparatus is nearest to the intended one. A turn changes no mean and
 * keeps everything physical, but is a curved path along which a {@link Descent} only creeps.
 */
final class Turns {
  private static final int SWEEPS = 10;

  private Turns() {}

  /** The rotation about a Pauli string, as a transfer matrix. */
  static Grid about(String pauli, double angle) {
    return Grid.of(Unitary.of(Paulis.matrix(pauli).evolution(angle / 2)));
  }

  /** Its derivative at the angle 0: the part of a quarter turn that is odd in the angle. */
  private static Grid generator(String pauli) {
    Grid turn = about(pauli, Math.PI / 2);
    Vectors.combine(0.5, turn.entries(), -0.5, turn.transposed().entries(), turn.entries());
    return turn;
  }

  /** The gradient in the gate of its rotation about each Pauli string after so many passes. */
  static List<double[]> angles(Grid gate, int qubits, int passes) {
    Powers powers = new Powers(gate, passes);
    List<double[]> all = new ArrayList<>();
    for (int pauli = 1; pauli < gate.rows(); pauli++) {
      Grid turn = generator(Paulis.label(pauli, qubits));
      Vectors.scale(1 / Vectors.squaredNorm(turn.entries()), turn.entries());
      List<Grid> each = powers.zeros();
      each.get(powers.place(passes)).add(turn.times(powers.of(passes)));
      all.add(powers.gradient(each).entries());
    }
    return all;
  }

  /** The unknowns after the best rotation of each qubit or, for a joint apparatus, of all. */
  static double[] towards(double[] intended, Unknowns unknowns, double[] from) {
    double[] z = from.clone();
    int width = unknowns.joint ? unknowns.qubits : 1;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int qubit = 0; qubit < unknowns.qubits; qubit += width) {
        for (int pauli = 1; pauli < 1 << (2 * width); pauli++) {
          turn(unknowns, z, intended, qubit, Paulis.label(pauli, width));
        }
      }
    }
    return z;
  }

  private static void turn(
      Unknowns unknowns, double[] z, double[] intended, int qubit, String pauli) {
    List<Unknowns.Part> parts =
        unknowns.offsets.keySet().stream().filter(part -> part.qubit() == qubit).toList();
    Grid rows = Grid.ofRows(parts.stream().map(part -> unknowns.value(part, z)).toList());
    double[] meant =
        Grid.ofRows(parts.stream().map(part -> unknowns.value(part, intended)).toList()).entries();
    // Under the generator L, a vector v becomes v + sin θ·Lv + (1 − cos θ)·L²v.
    Grid generator = generator(pauli).transposed();
    Grid once = rows.times(generator);
    double angle =
        Math.atan2(
            Vectors.dot(once.entries(), meant),
            -Vectors.dot(once.times(generator).entries(), meant));
    Grid turned = rows.times(about(pauli, angle).transposed());
    for (int k = 0; k < parts.size(); k++) {
      Unknowns.Part part = parts.get(k);
      System.arraycopy(
          turned.entries(),
          k * turned.cols() + part.fixed(),
          z,
          unknowns.offset(part),
          turned.cols() - part.fixed());
    }
    Grid whole =
        about(
            "I".repeat(qubit) + pauli + "I".repeat(unknowns.qubits - qubit - pauli.length()),
            angle);
    System.arraycopy(
        whole.times(unknowns.gate(z, 1)).times(whole.transposed()).entries(),
        unknowns.paulis,
        z,
        0,
        unknowns.inputsFrom);
  }
}
