package org.chifit.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * A change from a laboratory's conventions to chifit's.
 *
 * @param labelsReversed whether inputs and read-outs have qubit 1 on the right
 * @param bitsReversed whether outcomes have
 * @param flipped whether 1 stands for the eigenvalue +1
 * @param conjugated whether Y has the other sign, in inputs and read-outs alike
 * @param scale multiplies the values with their sigma, or the counts with their shots
 */
@Internal
public record Relabelling(
    boolean labelsReversed,
    boolean bitsReversed,
    boolean flipped,
    boolean conjugated,
    double scale) {
  /** chifit's own conventions. */
  public static final Relabelling NONE = new Relabelling(false, false, false, false, 1);

  /** Checks the scale. */
  public Relabelling {
    if (scale == 0 || !Double.isFinite(scale)) {
      throw new BadInputException("--scale takes a finite number other than 0, not " + scale);
    }
  }

  /** This change and then the other. */
  public Relabelling and(Relabelling other) {
    return new Relabelling(
        labelsReversed ^ other.labelsReversed,
        bitsReversed ^ other.bitsReversed,
        flipped ^ other.flipped,
        conjugated ^ other.conjugated,
        scale * other.scale);
  }

  /** The same without its scale. */
  public Relabelling unscaled() {
    return new Relabelling(labelsReversed, bitsReversed, flipped, conjugated, 1);
  }

  /** Why this does not apply to such data, or null if it does. */
  public @Nullable String obstacle(DataKind kind) {
    if (bitsReversed != labelsReversed && kind != DataKind.COUNTS) {
      return "--bit-order is for outcomes, and " + kind.label() + " have none; use --qubit-order";
    }
    if (flipped && (kind == DataKind.PEAKS || kind == DataKind.PROJECTORS)) {
      return "--flip-outcomes is for counts and expectations, not for " + kind.label();
    }
    return scale < 0 && kind.isCounted() ? "--scale must be positive for counts" : null;
  }

  /** The flags that ask for it, apart from the scale. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (labelsReversed) {
      flags.add("--qubit-order right");
    }
    if (bitsReversed != labelsReversed) {
      flags.add("--bit-order " + (bitsReversed ? "right" : "left"));
    }
    if (flipped) {
      flags.add("--flip-outcomes");
    }
    if (conjugated) {
      flags.add("--conjugate");
    }
    return flags;
  }

  /** The data in chifit's conventions, with a note that says so. Their device stays as it is. */
  public Dataset apply(Dataset data) {
    List<String> flags = flags();
    if (scale != 1) {
      flags.add("--scale " + Text.significant(scale, 6));
    }
    if (flags.isEmpty()) {
      return data;
    }
    String obstacle = obstacle(data.kind());
    if (obstacle != null) {
      throw new BadInputException(obstacle);
    }

    List<Measurement> rows = new ArrayList<>(data.size());
    Map<ProductState, ProductState> inputs = new HashMap<>();
    for (Measurement row : data.measurements()) {
      ProductState input = inputs.get(row.input());
      if (input == null) {
        input = state(row.input());
        inputs.put(row.input(), input);
      }
      rows.add(row(row, input));
    }
    return data.remeasured(rows).withNotes(List.of("Read with " + String.join(" ", flags) + "."));
  }

  /** A reading of this many qubits in chifit's conventions, whatever the basis. */
  public int outcome(int bits, int qubits) {
    int ordered = bitsReversed ? Integer.reverse(bits) >>> (Integer.SIZE - qubits) : bits;
    return flipped ? ordered ^ ((1 << qubits) - 1) : ordered;
  }

  private Measurement row(Measurement row, ProductState input) {
    if (row instanceof Counts counts) {
      return counts(counts, input);
    }
    if (row instanceof Expectation value) {
      String pauli = letters(value.observable());
      int signs = flipped ? pauli.length() - Integer.bitCount(mask(pauli, 'I')) : 0;
      signs += conjugated ? Integer.bitCount(mask(pauli, 'Y')) : 0;
      double signed = signs % 2 == 0 ? value.value() : -value.value();
      return new Expectation(input, pauli, scale * signed, Math.abs(scale) * value.sigma());
    }
    if (row instanceof ProjectorCount count) {
      return new ProjectorCount(
          input,
          state(count.projector()),
          scaled(count.count()),
          count.time(),
          scale * count.background());
    }
    return peak((Peak) row, input);
  }

  /** A herald is the last digit of an outcome, and stays as it is. */
  private Counts counts(Counts counts, ProductState input) {
    if (!counts.isCounted() && scale != 1) {
      throw new BadInputException(
          "--scale is not for probabilities; give their trials in a shots column");
    }
    double[] moved = counts.counts();
    Counts labelled = counts;
    if (!flags().isEmpty()) {
      Povm povm = counts.povm();
      if (povm != null && (!counts.basis().matches("[XYZ]+") || povm.slots() > povm.outcomes())) {
        throw new BadInputException(
            flags().get(0)
                + " is for Pauli bases; change the definitions of the labels, or the table, instead");
      }
      String basis = letters(counts.basis());
      int heralds = counts.equations() >> basis.length();
      int signs = conjugated ? mask(basis, 'Y') : 0;
      for (int k = 0; k < moved.length; k++) {
        moved[(outcome(k / heralds, basis.length()) ^ signs) * heralds + k % heralds] =
            counts.count(k);
      }
      labelled = counts.like(input, basis, moved);
    }
    Arrays.setAll(moved, k -> scaled(moved[k]));
    return scale == 1
        ? labelled
        : labelled.with(moved, counts.lost() > 0 ? scaled(counts.shots()) : 0);
  }

  /**
   * A rotation about X reads a spectator spin along Y, so conjugation exchanges its two lines. On
   * the spin that flips it brings Z in place of Y, whose part would otherwise change its sign.
   */
  private Peak peak(Peak peak, ProductState input) {
    String rotation = letters(peak.rotation());
    int row = labelsReversed ? reversed(peak.row() - 1, rotation) : peak.row() - 1;
    int col = labelsReversed ? reversed(peak.col() - 1, rotation) : peak.col() - 1;
    int turned = conjugated ? mask(rotation, 'X') : 0;
    int spectators = turned & ~(row ^ col);
    double im = conjugated && turned == spectators ? -peak.im() : peak.im();
    return new Peak(
        input,
        rotation,
        (row ^ spectators) + 1,
        (col ^ spectators) + 1,
        scale * peak.re(),
        scale * im,
        Math.abs(scale) * peak.sigma());
  }

  /** 1000 × 0.226 is to be the whole number 226. */
  private double scaled(double count) {
    double product = scale * count;
    return scale != 1 && Math.abs(product - Math.rint(product)) < 1e-12 * product
        ? Math.rint(product)
        : product;
  }

  private ProductState state(ProductState state) {
    if (!labelsReversed && !conjugated) {
      return state;
    }
    List<Bloch> factors = new ArrayList<>();
    for (Bloch b : state.factors()) {
      factors.add(
          labelsReversed ? 0 : factors.size(), conjugated ? new Bloch(b.x(), -b.y(), b.z()) : b);
    }
    return ProductState.of(factors);
  }

  private String letters(String label) {
    return labelsReversed ? new StringBuilder(label).reverse().toString() : label;
  }

  private static int reversed(int bits, String label) {
    return Integer.reverse(bits) >>> (Integer.SIZE - label.length());
  }

  /** The bits of the qubits that have this letter. */
  private static int mask(String label, char letter) {
    int mask = 0;
    for (int q = 0; q < label.length(); q++) {
      mask = 2 * mask + (label.charAt(q) == letter ? 1 : 0);
    }
    return mask;
  }
}
