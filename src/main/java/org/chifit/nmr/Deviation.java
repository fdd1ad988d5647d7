package org.chifit.nmr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Paulis;

/** The traceless Hermitian part Δ of a density matrix, which is all that NMR sees. Immutable. */
public final class Deviation {
  private final ComplexMatrix matrix;

  private Deviation(ComplexMatrix matrix) {
    this.matrix = matrix;
  }

  /** The traceless part of a Hermitian 2ⁿ × 2ⁿ matrix. */
  public static Deviation of(ComplexMatrix matrix) {
    int d = matrix.rows();
    if (d < 2 || Integer.bitCount(d) != 1 || matrix.cols() != d) {
      throw new BadInputException("a deviation matrix is 2ⁿ × 2ⁿ, not " + matrix.shape());
    }
    if (!(matrix.minus(matrix.adjoint()).largestModulus()
        <= 1e-9 * (1 + matrix.largestModulus()))) {
      throw new BadInputException("a deviation matrix must be finite and Hermitian");
    }
    return new Deviation(matrix.minus(ComplexMatrix.identity(d).scale(matrix.trace() / d)));
  }

  /** The sum of the turns of a temporal average. */
  public static Deviation sum(List<Deviation> turns) {
    Deviation sum = turns.get(0);
    for (Deviation turn : turns.subList(1, turns.size())) {
      sum = new Deviation(sum.matrix.plus(sum.alike(turn)));
    }
    return sum;
  }

  /** Δ. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** The number of spins. */
  public int spins() {
    return Integer.numberOfTrailingZeros(matrix.rows());
  }

  /** The diagonal. */
  public double[] populations() {
    return IntStream.range(0, matrix.rows()).mapToDouble(k -> matrix.re(k, k)).toArray();
  }

  /** The largest modulus off the diagonal. */
  @Internal
  public double largestCoherence() {
    return matrix.minus(Populations.matrix(populations())).largestModulus();
  }

  /** The multiple c of a target T that is nearest to Δ: Tr(ΔT)/Tr T². */
  public double signal(Deviation target) {
    return matrix.dot(alike(target)) / target.matrix.dot(target.matrix);
  }

  /** |Tr(ΔT)|/(‖Δ‖‖T‖), which NMR papers call fidelity. */
  public double overlap(Deviation target) {
    return Math.min(
        1, Math.abs(signal(target)) * target.matrix.frobeniusNorm() / matrix.frobeniusNorm());
  }

  /** ‖Δ − cT‖/‖cT‖ for the {@link #signal} c. An overlap of 0.99 leaves 0.14 of it. */
  public double error(Deviation target) {
    ComplexMatrix nearest = target.matrix.scale(signal(target));
    return matrix.minus(nearest).frobeniusNorm() / nearest.frobeniusNorm();
  }

  /** Simulated peaks for a design without inputs, with Gaussian noise on each part. */
  public Dataset simulate(Dataset design, double sigma, UniformRandomProvider random) {
    DeviationFit.requirePeaksOfAState(design);
    if (design.outputQubits() != spins() || !(sigma >= 0 && sigma < Double.POSITIVE_INFINITY)) {
      throw new BadInputException("give read-outs of " + spins() + " spins and noise of 0 or more");
    }
    double[] means = CoefficientMatrix.of(design.measurements()).apply(Paulis.expectations(matrix));
    NoiseLaw law = NoiseLaw.of(design);
    List<Measurement> peaks = new ArrayList<>();
    for (Measurement peak : design.measurements()) {
      double[] own = Arrays.copyOfRange(means, 2 * peaks.size(), 2 * peaks.size() + 2);
      peaks.add(peak.with(law.sample(own, sigma, random), Double.NaN));
    }
    return Dataset.of(peaks).withNotes(List.of("The data are simulated."));
  }

  private ComplexMatrix alike(Deviation other) {
    if (other.spins() != spins()) {
      throw new BadInputException(
          "one matrix has " + spins() + " spins and another " + other.spins() + "; all must agree");
    }
    return other.matrix;
  }
}
