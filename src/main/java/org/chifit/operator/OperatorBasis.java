package org.chifit.operator;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** The operators E_m of Λ(ρ) = Σ χ_mn E_m ρ E_n†, labelled and ordered as {@link Paulis}. */
public final class OperatorBasis implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final OperatorBasis PAULI = new OperatorBasis(null);

  private final @Nullable Unitary gate;
  private transient volatile @Nullable Prepared prepared;

  private record Prepared(FrameTables tables, @Nullable GateRotation rotation) {}

  private OperatorBasis(@Nullable Unitary gate) {
    this.gate = gate;
  }

  /** E = P, for any number of qubits. */
  public static OperatorBasis pauli() {
    return PAULI;
  }

  /** E = U·P, in which the gate U itself has a single entry, χ₀₀ = 1. */
  public static OperatorBasis pauliError(Unitary gate) {
    return new OperatorBasis(Objects.requireNonNull(gate));
  }

  /** Either {@code pauli} or {@code pauli-error}. */
  public String name() {
    return gate == null ? "pauli" : "pauli-error";
  }

  /** The gate U of a Pauli-error basis. */
  public Optional<Unitary> gate() {
    return Optional.ofNullable(gate);
  }

  /** The operator E_m on this many qubits. */
  public ComplexMatrix element(int index, int qubits) {
    requireWidth(qubits);
    ComplexMatrix pauli = Paulis.matrix(Paulis.label(index, qubits));
    return gate == null ? pauli : gate.matrix().times(pauli);
  }

  /** A new frame: of χ in this basis when in = out &gt; 0, and of J/d_in otherwise. */
  @Internal
  public Frame frame(int in, int out) {
    if (in != out || in == 0) {
      return Frame.choi(in, out);
    }
    Checks.widths(in, out);
    requireWidth(in);
    if (gate == null) {
      return new Frame(in, out, FrameTables.chi(in), null);
    }
    Prepared known = prepared;
    if (known == null) {
      GateRotation rotation = new GateRotation(gate);
      known =
          rotation.isPermutation()
              ? new Prepared(rotation.foldInto(FrameTables.chi(in)), null)
              : new Prepared(FrameTables.chi(in), rotation);
      prepared = known;
    }
    return new Frame(in, out, known.tables(), known.rotation());
  }

  void requireWidth(int qubits) {
    if (gate != null && gate.qubits() != qubits) {
      throw new BadInputException(
          "the pauli-error basis belongs to a gate on "
              + Checks.qubitCount(gate.qubits())
              + ", but the process acts on "
              + Checks.qubitCount(qubits));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OperatorBasis that && Objects.equals(gate, that.gate);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(gate);
  }

  @Override
  public String toString() {
    return name();
  }
}
