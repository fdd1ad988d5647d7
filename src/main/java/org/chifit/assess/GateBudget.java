package org.chifit.assess;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Paulis;
import org.chifit.operator.Target;
import org.chifit.operator.TransferMatrix;
import org.chifit.operator.Unitary;

/**
 * Where a gate's infidelity comes from. The process is written as the target U, then a rotation V,
 * then a remainder N, where V·U is the nearest unitary. So <b>errors are placed after the gate</b>,
 * and 1 − fidelity = {@link #coherent} + {@link #stochastic} + {@link #loss}. Immutable.
 *
 * <p>Each map has every Pauli label but the identity's, by descending size of its value. For the
 * worst case over inputs see {@link DiamondDistance}.
 */
public final class GateBudget {
  private final Unitary nearest;
  private final double fidelity;
  private final double nearestFidelity;
  private final double trace;
  private final double unitarity;
  private final Map<String, Double> rotations;
  private final Map<String, Double> pauliRates;
  private final Map<String, Double> nonUnital;

  private GateBudget(Channel process, Unitary target) {
    int qubits = target.qubits();
    fidelity = process.fidelity(target);
    trace = process.trace();
    nearest = NearestUnitary.of(process, target);
    nearestFidelity = Math.max(fidelity, process.fidelity(nearest));
    rotations = byLabel(NearestUnitary.angles(target.adjoint().andThen(nearest)), qubits);
    ComplexMatrix remainder = nearest.adjoint().channel().andThen(process).chi().matrix();
    TransferMatrix transfer = process.transferMatrix();
    double[] rates = new double[remainder.rows()];
    double[] shifts = new double[rates.length];
    double squares = 0;
    for (int output = 1; output < rates.length; output++) {
      rates[output] = remainder.re(output, output);
      shifts[output] = transfer.get(output, 0);
      for (int input = 1; input < rates.length; input++) {
        squares += transfer.get(output, input) * transfer.get(output, input);
      }
    }
    pauliRates = byLabel(rates, qubits);
    nonUnital = byLabel(shifts, qubits);
    unitarity = squares / (rates.length - 1);
  }

  /** The budget of a process against the gate that it should be. O(d⁶). */
  public static GateBudget of(Channel process, Unitary target) {
    if (process.inputQubits() != process.outputQubits()) {
      throw new BadInputException(process + " is not a gate, so it has no nearest unitary");
    }
    return new GateBudget(process, target);
  }

  private static Map<String, Double> byLabel(double[] values, int qubits) {
    Map<String, Double> map = new LinkedHashMap<>();
    IntStream.range(1, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -Math.abs(values[k])))
        .forEachOrdered(k -> map.put(Paulis.label(k, qubits), values[k] + 0.0));
    return Collections.unmodifiableMap(map);
  }

  /**
   * The gate of highest process fidelity to the process. It is found by ascent, so for a process
   * far from every gate it may be a local maximum.
   */
  public Unitary nearestUnitary() {
    return nearest;
  }

  /** The process fidelity to {@link #nearestUnitary}: what undoing the rotation would give. */
  public double nearestFidelity() {
    return nearestFidelity;
  }

  /** The process fidelity that the rotation costs. */
  public double coherent() {
    return nearestFidelity - fidelity;
  }

  /** The sum of the {@link #pauliRates}, which no unitary correction removes. */
  public double stochastic() {
    return trace - nearestFidelity;
  }

  /** 1 − Tr χ: the mean chance that there is no output. */
  public double loss() {
    return 1 - trace;
  }

  /** The angles in radians of V = exp(−i Σ θ_P P/2), of least Σθ². */
  public Map<String, Double> rotations() {
    return rotations;
  }

  /** The diagonal of N's χ matrix: the chance of each Pauli error if N is twirled. */
  public Map<String, Double> pauliRates() {
    return pauliRates;
  }

  /** ⟨P⟩ of the output for a fully mixed input. Damping γ of a qubit gives γ for its Z. */
  public Map<String, Double> nonUnital() {
    return nonUnital;
  }

  /** The Euclidean norm of {@link #nonUnital}. */
  public double nonUnitalNorm() {
    return Math.sqrt(nonUnital.values().stream().mapToDouble(t -> t * t).sum());
  }

  /**
   * Σ R²/(d² − 1) over the transfer matrix without its first row and column: 1 for any unitary, and
   * (1 − p)² under depolarising p.
   */
  public double unitarity() {
    return unitarity;
  }

  /** A gate itself if it is unitary, and else the unitary nearest to it. */
  @Internal
  public static Unitary unitaryOf(Target gate) {
    return gate instanceof Unitary unitary
        ? unitary
        : of(gate.channel(), Gates.identity(gate.inputQubits())).nearestUnitary();
  }
}
