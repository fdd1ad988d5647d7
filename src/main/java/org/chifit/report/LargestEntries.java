package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.estimate.Fit;
import org.chifit.estimate.SparseTerm;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/** The largest entries of an estimate's matrix, by label. */
public final class LargestEntries {
  private static final int SHOWN = 10;

  private record Entry(int row, int col, double modulus) {}

  private LargestEntries() {}

  /**
   * The entries of greatest modulus on and above the diagonal, beside the target's unless the basis
   * is built on it. Costs one change of basis.
   */
  public static Section of(Fit<?> fit, @Nullable Target target) {
    ComplexMatrix matrix = fit.matrix();
    Channel channel = fit.channel();
    ComplexMatrix ideal = null;
    if (target != null && channel.inputQubits() != channel.outputQubits()) {
      ideal = target.channel().choi().matrix();
    } else if (target != null && fit.basis().gate().isEmpty()) {
      ideal = target.channel().chi().matrix();
    }
    return new Section("Largest entries of " + name(fit), table(matrix, ideal, channel));
  }

  /** The same entries with these standard deviations of their real and imaginary parts. */
  public static Section spreads(Fit<?> fit, ComplexMatrix deviations) {
    ComplexMatrix matrix = fit.matrix();
    TextTable table = new TextTable("llrrrr").header("row", "col", "re", "spread", "im", "spread");
    for (Entry entry : largest(matrix)) {
      table.row(
          label(entry.row, fit.channel()),
          label(entry.col, fit.channel()),
          real(matrix, entry),
          "± " + real(deviations, entry),
          imaginary(matrix, entry),
          entry.row == entry.col ? "" : "± " + imaginary(deviations, entry));
    }
    return new Section("Bootstrap spreads of the largest entries", table);
  }

  /** The sparse term beside this estimate: its size, and its largest entries if it has any. */
  public static Section of(SparseTerm term, Channel estimate) {
    String title = "Sparse term S at λ = " + Text.significant(term.weight(), 4);
    if (term.entries() == 0) {
      String why = term.weight() < 1 ? "." : ", as always from λ = 1 up; see --sparse-weight.";
      return new Section(title, List.of("S is 0" + why));
    }
    return new Section(
        title,
        table(term.matrix(), null, estimate),
        List.of(
            "S holds "
                + Text.significant(100 * term.share(), 3)
                + "% of the signal by norm, in "
                + term.entries()
                + " of its entries. The estimate leaves it out."));
  }

  private static TextTable table(
      ComplexMatrix matrix, @Nullable ComplexMatrix ideal, Channel channel) {
    TextTable table = new TextTable("llrrrr");
    if (ideal == null) {
      table.header("row", "col", "re", "im");
    } else {
      table.header("row", "col", "re", "im", "target re", "im");
    }
    for (Entry entry : largest(matrix)) {
      table.row(
          label(entry.row, channel),
          label(entry.col, channel),
          real(matrix, entry),
          imaginary(matrix, entry),
          ideal == null ? "" : real(ideal, entry),
          ideal == null ? "" : imaginary(ideal, entry));
    }
    return table;
  }

  private static String real(ComplexMatrix matrix, Entry entry) {
    return Text.fixed(matrix.re(entry.row, entry.col));
  }

  private static String imaginary(ComplexMatrix matrix, Entry entry) {
    return entry.row == entry.col ? "" : Text.fixed(matrix.im(entry.row, entry.col));
  }

  private static String name(Fit<?> fit) {
    int in = fit.channel().inputQubits();
    if (in != fit.channel().outputQubits()) {
      return in == 0 ? "ρ" : "the Choi matrix (input bits, output bits)";
    }
    return fit.basis().gate().isPresent()
        ? "χ in the Pauli-error basis (" + "I".repeat(in) + " is the target, the rest are errors)"
        : "χ in the Pauli basis";
  }

  private static List<Entry> largest(ComplexMatrix matrix) {
    List<Entry> kept = new ArrayList<>();
    double threshold = Text.SMALLEST;
    for (int row = 0; row < matrix.rows(); row++) {
      for (int col = row; col < matrix.cols(); col++) {
        double re = matrix.re(row, col);
        double im = matrix.im(row, col);
        double modulus = Math.sqrt(re * re + im * im);
        if (modulus > threshold) {
          int place = kept.size();
          while (place > 0 && kept.get(place - 1).modulus < modulus) {
            place--;
          }
          kept.add(place, new Entry(row, col, modulus));
          if (kept.size() > SHOWN) {
            threshold = kept.remove(SHOWN).modulus;
          }
        }
      }
    }
    return kept;
  }

  /** The label of a row or column of {@link Fit#matrix()}. */
  public static String label(int index, Channel channel) {
    int in = channel.inputQubits();
    int out = channel.outputQubits();
    if (in == out) {
      return Paulis.label(index, in);
    }
    String bits = Text.bits(index, in + out);
    return in == 0 ? bits : bits.substring(0, in) + "," + bits.substring(in);
  }

  /** The JSON object {@code sparseTerm}. */
  public static Json json(SparseTerm term) {
    return Json.of("weight", term.weight())
        .with("share", term.share())
        .with("entries", term.entries())
        .with("matrix", term.matrix());
  }
}
