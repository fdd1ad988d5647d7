package org.chifit.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.operator.ProductState;

/**
 * A state's counts or spectra as the expectations of the Pauli operators that they show. Whole
 * settings and whole spectra make G = ΦᵀΦ diagonal, so that ⟨P⟩ = (Φᵀb)_P / G_PP. That is the mean
 * over the read-outs that show P, and its variance is σ²/G_PP.
 *
 * @param data one expectation for each operator seen, the identity apart
 * @param noise the root mean square of their standard deviations, or NaN if that is not known
 */
record PauliValues(Dataset data, double noise) {
  private static final double ROUNDING = 1e-9;

  /** Whether a sweep by this unit has to convert these data first. */
  static boolean areNeeded(Dataset data, SweepUnit unit) {
    return unit == SweepUnit.PAULIS && data.kind() != DataKind.EXPECTATIONS;
  }

  /** Converts the data, given the noise of a peak or NaN. The cost is five products with Φ. */
  static PauliValues of(Dataset data, double peakNoise) {
    if (data.inputQubits() > 0 || data.kind().hasUnknownFlux()) {
      throw new BadInputException(
          "a sweep by paulis needs expectation values, or a state's counts or NMR peaks; sweep"
              + " these data by rows or settings");
    }
    if (!data.isPlain() || data.setup().leaks()) {
      throw new BadInputException(
          "a sweep by paulis needs Pauli bases, with no named read-out, herald or leakage; sweep these data by rows");
    }
    if (data.kind().listsAllOutcomes() && !data.isCounted()) {
      throw new BadInputException(
          "a sweep by paulis needs the shots of the probabilities; add that column, or sweep by rows");
    }
    CoefficientMatrix phi = CoefficientMatrix.of(data.measurements());
    double[] gram = diagonalOfGram(phi);
    double[] sums = phi.adjoint(data.values());
    double rowVariance =
        data.measurements().stream()
            .mapToDouble(row -> variance(row, peakNoise))
            .average()
            .orElseThrow();
    List<Expectation> values = new ArrayList<>();
    double variance = 0;
    for (int pauli = 1; pauli < gram.length; pauli++) {
      if (gram[pauli] > ROUNDING) {
        values.add(new Expectation(ProductState.NONE, phi.label(pauli), sums[pauli] / gram[pauli]));
        variance += rowVariance / gram[pauli];
      }
    }
    // These are the parities as they were read, so they still have the device's errors.
    Dataset parities = Dataset.of(values).withWarnings(data.warnings());
    return new PauliValues(
        data.device().map(parities::withDevice).orElse(parities),
        Math.sqrt(variance / values.size()));
  }

  /** For counts, the variance of a frequency, averaged over the d − 1 ways in which they vary. */
  private static double variance(Measurement row, double peakNoise) {
    if (row instanceof Counts counts) {
      double[] seen = counts.counts();
      // One imagined trial, spread evenly: counts of 100 and 0 do not prove that p is 1 and 0.
      double spread =
          Arrays.stream(seen)
              .map(count -> (count + 1.0 / seen.length) / (counts.shots() + 1))
              .map(p -> p * (1 - p))
              .sum();
      return spread / (counts.shots() * (seen.length - 1));
    }
    double sigma =
        row instanceof Peak peak && !Double.isNaN(peak.sigma()) ? peak.sigma() : peakNoise;
    return sigma * sigma;
  }

  /** G times a vector of ones; a second, irregular vector shows whether G is diagonal. */
  private static double[] diagonalOfGram(CoefficientMatrix phi) {
    double[] probe = new double[phi.coordinates()];
    Arrays.fill(probe, 1);
    double[] diagonal = phi.adjoint(phi.apply(probe));
    Arrays.setAll(probe, k -> Math.sin(1.0 + (double) k * k));
    double[] image = phi.adjoint(phi.apply(probe));
    for (int k = 0; k < probe.length; k++) {
      if (Math.abs(image[k] - diagonal[k] * probe[k]) > ROUNDING) {
        throw new BadInputException(
            "a sweep by paulis needs whole spectra, but peaks are missing or repeated in one that"
                + " shows "
                + phi.label(k)
                + "; sweep by rows or groups");
      }
    }
    return diagonal;
  }
}
